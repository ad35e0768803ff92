// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {IGateInputs} from "../interfaces/IGateInputs.sol";
import {IModeration} from "../interfaces/IModeration.sol";
import {Upgrades} from "../upgrade/Upgrades.sol";
import {Policies} from "./Policies.sol";

/// @title Grants, revocations, bans and the pause
/// @notice Whatever lets someone in, or back in, is the owner's alone.
abstract contract Moderation is IModeration, Policies, Upgrades {
    address private _moderator;

    modifier onlyModerator() {
        _checkModerator();
        _;
    }

    /// @inheritdoc IModeration
    function setModerator(address account) external onlyOwner {
        _moderator = account;
        emit ModeratorSet(account);
    }

    /// @inheritdoc IModeration
    function pause() external onlyModerator {
        _isPaused = true;
        emit PauseSet(true);
    }

    /// @inheritdoc IModeration
    function resume() external onlyOwner {
        _isPaused = false;
        emit PauseSet(false);
    }

    /// @inheritdoc IModeration
    function addToWhiteList(address user) external onlyOwner {
        emit Granted(user, "");
        _sendAdmission(abi.encodeCall(IGateInputs.addToWhiteList, (user)));
    }

    /// @inheritdoc IModeration
    function grant(string calldata policy, address user) external onlyOwner {
        _knownPolicy(policy);
        emit Granted(user, policy);
        _sendAdmission(abi.encodeCall(IGateInputs.grant, (policy, user)));
    }

    /// @inheritdoc IModeration
    function revoke(string calldata policy, address user) external onlyModerator {
        _knownPolicy(policy);
        emit Revoked(user, policy);
        _send(abi.encodeCall(IGateInputs.revoke, (policy, user)));
    }

    /// @inheritdoc IModeration
    function revokeAll(address user) external onlyModerator {
        emit Revoked(user, "");
        _send(abi.encodeCall(IGateInputs.revokeAll, (user)));
    }

    /// @inheritdoc IModeration
    function ban(address user) external onlyModerator {
        emit Banned(user);
        _sendToAll(abi.encodeCall(IGateInputs.ban, (user)));
    }

    /// @inheritdoc IModeration
    function unban(address user) external onlyOwner {
        emit Unbanned(user);
        _sendToAll(abi.encodeCall(IGateInputs.unban, (user)));
    }

    /// @inheritdoc IModeration
    function moderator() external view returns (address) {
        return _moderator;
    }

    function _checkModerator() private view {
        if (msg.sender != _moderator && msg.sender != owner()) revert NotModerator(msg.sender);
    }
}
