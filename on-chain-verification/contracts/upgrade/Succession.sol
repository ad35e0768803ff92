// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Policies} from "../admin/Policies.sol";
import {Signers} from "../admin/Signers.sol";
import {IGateInputs} from "../interfaces/IGateInputs.sol";
import {Route} from "../interfaces/IPolicies.sol";
import {InheritedPolicy, ISuccession} from "../interfaces/ISuccession.sol";
import {Former} from "../interfaces/IUpgrades.sol";
import {Upgrades} from "./Upgrades.sol";

/// @title Hands a dApp over to a new gate, or takes it over from an old one
/// @notice Inheriting sends no input: the new machine has the same facts from its snapshot.
abstract contract Succession is ISuccession, Policies, Signers, Upgrades {
    address private _successor;
    bool private _hasPredecessor;

    /// @inheritdoc ISuccession
    function handOver(address successor_) external onlyOwner {
        address last = _boundApplication();
        (_successor, _isReplaced) = (successor_, true);
        emit HandedOver(successor_);
        HISTORY.leave(last);
        _tellFormer(last, abi.encodeCall(IGateInputs.supersede, (successor_)));
    }

    /// @inheritdoc ISuccession
    function inherit(Former calldata predecessor, address[] calldata revokedSigners) external onlyOwner {
        if (_application != address(0)) revert AlreadyBound(_application);
        _hasPredecessor = true;
        for (uint256 i = 0; i < revokedSigners.length; ++i) _revokeSigner(revokedSigners[i]);
        emit Inherited(predecessor.gate, predecessor.cutOff);
        _inputCount = HISTORY.inherit(predecessor);
    }

    /// @inheritdoc ISuccession
    function inheritPolicy(
        string calldata policy,
        InheritedPolicy calldata inherited,
        string calldata conditions
    ) external onlyOwner {
        if (!_hasPredecessor || _application != address(0)) revert NotInheriting();
        if (inherited.revision == 0) revert UnknownPolicy(policy);
        Policy storage pinned = _replace(policy, Route.None, inherited.validFor, inherited.nullifierScope);
        pinned.revision = inherited.revision;
        pinned.firstRevision = inherited.firstRevision;
        pinned.evictionEndsAt = inherited.evictionEndsAt;
        pinned.onePerPerson = inherited.onePerPerson;
        _setConditions(pinned, conditions);
    }

    /// @inheritdoc ISuccession
    function successor() external view returns (address) {
        return _successor;
    }
}
