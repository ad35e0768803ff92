// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Generation, IPolicies, Schedule} from "../interfaces/IPolicies.sol";
import {Policies} from "./Policies.sol";

/// @title Rolls a policy's requests on a schedule
/// @notice A roller chooses when an approved generation begins, and its ids. It has no say in what is asked.
abstract contract Schedules is Policies {
    /// @inheritdoc IPolicies
    function setSchedule(string calldata policy, Schedule calldata schedule) external onlyOwner {
        _knownPolicy(policy).schedule = schedule;
        emit Scheduled(policy, schedule.roller, schedule.root);
    }

    /// @inheritdoc IPolicies
    function roll(
        string calldata policy,
        Generation calldata generation,
        bytes32[] calldata,
        uint256[] calldata
    ) external {
        Policy storage pinned = _knownPolicy(policy);
        Schedule storage schedule = pinned.schedule;
        if (msg.sender != schedule.roller && msg.sender != owner()) revert NotRoller(msg.sender);
        if (!_hasRequests(pinned)) revert GenerationNotApproved();
        // Pinned early, a generation would admit people who are not yet of age.
        uint32 index = generation.index;
        uint256 dueAt = schedule.start + uint256(index) * schedule.interval;
        if (index <= schedule.current || block.timestamp < dueAt) revert GenerationNotDue(index);
        schedule.current = index;
        _revise(policy, pinned, REQUESTS.roll(msg.data, schedule.root));
    }

    /// @inheritdoc IPolicies
    function getSchedule(string calldata policy) external view returns (Schedule memory) {
        return _policyNamed(policy).schedule;
    }
}
