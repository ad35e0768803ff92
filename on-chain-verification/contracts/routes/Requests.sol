// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {MerkleProof} from "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";
import {GatePart} from "../GatePart.sol";
import {Attestation, IGateInputs} from "../interfaces/IGateInputs.sol";
import {Blank, Generation, IPolicies, Role, Terms} from "../interfaces/IPolicies.sol";
import {ProofChecker} from "./ProofChecker.sol";
import {ProofReader} from "./ProofReader.sol";

/// @title The requests on iden3's verifier that a gate's policies consist of
/// @notice Only the requests that the gate pins here count, never ones that a caller names.
contract Requests is GatePart, ProofChecker {
    /// @dev Half of an input, so that an upgrade can carry the largest attestation inside one.
    uint256 private constant MAX_OUTPUTS_BYTES = 32_768;
    uint256 private constant MAX_JSON_INTEGER = 2 ** 53 - 1;

    mapping(string policy => Asked) private _asked;
    mapping(uint256 requestId => string policy) private _policyOf;

    constructor(address verifier) ProofReader(verifier) {}

    /// @notice Gives requests to a policy that has none.
    /// @param call The calldata of the gate's `pinTerms`.
    /// @return The hash of the terms.
    function pin(bytes calldata call) external onlyGate returns (bytes32) {
        (string memory policy, , uint256[] memory requestIds, Terms memory terms) = abi.decode(
            call[4:],
            (string, uint32, uint256[], Terms)
        );
        if (!_fit(terms, requestIds.length)) revert IPolicies.InvalidTerms(policy);
        Asked storage asked = _asked[policy];
        asked.isPlain = terms.roles.length == 0;
        for (uint256 i = 0; i < terms.roles.length; ++i) asked.roles.push(terms.roles[i]);
        for (uint256 i = 0; i < terms.outputs.length; ++i) asked.outputs.push(terms.outputs[i]);
        asked.anyOf = terms.anyOf;
        _claim(policy, requestIds);
        return keccak256(abi.encode(terms));
    }

    /// @notice Takes a policy's requests away.
    /// @param policy Its name.
    function unpin(string calldata policy) external onlyGate {
        _release(_asked[policy].requestIds);
        delete _asked[policy];
    }

    /// @notice Registers an approved generation, whose requests take the parts of the policy's present ones.
    /// @dev This contract is their creator, so a roller can't disable one.
    /// @param call The calldata of the gate's `roll`.
    /// @param root Of the generations that the owner approved.
    /// @return The new requests.
    function roll(bytes calldata call, bytes32 root) external onlyGate returns (uint256[] memory) {
        (string memory policy, Generation memory generation, bytes32[] memory path, uint256[] memory ids) =
            abi.decode(call[4:], (string, Generation, bytes32[], uint256[]));
        // Hashed twice, so that no leaf can pass for an inner node.
        bytes32 leaf = keccak256(bytes.concat(keccak256(abi.encode(generation))));
        if (!MerkleProof.verify(path, root, leaf)) revert IPolicies.GenerationNotApproved();
        uint256[] storage current = _asked[policy].requestIds;
        if (generation.requestIds.length != current.length) {
            revert IPolicies.WrongRequestCount(generation.requestIds.length, current.length);
        }
        // Disabling a request stops its policy, and a new generation would start it again.
        for (uint256 i = 0; i < current.length; ++i) _requireEnabled(current[i]);

        _fillBlanks(generation, ids);
        for (uint256 i = 0; i < generation.calls.length; ++i) _callVerifier(generation.calls[i]);
        _release(current);
        _claim(policy, generation.requestIds);
        return generation.requestIds;
    }

    // The attestation is filled in, so it can't stay in calldata.
    // solhint-disable gas-calldata-parameters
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
    // solhint-enable gas-calldata-parameters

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

    function _claim(string memory policy, uint256[] memory requestIds) private {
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

    /// @dev The verifier refuses to register an id that is taken, so no id can name someone else's request.
    function _fillBlanks(Generation memory generation, uint256[] memory ids) private pure {
        for (uint256 i = 0; i < generation.blanks.length; ++i) {
            Blank memory blank = generation.blanks[i];
            bytes memory data = generation.calls[blank.call];
            (uint256 offset, uint256 id) = (blank.offset, ids[blank.id]);
            bool isRequest = blank.id < generation.requestIds.length;
            // A group id of zero, or a request id that no wallet reads, would let a roller stop the policy.
            if (id == 0 || (isRequest && id > MAX_JSON_INTEGER)) revert IPolicies.InvalidBlank(i);
            if (offset + 32 > data.length) revert IPolicies.InvalidBlank(i);
            // Solidity can't write one word into bytes. The line above keeps the word inside them.
            // solhint-disable-next-line no-inline-assembly
            assembly ("memory-safe") {
                mstore(add(add(data, 32), offset), id)
            }
            if (isRequest) generation.requestIds[blank.id] = id;
        }
    }

    function _fit(Terms memory terms, uint256 requestCount) private pure returns (bool) {
        uint256 roleCount = terms.roles.length;
        if (roleCount != requestCount && (roleCount != 0 || terms.anyOf.length != 0)) return false;
        uint256 nullifiers = 0;
        for (uint256 i = 0; i < roleCount; ++i) {
            Role memory role = terms.roles[i];
            if (role.group > roleCount || (role.linked && role.group == 0)) return false;
            if (!role.nullifier) continue;
            // A person who could choose between nullifiers, or give none, could take a second address.
            if (role.optional || role.linked || ++nullifiers > 1) return false;
        }
        if (abi.encode(terms.outputs).length > MAX_OUTPUTS_BYTES) return false;
        for (uint256 i = 0; i < terms.outputs.length; ++i) {
            if (terms.outputs[i].request >= roleCount) return false;
        }
        // Where no request gives the nullifier, the pass does.
        return terms.nullifierScope == 0 || nullifiers == 1 || terms.passDigest != 0;
    }
}
