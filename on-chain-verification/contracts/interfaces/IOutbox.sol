// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @title Where a gate sends its inputs
/// @notice A gate serves one application at a time.
interface IOutbox {
    /// @notice The address has no code.
    error NotAContract(address account);
    /// @notice The gate has no application yet.
    error NotBound();
    /// @notice Admissions are paused. Only the owner resumes them.
    error Paused();
    /// @notice The dApp has moved to another gate, which `successor` names.
    error GateReplaced();

    /// @notice The bound application.
    /// @return Zero until it is bound.
    function application() external view returns (address);

    /// @notice The InputBox that the gate writes to.
    /// @return Its address.
    function inputBox() external view returns (address);

    /// @notice How many inputs have shaped the whitelist, in all of the gate's applications.
    /// @return The count goes on from that of the gate's predecessor.
    function inputCount() external view returns (uint64);

    /// @notice Whether admissions are paused.
    /// @return True from `pause` until `resume`.
    function isPaused() external view returns (bool);
}
