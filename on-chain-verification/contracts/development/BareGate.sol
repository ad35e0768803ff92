// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {IInputBox} from "../interfaces/IInputBox.sol";
import {ILegacyVerifier} from "../interfaces/ILegacyVerifier.sol";

/// @title For the gas benchmark: the least that a gate can do
/// @notice It is not safe, since it takes a proof of any request that the caller names.
contract BareGate {
    ILegacyVerifier private immutable VERIFIER;
    IInputBox private immutable INPUT_BOX;

    /// @notice The caller has no proof.
    error NotProved();

    constructor(ILegacyVerifier verifier, IInputBox inputBox) {
        (VERIFIER, INPUT_BOX) = (verifier, inputBox);
    }

    /// @notice Checks the caller's status, and sends their address to an application.
    /// @param requestId Any request.
    /// @param application Any application.
    function whiteList(uint64 requestId, address application) external {
        if (!VERIFIER.isProofVerified(msg.sender, requestId)) revert NotProved();
        INPUT_BOX.addInput(application, abi.encodeWithSignature("addToWhiteList(address)", msg.sender));
    }
}
