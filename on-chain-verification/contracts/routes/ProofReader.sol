// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {ILegacyVerifier} from "../interfaces/ILegacyVerifier.sol";
import {IOutbox} from "../interfaces/IOutbox.sol";
import {IPolicies} from "../interfaces/IPolicies.sol";
import {IUniversalVerifier} from "../interfaces/IUniversalVerifier.sol";

/// @title Reads either generation of iden3's UniversalVerifier
/// @notice It finds out which one an address is, once.
abstract contract ProofReader {
    address private immutable VERIFIER;
    bool private immutable IS_LEGACY;

    constructor(address verifier_) {
        if (verifier_.code.length == 0) revert IOutbox.NotAContract(verifier_);
        VERIFIER = verifier_;
        IS_LEGACY = _answers(verifier_, abi.encodeCall(ILegacyVerifier.getZKPRequestsCount, ()));
        if (!IS_LEGACY && !_answers(verifier_, abi.encodeCall(IUniversalVerifier.getRequestsCount, ()))) {
            revert IPolicies.NotAVerifier(verifier_);
        }
    }

    function _callVerifier(bytes memory call) internal {
        Address.functionCall(VERIFIER, call);
    }

    function _requireEnabled(uint256 requestId) internal view {
        bool isEnabled = IS_LEGACY
            ? ILegacyVerifier(VERIFIER).isZKPRequestEnabled(SafeCast.toUint64(requestId))
            : IUniversalVerifier(VERIFIER).isRequestEnabled(requestId);
        if (!isEnabled) revert IPolicies.RequestDisabled(requestId);
    }

    /// @dev For a request that `_requireEnabled` has taken, and whose id therefore fits.
    function _isProved(uint256 requestId, address user) internal view returns (bool) {
        return
            IS_LEGACY
                ? ILegacyVerifier(VERIFIER).isProofVerified(user, uint64(requestId))
                : IUniversalVerifier(VERIFIER).isRequestProofVerified(user, requestId);
    }

    /// @dev For a signal that a proof lacks, the legacy verifier gives zero and the current one reverts.
    function _readSignal(
        uint256 requestId,
        address user,
        string memory name
    ) internal view returns (uint256) {
        return
            IS_LEGACY
                ? ILegacyVerifier(VERIFIER).getProofStorageField(user, uint64(requestId), name)
                : IUniversalVerifier(VERIFIER).getResponseFieldValue(requestId, user, name);
    }

    /// @dev Zero if there is no proof. It spares a required request the gas of asking `_isProved` first.
    function _readUserId(uint256 requestId, address user) internal view returns (uint256) {
        if (IS_LEGACY) return _readSignal(requestId, user, "userID");
        IUniversalVerifier current = IUniversalVerifier(VERIFIER);
        try current.getResponseFieldValue(requestId, user, "userID") returns (uint256 id) {
            return id;
        } catch {
            return 0;
        }
    }

    function _answers(address account, bytes memory call) private view returns (bool) {
        (bool hasSucceeded, bytes memory answer) = account.staticcall(call);
        return hasSucceeded && answer.length == 32;
    }
}
