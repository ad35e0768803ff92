// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @notice The whitelist that a new machine was built with. The gate can't check it, but anyone can compute
/// it again from the chain and these fields.
/// @param hash The SHA-256 of its file.
/// @param stateHash The SHA-256 of the dApp's own state in it, or zero if it holds none.
/// @param blockNumber The finalized block at which it was taken.
/// @param inputCount The gate's `inputCount` at that block.
/// @param nextIndex How many inputs the application had at that block, from anyone.
/// @param maxBytes The limit on the whitelist's memory in that application.
struct Snapshot {
    bytes32 hash;
    bytes32 stateHash;
    uint64 blockNumber;
    uint64 inputCount;
    uint64 nextIndex;
    uint64 maxBytes;
}

/// @notice An application that a dApp leaves, or has left.
/// @param gate The gate that served it.
/// @param application Its contract.
/// @param cutOff None of its inputs from this index on belongs to the whitelist's history.
struct Former {
    address gate;
    address application;
    uint64 cutOff;
}

/// @notice A dApp's move to a new application.
/// @param from The application that it leaves. On the same gate, its `cutOff` is set when the move ends.
/// @param to The new application.
/// @param snapshot What the new application's machine was built with.
struct Move {
    Former from;
    address to;
    Snapshot snapshot;
}

/// @title Binding a gate to its application, and moving it to a new one
/// @notice A changed backend is a new application. Its machine is built with a snapshot of the whitelist, and
/// the gate sends it the inputs that came after the snapshot. The gate stays open meanwhile.
interface IUpgrades {
    /// @notice The gate was bound to its first application.
    /// @param application The application's contract.
    event ApplicationBound(address indexed application);

    /// @notice The owner stopped the dApp's own actions, or let them go on.
    /// @param isFrozen Which of the two.
    event FreezeSet(bool isFrozen);

    /// @notice The owner began to carry inputs over to a new application.
    /// @param application The new application.
    /// @param snapshot The hash of the snapshot in its machine.
    event UpgradeStarted(address indexed application, bytes32 snapshot);

    /// @notice The last input was carried over, and the gate serves the new application.
    /// @param application The gate's application.
    event UpgradeFinished(address indexed application);

    /// @notice Someone asked an application for a deposit back. Its backend decides.
    /// @param application The application that got the deposit.
    /// @param index The deposit's index among its inputs.
    event ReclaimSent(address indexed application, uint64 indexed index);

    /// @notice The gate has its application, or inherits one. Only an upgrade changes it.
    error AlreadyBound(address application);
    /// @notice No upgrade has been started.
    error NotUpgrading();
    /// @notice The gate has sent inputs to this application before, so it would get them twice.
    error ApplicationUsed(address application);
    /// @notice The snapshot has no hash, or counts inputs that the gate or the application has not had.
    error InvalidSnapshot();
    /// @notice The snapshot holds the dApp's state, and the dApp has not been frozen since before it.
    error NotFrozen();
    /// @notice The InputBox holds no such counted input from the gate to the application that it leaves.
    error NotGateInput(uint256 position);
    /// @notice The input is in the snapshot, or is not later than the last one that was carried over.
    error InputOutOfOrder(uint256 position);
    /// @notice The InputBox holds no such input to an application of this gate.
    error UnknownInput();
    /// @notice The call has too little gas to be sure of reaching a former application.
    error TooLittleGas();

    /// @notice Sets the first application. Owner only.
    /// @dev It can't be a constructor argument: the application's address depends on its machine, which
    /// holds the gate's address.
    /// @param application_ The application's contract.
    function bindApplication(address application_) external;

    /// @notice Stops the dApp's own actions, so that a snapshot can take its state, or ends that.
    /// Owner only.
    /// @param isFrozen Letting actions go on also cancels an upgrade that is under way.
    function setFrozen(bool isFrozen) external;

    /// @notice Starts an upgrade, in place of any that is under way. Owner only.
    /// @param next The new application, whose machine names this gate.
    /// @param snapshot What that machine was built with.
    function upgradeApplication(address next, Snapshot calldata snapshot) external;

    /// @notice Sends the new application inputs that came after its snapshot. Owner only.
    /// @param inputs As the InputBox's `InputAdded` events hold them, oldest first. Rollups v2 only.
    /// @param mayFinish Whether to switch to the new application, which happens only if no input is missing.
    function carry(bytes[] calldata inputs, bool mayFinish) external;

    /// @notice Stops telling a former application of bans, once it holds nothing. Owner only.
    /// @param former The application.
    function dismiss(address former) external;

    /// @notice Asks an application to refund a deposit that it never accepted. Anyone may call it.
    /// @param input The deposit, as the InputBox's `InputAdded` event holds it. Rollups v2 only.
    /// @return The hash of the input that asks.
    function reclaim(bytes calldata input) external returns (bytes32);

    /// @notice Whether an upgrade is under way.
    /// @return True from `upgradeApplication` until the `carry` that finishes it.
    function isUpgrading() external view returns (bool);

    /// @notice The gate's own contract that lists its upgrades.
    /// @return Its address.
    function history() external view returns (address);
}
