// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Former} from "./IUpgrades.sol";

/// @notice What a new gate keeps of a policy. The fields mean what they do in `PolicyStatus`.
/// @param revision The policy's next revision follows this one.
/// @param firstRevision The admissions of earlier revisions have been evicted.
/// @param validFor How many seconds an admission lasts.
/// @param evictionEndsAt When the evicted admissions end, or ended.
/// @param onePerPerson Whether one person gets one address.
/// @param nullifierScope The last that was not zero.
struct InheritedPolicy {
    uint32 revision;
    uint32 firstRevision;
    uint32 validFor;
    uint64 evictionEndsAt;
    bool onePerPerson;
    bytes32 nullifierScope;
}

/// @title Moving a dApp to a new gate
/// @notice The old gate hands over, the new one inherits, and an upgrade then binds the new one.
interface ISuccession {
    /// @notice The gate admits nobody any more.
    /// @param successor The gate that follows it.
    event HandedOver(address indexed successor);

    /// @notice The gate takes over from another.
    /// @param predecessor That gate.
    /// @param cutOff The first input of its application that is not carried over.
    event Inherited(address indexed predecessor, uint64 cutOff);

    /// @notice The predecessor has not handed this application over to this gate, so it could send more.
    error NotHandedOver(address predecessor);
    /// @notice A successor must be a gate that has no application yet.
    error NotANewGate(address account);
    /// @notice The successor has no application yet, and would miss a ban. End the move, and ban there.
    error MoveUnfinished(address successor);
    /// @notice A gate inherits after `inherit`, and before it has an application.
    error NotInheriting();

    /// @notice Closes this gate for good, but for bans and reclaims in its own applications. Owner only.
    /// @dev It takes bans again once the successor has its application.
    /// @param successor_ The gate that follows it, which has no application yet.
    function handOver(address successor_) external;

    /// @notice Makes this gate, which has no application yet, the successor of another. Owner only.
    /// @param predecessor That gate, with its last application.
    /// @param revokedSigners The keys that it has barred.
    function inherit(Former calldata predecessor, address[] calldata revokedSigners) external;

    /// @notice Takes over a policy. The gate attests to nothing under it until it is pinned. Owner only.
    /// @param policy Its name.
    /// @param inherited Where it stood on the predecessor.
    /// @param conditions As `getConditions` gives them.
    function inheritPolicy(
        string calldata policy,
        InheritedPolicy calldata inherited,
        string calldata conditions
    ) external;

    /// @notice The gate that this one has handed over to.
    /// @return Zero if there is none.
    function successor() external view returns (address);
}
