// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Policies} from "../admin/Policies.sol";
import {IGateInputs} from "../interfaces/IGateInputs.sol";
import {AuthResponse, IMachineRoute, LegacyResponse, Response} from "../interfaces/IMachineRoute.sol";
import {Route} from "../interfaces/IPolicies.sol";
import {IState} from "../interfaces/IState.sol";
import {IUniversalVerifier} from "../interfaces/IUniversalVerifier.sol";
import {Courier} from "./Courier.sol";

/// @title Forwards proofs for the backend to verify
/// @notice The gate checks none of them.
abstract contract MachineRoute is IMachineRoute, Policies {
    /// @dev Half of an input, so that an upgrade can carry them inside one.
    uint256 private constant MAX_RULES_BYTES = 32_768;
    uint256 private constant MAX_REQUESTS = 8;

    /// @dev Zero where `VERIFIER` is.
    Courier private immutable COURIER;

    constructor() {
        if (VERIFIER != address(0)) {
            COURIER = new Courier(IState(IUniversalVerifier(VERIFIER).getStateAddress()));
        }
    }

    /// @inheritdoc IMachineRoute
    function submitResponse(AuthResponse calldata, Response[] calldata, bytes calldata) external {
        _forward();
    }

    /// @inheritdoc IMachineRoute
    function submitZKPResponseV2(LegacyResponse[] calldata, bytes calldata) external {
        _forward();
    }

    /// @inheritdoc IMachineRoute
    function submitZKPResponse(
        uint64,
        uint256[] calldata,
        uint256[2] calldata,
        uint256[2][2] calldata,
        uint256[2] calldata
    ) external {
        _forward();
    }

    /// @inheritdoc IMachineRoute
    function pinRules(
        string calldata policy,
        uint32 validFor,
        bytes32 nullifierScope,
        uint256[] calldata requestIds,
        string calldata rules
    ) external onlyOwner {
        bool hasFittingSize = bytes(rules).length != 0 && bytes(rules).length <= MAX_RULES_BYTES;
        if (!hasFittingSize || requestIds.length == 0 || requestIds.length > MAX_REQUESTS) {
            revert InvalidRules(policy);
        }
        Policy storage pinned = _replace(policy, Route.Machine, validFor, nullifierScope);
        pinned.rules = rules;
        _revise(policy, pinned, new uint256[](0));
        _send(abi.encodeCall(IGateInputs.setRules, (policy, pinned.revision, requestIds, rules)));
    }

    /// @inheritdoc IMachineRoute
    function getRules(string calldata policy) external view returns (string memory) {
        return _policyNamed(policy).rules;
    }

    function _forward() private {
        if (VERIFIER == address(0)) revert NoVerifier();
        (uint256 requestId, bytes memory input) = COURIER.wrap(msg.sender, msg.data);
        emit ProofsForwarded(requestId, msg.sender);
        _sendAdmission(input);
    }
}
