// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";
import {MerkleProof} from "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";
import {IGateInputs} from "./interfaces/IGateInputs.sol";
import {Generation, IPolicies, Output, PolicyStatus, Role, Schedule, Terms} from "./interfaces/IPolicies.sol";
import {ProofReader} from "./ProofReader.sol";

/// @title Keeps a gate's policies
/// @notice Only the owner says what a policy asks. A roller chooses only when an approved generation begins.
abstract contract Policies is IPolicies, Ownable2Step, ProofReader {
    // The flags repeat what follows them, in the one slot that `admit` reads anyway.
    // solhint-disable-next-line gas-struct-packing
    struct Policy {
        uint32 revision;
        uint32 validFor;
        uint32 firstRevision;
        bool needsPass;
        bool onePerPerson;
        bool hasRoles;
        uint256[] requestIds;
        Role[] roles;
        Output[] outputs;
        bytes32 termsHash;
        bytes32 passDigest;
        bytes32 nullifierScope;
        Schedule schedule;
        string rules;
    }

    uint256 private constant MAX_POLICY_NAME_BYTES = 64;

    string[] private _names;
    mapping(string name => Policy) internal _policies;
    mapping(uint256 requestId => string name) internal _policyOfRequest;

    /// @inheritdoc IPolicies
    function pinPolicy(
        string calldata policy,
        uint32 validFor,
        uint256[] calldata requestIds
    ) external onlyOwner {
        if (requestIds.length == 0) revert EmptyPolicy(policy);
        Terms memory none;
        _pin(policy, validFor, requestIds, none);
    }

    /// @inheritdoc IPolicies
    function pinTerms(
        string calldata policy,
        uint32 validFor,
        uint256[] calldata requestIds,
        Terms calldata terms
    ) external onlyOwner {
        _checkTerms(policy, requestIds.length, terms);
        _pin(policy, validFor, requestIds, terms);
    }

    /// @inheritdoc IPolicies
    function retire(string calldata policy) external onlyOwner {
        Terms memory none;
        _pin(policy, _knownPolicy(policy).validFor, new uint256[](0), none);
    }

    /// @inheritdoc IPolicies
    function evict(string calldata policy) external onlyOwner {
        Policy storage pinned = _knownPolicy(policy);
        pinned.firstRevision = pinned.revision;
        emit Evicted(policy, pinned.revision);
        _send(abi.encodeCall(IGateInputs.evict, (policy)));
    }

    /// @inheritdoc IPolicies
    function setSchedule(string calldata policy, Schedule calldata schedule) external onlyOwner {
        _knownPolicy(policy).schedule = schedule;
        emit Scheduled(policy, schedule.roller, schedule.root);
    }

    /// @inheritdoc IPolicies
    function roll(string calldata policy, Generation calldata generation, bytes32[] calldata proof) external {
        Policy storage pinned = _knownPolicy(policy);
        Schedule storage schedule = pinned.schedule;
        if (msg.sender != schedule.roller && msg.sender != owner()) revert NotRoller(msg.sender);
        // Hashed twice, so that no leaf can pass for an inner node.
        bytes32 leaf = keccak256(bytes.concat(keccak256(abi.encode(generation))));
        if (!MerkleProof.verifyCalldata(proof, schedule.root, leaf)) revert GenerationNotApproved();
        // Pinned early, a generation would admit people who are not yet of age.
        uint256 dueAt = schedule.start + uint256(generation.index) * schedule.interval;
        if (generation.index <= schedule.current || block.timestamp < dueAt) {
            revert GenerationNotDue(generation.index);
        }
        // Disabling a request pauses its policy, and a new generation would end the pause.
        for (uint256 i = 0; i < pinned.requestIds.length; ++i) _requireEnabled(pinned.requestIds[i]);
        schedule.current = generation.index;
        for (uint256 i = 0; i < generation.calls.length; ++i) _callVerifier(generation.calls[i]);
        _revise(policy, pinned, generation.requestIds);
    }

    /// @inheritdoc IPolicies
    function getPolicy(
        string calldata policy
    ) external view returns (uint32 revision, uint32 validFor, uint256[] memory requestIds) {
        Policy storage pinned = _policies[policy];
        return (pinned.revision, pinned.validFor, pinned.requestIds);
    }

    /// @inheritdoc IPolicies
    function getStatus(string calldata policy) external view returns (PolicyStatus memory) {
        Policy storage p = _policies[policy];
        return PolicyStatus(p.revision, p.firstRevision, p.termsHash, p.passDigest, p.nullifierScope);
    }

    /// @inheritdoc IPolicies
    function getSchedule(string calldata policy) external view returns (Schedule memory) {
        return _policies[policy].schedule;
    }

    /// @inheritdoc IPolicies
    function policyNames() external view returns (string[] memory) {
        return _names;
    }

    /// @dev Sends an input to the application.
    function _send(bytes memory payload) internal virtual returns (bytes32);

    function _knownPolicy(string memory policy) internal view returns (Policy storage pinned) {
        pinned = _policies[policy];
        if (pinned.revision == 0) revert UnknownPolicy(policy);
    }

    function _pin(
        string calldata policy,
        uint32 validFor,
        uint256[] memory requestIds,
        Terms memory terms
    ) internal {
        if (bytes(policy).length == 0 || bytes(policy).length > MAX_POLICY_NAME_BYTES) {
            revert InvalidPolicyName(policy);
        }
        if (validFor == 0) revert ZeroValidity(policy);
        Policy storage pinned = _policies[policy];
        if (pinned.revision == 0) _names.push(policy);
        pinned.validFor = validFor;
        pinned.needsPass = terms.passDigest != 0;
        pinned.onePerPerson = terms.nullifierScope != 0;
        pinned.hasRoles = terms.roles.length != 0;
        pinned.termsHash = keccak256(abi.encode(terms));
        pinned.passDigest = terms.passDigest;
        if (pinned.onePerPerson) pinned.nullifierScope = terms.nullifierScope;
        // Its generations would bring back what the policy asked before. The rest says what to approve anew.
        delete pinned.schedule.root;
        delete pinned.rules;
        delete pinned.roles;
        delete pinned.outputs;
        for (uint256 i = 0; i < terms.roles.length; ++i) pinned.roles.push(terms.roles[i]);
        for (uint256 i = 0; i < terms.outputs.length; ++i) pinned.outputs.push(terms.outputs[i]);
        _revise(policy, pinned, requestIds);
    }

    function _revise(string calldata policy, Policy storage pinned, uint256[] memory requestIds) private {
        for (uint256 i = 0; i < pinned.requestIds.length; ++i) {
            delete _policyOfRequest[pinned.requestIds[i]];
        }
        for (uint256 i = 0; i < requestIds.length; ++i) {
            string storage holder = _policyOfRequest[requestIds[i]];
            if (bytes(holder).length != 0) revert RequestAlreadyPinned(requestIds[i], holder);
            _requireEnabled(requestIds[i]);
            _policyOfRequest[requestIds[i]] = policy;
        }
        pinned.requestIds = requestIds;
        uint32 revision = ++pinned.revision;
        emit PolicyPinned(policy, revision, pinned.validFor, requestIds);
        bytes4 selector = pinned.onePerPerson
            ? IGateInputs.setOnePerPersonPolicy.selector
            : IGateInputs.setPolicy.selector;
        _send(abi.encodeWithSelector(selector, policy, revision, pinned.validFor));
    }

    function _checkTerms(string calldata policy, uint256 requestCount, Terms calldata terms) private pure {
        if (requestCount == 0 && terms.passDigest == 0) revert EmptyPolicy(policy);
        uint256 roleCount = terms.roles.length;
        bool isValid = roleCount == 0 || roleCount == requestCount;
        for (uint256 i = 0; i < roleCount; ++i) {
            Role calldata role = terms.roles[i];
            isValid = isValid && role.group <= roleCount && (role.group != 0 || !role.linked);
        }
        for (uint256 i = 0; i < terms.outputs.length; ++i) {
            isValid = isValid && terms.outputs[i].request < roleCount;
        }
        if (!isValid) revert InvalidTerms(policy);
    }
}
