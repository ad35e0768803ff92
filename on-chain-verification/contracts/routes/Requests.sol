// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {GatePart} from "../GatePart.sol";
import {Attestation, IGateInputs} from "../interfaces/IGateInputs.sol";
import {IPolicies, Role, Terms} from "../interfaces/IPolicies.sol";
import {ProofChecker} from "./ProofChecker.sol";
import {ProofReader} from "./ProofReader.sol";

/// @title The requests on iden3's verifier that a gate's policies consist of
/// @notice Only the requests that the gate pins here count, never ones that a caller names.
contract Requests is GatePart, ProofChecker {
    mapping(string policy => Asked) private _asked;
    mapping(uint256 requestId => string policy) private _policyOf;

    constructor(address verifier) ProofReader(verifier) {}

    /// @notice Gives requests to a policy that has none.
    /// @param policy Its name.
    /// @param requestIds At least one.
    /// @param terms The parts that they play.
    function pin(string calldata policy, uint256[] calldata requestIds, Terms calldata terms) external onlyGate {
        if (!_fit(terms, requestIds.length)) revert IPolicies.InvalidTerms(policy);
        Asked storage asked = _asked[policy];
        asked.isPlain = terms.roles.length == 0;
        for (uint256 i = 0; i < terms.roles.length; ++i) asked.roles.push(terms.roles[i]);
        for (uint256 i = 0; i < terms.outputs.length; ++i) asked.outputs.push(terms.outputs[i]);
        for (uint256 i = 0; i < terms.anyOf.length; ++i) asked.anyOf.push(terms.anyOf[i]);
        _claim(policy, requestIds);
    }

    /// @notice Takes a policy's requests away.
    /// @param policy Its name.
    function unpin(string calldata policy) external onlyGate {
        _release(_asked[policy].requestIds);
        delete _asked[policy];
    }

    /// @notice Replaces each of a policy's requests with one that plays the same part.
    /// @param policy Its name.
    /// @param requestIds The new requests.
    function roll(string calldata policy, uint256[] calldata requestIds) external onlyGate {
        uint256[] storage current = _asked[policy].requestIds;
        if (requestIds.length != current.length) {
            revert IPolicies.WrongRequestCount(requestIds.length, current.length);
        }
        // Disabling a request stops its policy, and a new generation would start it again.
        for (uint256 i = 0; i < current.length; ++i) _requireEnabled(current[i]);
        _release(current);
        _claim(policy, requestIds);
    }

    /// @notice Checks all of a policy's requests, and builds the input that attests to them.
    /// @param attestation The user and the policy, with what a pass says if there is one.
    /// @return provedAt The time of the oldest proof.
    /// @return nullifier The person's, or zero.
    /// @return input What to send.
    function attest(
        Attestation memory attestation
    ) external view returns (uint64 provedAt, uint256 nullifier, bytes memory input) {
        _addProofs(_asked[attestation.policy], attestation);
        if (attestation.userId == 0) revert IPolicies.EmptyPolicy(attestation.policy);
        input = abi.encodeCall(IGateInputs.attest, (attestation));
        return (attestation.provedAt, attestation.nullifier, input);
    }

    /// @notice Lists a policy's requests.
    /// @param policy Its name.
    /// @return Their ids.
    function idsOf(string calldata policy) external view returns (uint256[] memory) {
        return _asked[policy].requestIds;
    }

    /// @notice Finds the policy that a request belongs to.
    /// @param requestId The request.
    /// @return Its name; empty if there is none.
    function policyOf(uint256 requestId) external view returns (string memory) {
        return _policyOf[requestId];
    }

    function _claim(string calldata policy, uint256[] calldata requestIds) private {
        for (uint256 i = 0; i < requestIds.length; ++i) {
            string storage holder = _policyOf[requestIds[i]];
            if (bytes(holder).length != 0) revert IPolicies.RequestAlreadyPinned(requestIds[i], holder);
            _requireEnabled(requestIds[i]);
            _policyOf[requestIds[i]] = policy;
        }
        _asked[policy].requestIds = requestIds;
    }

    function _release(uint256[] storage requestIds) private {
        for (uint256 i = 0; i < requestIds.length; ++i) delete _policyOf[requestIds[i]];
    }

    function _fit(Terms calldata terms, uint256 requestCount) private pure returns (bool) {
        uint256 roleCount = terms.roles.length;
        if (roleCount != requestCount && (roleCount != 0 || terms.anyOf.length != 0)) return false;
        uint256 nullifiers = 0;
        for (uint256 i = 0; i < roleCount; ++i) {
            Role calldata role = terms.roles[i];
            if (role.group > roleCount || (role.linked && role.group == 0)) return false;
            if (!role.nullifier) continue;
            // A person who could choose between nullifiers, or give none, could take a second address.
            if (role.optional || role.linked || ++nullifiers > 1) return false;
        }
        for (uint256 i = 0; i < terms.outputs.length; ++i) {
            if (terms.outputs[i].request >= roleCount) return false;
        }
        // Where no request gives the nullifier, the pass does.
        return terms.nullifierScope == 0 || nullifiers == 1 || terms.passDigest != 0;
    }
}
