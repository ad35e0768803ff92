// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {MerkleProof} from "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";
import {Blank, Generation, IPolicies, Schedule} from "../interfaces/IPolicies.sol";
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
        Generation memory generation,
        bytes32[] calldata proof,
        uint256[] calldata ids
    ) external {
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
        if (!_hasRequests(pinned)) revert WrongRequestCount(generation.requestIds.length, 0);
        schedule.current = generation.index;

        _fillBlanks(generation, ids);
        for (uint256 i = 0; i < generation.calls.length; ++i) {
            Address.functionCall(VERIFIER, generation.calls[i]);
        }
        REQUESTS.roll(policy, generation.requestIds);
        _revise(policy, pinned, generation.requestIds);
    }

    /// @inheritdoc IPolicies
    function getSchedule(string calldata policy) external view returns (Schedule memory) {
        return _policyNamed(policy).schedule;
    }

    /// @dev The verifier refuses to register an id that is taken, so no id can name someone else's request.
    function _fillBlanks(Generation memory generation, uint256[] calldata ids) private pure {
        for (uint256 i = 0; i < generation.blanks.length; ++i) {
            Blank memory blank = generation.blanks[i];
            bytes memory data = generation.calls[blank.call];
            (uint256 offset, uint256 id) = (blank.offset, ids[blank.id]);
            if (offset + 32 > data.length) revert InvalidBlank(i);
            // Solidity can't write one word into bytes. The line above keeps the word inside them.
            // solhint-disable-next-line no-inline-assembly
            assembly ("memory-safe") {
                mstore(add(add(data, 32), offset), id)
            }
            if (blank.id < generation.requestIds.length) generation.requestIds[blank.id] = id;
        }
    }
}
