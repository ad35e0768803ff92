// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @title Letting addresses in and putting them out by hand
/// @notice The moderator's key can be kept online: it can revoke, ban and pause, and can admit nobody.
interface IModeration {
    /// @notice The gate has another moderator.
    /// @param moderator Their address; zero for none.
    event ModeratorSet(address indexed moderator);

    /// @notice Admissions were paused or resumed.
    /// @param isPaused Which of the two.
    event PauseSet(bool isPaused);

    /// @notice The owner admitted an address with no proof.
    /// @param user The address.
    /// @param policy The policy's name; empty for every policy.
    event Granted(address indexed user, string policy);

    /// @notice The owner or the moderator ended an admission.
    /// @param user The address.
    /// @param policy The policy's name; empty for every policy.
    event Revoked(address indexed user, string policy);

    /// @notice The owner or the moderator banned an address.
    /// @param user The address.
    event Banned(address indexed user);

    /// @notice The owner lifted a ban.
    /// @param user The address.
    event Unbanned(address indexed user);

    /// @notice Only the owner and the moderator may do this.
    error NotModerator(address account);

    /// @notice Replaces the moderator. Owner only.
    /// @param account The new moderator, or zero for none.
    function setModerator(address account) external;

    /// @notice Refuses proofs, passes and grants until `resume`. Bans still work. Owner or moderator.
    function pause() external;

    /// @notice Ends a pause. Owner only.
    function resume() external;

    /// @notice Admits an address to every policy there is now, with no proof. Owner only.
    /// @param user The address.
    function addToWhiteList(address user) external;

    /// @notice Admits an address to one policy, with no proof. Owner only.
    /// @param policy The policy's name.
    /// @param user The address.
    function grant(string calldata policy, address user) external;

    /// @notice Ends an admission. Only a proof dated over five minutes later admits again.
    /// Owner or moderator.
    /// @param policy The policy's name.
    /// @param user The address.
    function revoke(string calldata policy, address user) external;

    /// @notice `revoke` for every policy. Owner or moderator.
    /// @param user The address.
    function revokeAll(address user) external;

    /// @notice Ends an address's admissions, and refuses it new ones until `unban`. Owner or moderator.
    /// @dev The gate's former applications are told too. A gate that has been replaced tells only those.
    /// @param user The address.
    function ban(address user) external;

    /// @notice Lifts a ban. The admissions that it ended stay ended. Owner only.
    /// @param user The address.
    function unban(address user) external;

    /// @notice Who may revoke, ban and pause, beside the owner.
    /// @return Zero if nobody.
    function moderator() external view returns (address);
}
