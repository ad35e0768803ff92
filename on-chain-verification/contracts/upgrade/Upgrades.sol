// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {IGateInputs} from "../interfaces/IGateInputs.sol";
import {IUpgrades, Snapshot} from "../interfaces/IUpgrades.sol";
import {Outbox} from "../Outbox.sol";
import {History} from "./History.sol";

/// @title Binds a gate to one application after another
/// @notice `History` keeps the records and checks them. The inputs leave from here, since backends trust
/// only the gate's address.
abstract contract Upgrades is IUpgrades, Outbox {
    /// @dev About three times what the InputBox takes for a short input.
    uint256 private constant GAS_FOR_FORMER = 200_000;

    History internal immutable HISTORY;

    constructor() {
        HISTORY = new History(INPUT_BOX);
    }

    /// @inheritdoc IUpgrades
    function bindApplication(address application_) external onlyOwner {
        if (_application != address(0)) revert AlreadyBound(_application);
        _requireCode(application_);
        _application = application_;
        emit ApplicationBound(application_);
        HISTORY.bind(application_);
    }

    /// @inheritdoc IUpgrades
    function setFrozen(bool isFrozen) external onlyOwner {
        address target = _boundApplication();
        emit FreezeSet(isFrozen);
        _addInput(target, abi.encodeCall(IGateInputs.setFrozen, (isFrozen)));
        HISTORY.setFrozen(target, isFrozen);
    }

    /// @inheritdoc IUpgrades
    function upgradeApplication(address next, Snapshot calldata snapshot) external onlyOwner {
        if (_isReplaced) revert GateReplaced();
        _requireCode(next);
        emit UpgradeStarted(next, snapshot.hash);
        HISTORY.start(_application, next, snapshot, _inputCount);
    }

    /// @inheritdoc IUpgrades
    function carry(bytes[] calldata inputs, bool mayFinish) external onlyOwner {
        (address next, bytes memory replay, bool isLast) = HISTORY.take(inputs, _inputCount, mayFinish);
        _addInput(next, replay);
        if (!isLast) return;
        address former = _application;
        _application = next;
        emit UpgradeFinished(next);
        if (former != address(0)) _tellFormer(former, abi.encodeCall(IGateInputs.supersede, (next)));
    }

    /// @inheritdoc IUpgrades
    function dismiss(address former) external onlyOwner {
        HISTORY.dismiss(former);
    }

    /// @inheritdoc IUpgrades
    function reclaim(bytes calldata input) external returns (bytes32) {
        (address target, uint64 index, bytes memory asking) = HISTORY.wrapDeposit(input);
        emit ReclaimSent(target, index);
        return _addInput(target, asking);
    }

    /// @inheritdoc IUpgrades
    function isUpgrading() external view returns (bool) {
        return HISTORY.isMoving();
    }

    /// @inheritdoc IUpgrades
    function history() external view returns (address) {
        return address(HISTORY);
    }

    /// @dev Former applications still hold people's funds, so they hear of bans too.
    function _sendToAll(bytes memory input) internal {
        if (!_isReplaced) _send(input);
        address[] memory listeners = HISTORY.requireListeners();
        for (uint256 i = 0; i < listeners.length; ++i) _tellFormer(listeners[i], input);
    }

    /// @dev A former application that takes no more inputs must not stop a ban or an upgrade.
    function _tellFormer(address former, bytes memory input) internal {
        // Otherwise a gas estimate would settle on the amount at which this call fails unnoticed.
        if (gasleft() < GAS_FOR_FORMER + GAS_FOR_FORMER / 16) revert TooLittleGas();
        // solhint-disable-next-line no-empty-blocks
        try INPUT_BOX.addInput{gas: GAS_FOR_FORMER}(former, input) {} catch {}
    }
}
