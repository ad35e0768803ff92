// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {IGateInputs} from "../interfaces/IGateInputs.sol";
import {IPolicies, PolicyStatus, Route, Schedule, Terms} from "../interfaces/IPolicies.sol";
import {Outbox} from "../Outbox.sol";
import {Requests} from "../routes/Requests.sol";

/// @title Keeps a gate's policies
/// @notice Only the owner says what a policy asks.
abstract contract Policies is IPolicies, Outbox {
    // An admission reads only the first slot.
    // solhint-disable-next-line gas-struct-packing
    struct Policy {
        uint32 revision;
        uint32 validFor;
        uint32 firstRevision;
        uint64 evictionEndsAt;
        Route route;
        bool onePerPerson;
        bool hasConditions;
        bytes32 termsHash;
        bytes32 passDigest;
        bytes32 nullifierScope;
        Schedule schedule;
        string optionNames;
        string rules;
        string conditions;
    }

    uint256 private constant MAX_POLICY_NAME_BYTES = 64;
    uint256 private constant MAX_OPTION_NAMES_BYTES = 1024;

    address internal immutable VERIFIER;
    /// @dev Zero where `VERIFIER` is.
    Requests internal immutable REQUESTS;

    string[] private _names;
    mapping(string name => Policy) private _policies;

    constructor(address verifier_) {
        VERIFIER = verifier_;
        if (verifier_ != address(0)) REQUESTS = new Requests(verifier_);
    }

    /// @inheritdoc IPolicies
    function pinTerms(
        string calldata policy,
        uint32 validFor,
        uint256[] calldata requestIds,
        Terms calldata terms
    ) external onlyOwner {
        bool needsPass = terms.passDigest != 0;
        if (requestIds.length == 0 && !needsPass) revert EmptyPolicy(policy);
        if (bytes(terms.optionNames).length > MAX_OPTION_NAMES_BYTES) revert InvalidTerms(policy);
        Route route = !needsPass ? Route.OnChain : (requestIds.length == 0 ? Route.OffChain : Route.Mixed);
        Policy storage pinned = _replace(policy, route, validFor, terms.nullifierScope);
        pinned.passDigest = terms.passDigest;
        pinned.optionNames = terms.optionNames;
        if (route != Route.OffChain) {
            pinned.termsHash = REQUESTS.pin(msg.data);
        } else if (terms.roles.length != 0 || terms.outputs.length != 0 || terms.anyOf.length != 0) {
            revert InvalidTerms(policy);
        }
        _revise(policy, pinned, requestIds);
    }

    /// @inheritdoc IPolicies
    function setConditions(string calldata policy, string calldata conditions) external onlyOwner {
        _setConditions(_knownPolicy(policy), conditions);
    }

    /// @inheritdoc IPolicies
    function retire(string calldata policy) external onlyOwner {
        Policy storage pinned = _knownPolicy(policy);
        // `onePerPerson` stays, so that a ban still follows the people who were admitted.
        _clear(policy, pinned);
        _revise(policy, pinned, new uint256[](0));
    }

    /// @inheritdoc IPolicies
    function evict(string calldata policy) external {
        evictAfter(policy, 0);
    }

    /// @inheritdoc IPolicies
    function getPolicy(
        string calldata policy
    ) external view returns (uint32 revision, uint32 validFor, uint256[] memory requestIds) {
        Policy storage pinned = _policyNamed(policy);
        if (_hasRequests(pinned)) requestIds = REQUESTS.idsOf(policy);
        return (pinned.revision, pinned.validFor, requestIds);
    }

    /// @inheritdoc IPolicies
    function getStatus(string calldata policy) external view returns (PolicyStatus memory) {
        Policy storage pinned = _policyNamed(policy);
        return
            PolicyStatus({
                revision: pinned.revision,
                firstRevision: pinned.firstRevision,
                termsHash: pinned.termsHash,
                passDigest: pinned.passDigest,
                nullifierScope: pinned.nullifierScope,
                route: pinned.route,
                onePerPerson: pinned.onePerPerson,
                evictionEndsAt: pinned.evictionEndsAt
            });
    }

    /// @inheritdoc IPolicies
    function getConditions(string calldata policy) external view returns (string memory conditions) {
        Policy storage pinned = _policyNamed(policy);
        if (pinned.hasConditions) conditions = pinned.conditions;
    }

    /// @inheritdoc IPolicies
    function policyNames() external view returns (string[] memory) {
        return _names;
    }

    /// @inheritdoc IPolicies
    function verifier() external view returns (address) {
        return VERIFIER;
    }

    /// @inheritdoc IPolicies
    function requests() external view returns (address) {
        return address(REQUESTS);
    }

    /// @inheritdoc IPolicies
    function evictAfter(string calldata policy, uint32 grace) public onlyOwner {
        Policy storage pinned = _knownPolicy(policy);
        uint64 endsAt = SafeCast.toUint64(block.timestamp + grace);
        (pinned.firstRevision, pinned.evictionEndsAt) = (pinned.revision, endsAt);
        emit Evicted(policy, pinned.revision, endsAt);
        _send(abi.encodeCall(IGateInputs.evict, (policy, endsAt)));
    }

    /// @dev Creates the policy, or forgets what it asked. The caller gives it a revision.
    function _replace(
        string calldata policy,
        Route route,
        uint32 validFor,
        bytes32 nullifierScope
    ) internal returns (Policy storage pinned) {
        if (bytes(policy).length == 0 || bytes(policy).length > MAX_POLICY_NAME_BYTES) {
            revert InvalidPolicyName(policy);
        }
        if (validFor == 0) revert ZeroValidity(policy);
        if (VERIFIER == address(0) && route != Route.OffChain && route != Route.None) revert NoVerifier();
        pinned = _policyNamed(policy);
        if (pinned.revision == 0) _names.push(policy);
        _clear(policy, pinned);
        pinned.route = route;
        pinned.validFor = validFor;
        pinned.onePerPerson = nullifierScope != 0;
        // The text stays in storage, where writing the same one again costs little.
        pinned.hasConditions = false;
        if (nullifierScope != 0) pinned.nullifierScope = nullifierScope;
    }

    /// @dev Makes what the policy now holds its next revision, and tells the backend.
    function _revise(string calldata policy, Policy storage pinned, uint256[] memory requestIds) internal {
        uint32 revision = ++pinned.revision;
        emit PolicyPinned(policy, revision, pinned.validFor, requestIds);
        _send(
            abi.encodeCall(
                IGateInputs.setPolicy,
                (policy, revision, pinned.validFor, pinned.onePerPerson, pinned.optionNames)
            )
        );
    }

    function _setConditions(Policy storage pinned, string calldata conditions) internal {
        (pinned.conditions, pinned.hasConditions) = (conditions, true);
    }

    function _policyNamed(string memory policy) internal view returns (Policy storage) {
        return _policies[policy];
    }

    function _knownPolicy(string memory policy) internal view returns (Policy storage pinned) {
        pinned = _policyNamed(policy);
        if (pinned.revision == 0) revert UnknownPolicy(policy);
    }

    function _hasRequests(Policy storage pinned) internal view returns (bool) {
        return pinned.route == Route.OnChain || pinned.route == Route.Mixed;
    }

    function _clear(string calldata policy, Policy storage pinned) private {
        if (_hasRequests(pinned)) REQUESTS.unpin(policy);
        pinned.route = Route.None;
        delete pinned.termsHash;
        delete pinned.passDigest;
        delete pinned.rules;
        delete pinned.optionNames;
        // Its generations would bring back what the policy asked before. The rest says what to approve anew.
        delete pinned.schedule.root;
    }
}
