// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";
import {IInputBox} from "./interfaces/IInputBox.sol";
import {IOutbox} from "./interfaces/IOutbox.sol";

/// @title Sends a gate's inputs, and counts those that shape the whitelist
/// @notice An upgrade checks the count, so every such input must leave through `_send`.
abstract contract Outbox is IOutbox, Ownable2Step {
    IInputBox internal immutable INPUT_BOX;

    // Every admission reads all four, so they share a slot.
    address internal _application;
    uint64 internal _inputCount;
    bool internal _isPaused;
    bool internal _isReplaced;

    constructor(address inputBox_) {
        _requireCode(inputBox_);
        INPUT_BOX = IInputBox(inputBox_);
    }

    /// @inheritdoc IOutbox
    function application() external view returns (address) {
        return _application;
    }

    /// @inheritdoc IOutbox
    function inputBox() external view returns (address) {
        return address(INPUT_BOX);
    }

    /// @inheritdoc IOutbox
    function inputCount() external view returns (uint64) {
        return _inputCount;
    }

    /// @inheritdoc IOutbox
    function isPaused() external view returns (bool) {
        return _isPaused;
    }

    function _send(bytes memory input) internal returns (bytes32) {
        address target = _boundApplication();
        ++_inputCount;
        return _addInput(target, input);
    }

    /// @dev For every input that could let someone in.
    function _sendAdmission(bytes memory input) internal returns (bytes32) {
        if (_isPaused) revert Paused();
        return _send(input);
    }

    /// @dev For the inputs that concern only the application that gets them, and so are not counted.
    function _addInput(address target, bytes memory input) internal returns (bytes32) {
        return INPUT_BOX.addInput(target, input);
    }

    function _boundApplication() internal view returns (address target) {
        target = _application;
        if (target == address(0)) revert NotBound();
        if (_isReplaced) revert GateReplaced();
    }

    function _requireCode(address account) internal view {
        if (account.code.length == 0) revert NotAContract(account);
    }
}
