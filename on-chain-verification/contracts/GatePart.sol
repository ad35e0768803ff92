// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @title A contract that a gate deploys for itself, since one contract can't hold all of its code
/// @notice It has no owner, and only its gate changes it.
abstract contract GatePart {
    address internal immutable GATE = msg.sender;

    /// @notice Only the gate that deployed this contract may call this.
    error NotGate(address sender);

    modifier onlyGate() {
        if (msg.sender != GATE) revert NotGate(msg.sender);
        _;
    }
}
