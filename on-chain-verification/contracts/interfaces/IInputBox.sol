// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @title The part of Cartesi's InputBox that the gate uses
/// @notice Its selector is the same in Rollups v1.5 and v2.
interface IInputBox {
    /// @notice Appends an input, whose sender is the caller, to an application's queue.
    /// @param application The application's contract.
    /// @param payload What the backend receives.
    /// @return The input's hash.
    function addInput(address application, bytes calldata payload) external returns (bytes32);
}
