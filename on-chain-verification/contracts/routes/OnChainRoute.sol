// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Policies} from "../admin/Policies.sol";
import {Attestation, IGateInputs} from "../interfaces/IGateInputs.sol";
import {IOnChainRoute} from "../interfaces/IOnChainRoute.sol";
import {Route} from "../interfaces/IPolicies.sol";

/// @title Attests to a policy, from the proofs that iden3's verifier has stored
/// @notice A single pass ends here too, so that a mixed policy gets all of its requests checked.
abstract contract OnChainRoute is IOnChainRoute, Policies {
    /// @inheritdoc IOnChainRoute
    function admit(string calldata policy, address user) external returns (bytes32) {
        return _attestProofs(policy, user);
    }

    /// @inheritdoc IOnChainRoute
    function whiteList(uint64 requestID, address dapp) external returns (bytes32) {
        if (dapp != _application) revert WrongApplication(dapp, _application);
        if (VERIFIER == address(0)) revert NoVerifier();
        string memory policy = REQUESTS.policyOf(requestID);
        if (bytes(policy).length == 0) revert RequestNotPinned(requestID);
        return _attestProofs(policy, msg.sender);
    }

    /// @dev The caller has checked that the policy's route is the one that the attestation came by.
    function _attest(Policy storage pinned, Attestation memory attestation) internal returns (bytes32) {
        attestation.revision = pinned.revision;
        bytes memory input;
        if (pinned.route == Route.OffChain) input = abi.encodeCall(IGateInputs.attest, (attestation));
        else (attestation.provedAt, attestation.nullifier, input) = REQUESTS.attest(attestation);
        if (pinned.onePerPerson && attestation.nullifier == 0) revert ZeroNullifier();
        emit Attested(attestation.user, attestation.policy, attestation.revision, attestation.provedAt);
        return _sendAdmission(input);
    }

    function _attestProofs(string memory policy, address user) private returns (bytes32) {
        Policy storage pinned = _knownPolicy(policy);
        Route route = pinned.route;
        if (route == Route.OffChain || route == Route.Mixed) revert PassRequired(policy);
        if (route != Route.OnChain) revert EmptyPolicy(policy);
        Attestation memory attestation;
        attestation.user = user;
        attestation.policy = policy;
        return _attest(pinned, attestation);
    }
}
