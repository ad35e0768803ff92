// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {GatePart} from "./GatePart.sol";
import {IGateInputs, PastInput} from "./interfaces/IGateInputs.sol";
import {IInputBox} from "./interfaces/IInputBox.sol";
import {IUpgrades} from "./interfaces/IUpgrades.sol";

/// @title A gate's former applications
/// @notice It checks each carried input against the InputBox, so an upgrade can't invent a proof.
contract History is GatePart {
    /// @param application Its contract.
    /// @param inputCount The inputs that it had from anyone, when the gate left it.
    struct Former {
        address application;
        uint64 inputCount;
    }

    /// @param former A position in the list of former applications.
    /// @param index The index of one of its inputs.
    struct Place {
        uint64 former;
        uint64 index;
    }

    IInputBox private immutable INPUT_BOX;

    Former[] private _formers;
    /// @dev Its position plus 1.
    mapping(address application => uint64) private _numberOf;
    Place private _next;

    constructor(IInputBox inputBox) {
        INPUT_BOX = inputBox;
    }

    /// @notice Starts the carrying from the first input, also if an earlier upgrade was left unfinished.
    /// @param former The application that the gate leaves.
    /// @param next The one that follows it.
    function leave(address former, address next) external onlyGate {
        if (next == former || _numberOf[next] != 0) revert IUpgrades.ApplicationUsed(next);
        _formers.push(Former(former, SafeCast.toUint64(INPUT_BOX.getNumberOfInputs(former))));
        _numberOf[former] = SafeCast.toUint64(_formers.length);
        delete _next;
    }

    /// @notice Checks earlier inputs, and notes how far the carrying has come.
    /// @param inputs As the InputBox encoded them.
    /// @param isLast Whether they end the upgrade.
    /// @return The input that carries them.
    function take(bytes[] calldata inputs, bool isLast) external onlyGate returns (bytes memory) {
        PastInput[] memory past = new PastInput[](inputs.length);
        Place memory next = _next;
        for (uint256 i = 0; i < inputs.length; ++i) {
            Place memory place;
            (past[i], place) = _open(inputs[i], i);
            if (place.former < next.former || (place.former == next.former && place.index < next.index)) {
                revert IUpgrades.InputOutOfOrder(i);
            }
            next = Place(place.former, place.index + 1);
        }
        _next = next;
        return abi.encodeCall(IGateInputs.replay, (past, isLast));
    }

    /// @notice What there is to carry over.
    /// @return formers The applications, oldest first.
    /// @return next The first input that the latest upgrade has not passed.
    function getProgress() external view returns (Former[] memory formers, Place memory next) {
        return (_formers, _next);
    }

    function _open(
        bytes calldata input,
        uint256 position
    ) private view returns (PastInput memory, Place memory) {
        (, address application, address sender, , uint64 time, , uint64 index, bytes memory payload) = abi
            .decode(input[4:], (uint256, address, address, uint256, uint64, uint256, uint64, bytes));
        uint64 number = _numberOf[application];
        bool isOurs = number != 0 && sender == GATE && bytes4(payload) != IGateInputs.replay.selector;
        if (!isOurs || keccak256(input) != INPUT_BOX.getInputHash(application, index)) {
            revert IUpgrades.NotGateInput(position);
        }
        return (PastInput(time, payload), Place(number - 1, index));
    }
}
