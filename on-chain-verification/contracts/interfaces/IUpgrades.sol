// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @title Moving a gate to a new application
/// @notice A changed backend is a new application, whose whitelist is empty. The gate sends it each
/// earlier input again, so that the same rules give the same admissions, bans, nullifiers and watermarks.
interface IUpgrades {
    /// @notice The gate left an application, and sends nothing new until its inputs are carried over.
    /// @param former The application that it left.
    /// @param application The one that follows it.
    event UpgradeStarted(address indexed former, address indexed application);

    /// @notice The last input was carried over, and the gate is open again.
    /// @param application The gate's application.
    event UpgradeFinished(address indexed application);

    /// @notice The gate is closed until the owner has carried its inputs over.
    error Upgrading();
    /// @notice There is nothing to carry over.
    error NotUpgrading();
    /// @notice The gate has sent inputs to this application before, so it would get them twice.
    error ApplicationUsed(address application);
    /// @notice The InputBox holds no such input from this gate to a former application, or it is a `replay`.
    error NotGateInput(uint256 position);
    /// @notice The input is not later than the last one that was carried over.
    error InputOutOfOrder(uint256 position);

    /// @notice Closes the gate, and binds it to a new application whose machine names it. Owner only.
    /// @param next The new application's contract.
    function upgradeApplication(address next) external;

    /// @notice Sends earlier inputs again. The owner can leave one out, but not alter, add or reorder any.
    /// @param inputs As the InputBox's `InputAdded` events hold them, oldest first. Rollups v2 only.
    /// @param isLast Whether to open the gate again.
    function carry(bytes[] calldata inputs, bool isLast) external;

    /// @notice Whether the gate is closed for an upgrade.
    /// @return True from `upgradeApplication` until the last `carry`.
    function isUpgrading() external view returns (bool);

    /// @notice The gate's own contract that lists its former applications.
    /// @return Its address.
    function history() external view returns (address);
}
