// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @title The part of Cartesi's InputBox that the gate uses
/// @notice Its selectors are the same in Rollups v1.5 and v2.
interface IInputBox {
    /// @notice Appends an input, whose sender is the caller, to an application's queue.
    /// @param application The application's contract.
    /// @param payload What the backend receives.
    /// @return The input's hash.
    function addInput(address application, bytes calldata payload) external returns (bytes32);

    /// @notice Counts an application's inputs.
    /// @param application The application's contract.
    /// @return The index that its next input will have.
    function getNumberOfInputs(address application) external view returns (uint256);

    /// @notice Reads the hash of an input.
    /// @param application The application's contract.
    /// @param index The input's index.
    /// @return In v2, keccak256 of the encoded input.
    function getInputHash(address application, uint256 index) external view returns (bytes32);
}
