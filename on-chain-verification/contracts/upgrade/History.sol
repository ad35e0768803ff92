// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {GatePart} from "../GatePart.sol";
import {IGateInputs, PastInput} from "../interfaces/IGateInputs.sol";
import {IInputBox} from "../interfaces/IInputBox.sol";
import {IOutbox} from "../interfaces/IOutbox.sol";
import {ISuccession} from "../interfaces/ISuccession.sol";
import {Former, IUpgrades, Move, Snapshot} from "../interfaces/IUpgrades.sol";

/// @title A gate's applications, and its moves between them
/// @notice It checks each input that is sent again against the InputBox, so nobody can invent one.
contract History is GatePart {
    /// @dev An input, as the InputBox wrapped it.
    struct Advance {
        address application;
        uint64 time;
        address sender;
        uint64 index;
        bytes payload;
    }

    /// @notice How far the move that is under way has come.
    /// @param inputCount How many counted inputs the new application has, with those of its snapshot.
    /// @param nextIndex No earlier input can be carried over.
    struct Progress {
        uint64 inputCount;
        uint64 nextIndex;
    }

    /// @dev With the other fields of a `reclaim`, this fills the largest input.
    uint256 private constant MAX_DEPOSIT_BYTES = 65_056;

    IInputBox private immutable INPUT_BOX;

    /// @notice The gate that this one took over from; all zeros if there is none.
    Former public predecessor;
    /// @notice While the dApp is frozen: how many inputs its application had by then. Otherwise zero.
    uint64 public frozenAt;
    /// @notice Once the gate has handed over: how many inputs its application had by then. The bans that it
    /// sends later are not counted. Until then it is the largest number.
    uint64 public leftAt = type(uint64).max;

    /// @dev The predecessor's; zero if there is none, or it is of the first version.
    History private _earlier;
    mapping(address application => bool) private _isUsed;
    address[] private _listeners;
    Move[] private _moves;
    Move private _pending;
    Progress private _progress;

    constructor(IInputBox inputBox) {
        INPUT_BOX = inputBox;
    }

    /// @notice Notes the gate's first application.
    /// @param application Its contract.
    function bind(address application) external onlyGate {
        if (predecessor.gate != address(0)) revert IUpgrades.AlreadyBound(predecessor.application);
        _isUsed[application] = true;
    }

    /// @notice Notes the gate's predecessor.
    /// @param former That gate, with its last application.
    /// @return inputCount Its count, or zero if it is of the first version, which keeps none.
    function inherit(Former calldata former) external onlyGate returns (uint64 inputCount) {
        predecessor = former;
        delete _pending;
        delete _earlier;
        try ISuccession(former.gate).successor() returns (address successor) {
            if (successor != GATE || IOutbox(former.gate).application() != former.application) {
                revert ISuccession.NotHandedOver(former.gate);
            }
            _earlier = History(IUpgrades(former.gate).history());
            return IOutbox(former.gate).inputCount();
        } catch {
            return 0;
        }
    }

    /// @notice Notes that the gate has just sent `setFrozen`.
    /// @param application The gate's application.
    /// @param isFrozen What it sent.
    function setFrozen(address application, bool isFrozen) external onlyGate {
        if (!isFrozen) {
            delete frozenAt;
            delete _pending;
        } else if (frozenAt == 0) {
            frozenAt = _countInputs(application);
        }
    }

    /// @notice Starts a move.
    /// @param current The gate's application, or zero if it inherits its predecessor's.
    /// @param next The application that follows it.
    /// @param snapshot What the machine of `next` was built with.
    /// @param inputCount The gate's.
    function start(
        address current,
        address next,
        Snapshot calldata snapshot,
        uint64 inputCount
    ) external onlyGate {
        Former memory from = current == address(0) ? predecessor : Former(GATE, current, type(uint64).max);
        if (from.gate == address(0)) revert IOutbox.NotBound();
        if (_isUsed[next] || next == from.application) revert IUpgrades.ApplicationUsed(next);
        uint64 nextIndex = snapshot.nextIndex;
        bool isAhead = snapshot.inputCount > inputCount || nextIndex > _countInputs(from.application);
        if (snapshot.hash == 0 || isAhead) revert IUpgrades.InvalidSnapshot();
        // An action after the snapshot would be left behind.
        History keeper = current == address(0) ? _earlier : this;
        if (snapshot.stateHash != 0 && address(keeper) != address(0) && !keeper.isStoppedFrom(nextIndex)) {
            revert IUpgrades.NotFrozen();
        }
        _isUsed[next] = true;
        _pending = Move(from, next, snapshot);
        _progress = Progress(snapshot.inputCount, nextIndex);
    }

    /// @notice Checks inputs that came after the snapshot, and ends the move once none is missing.
    /// @param inputs As the InputBox encoded them.
    /// @param inputCount The gate's.
    /// @param mayFinish Whether the move may end.
    /// @return next The new application.
    /// @return replay The input that carries them to it.
    /// @return isLast Whether the move has ended.
    function take(
        bytes[] calldata inputs,
        uint64 inputCount,
        bool mayFinish
    ) external onlyGate returns (address next, bytes memory replay, bool isLast) {
        next = _pending.to;
        if (next == address(0)) revert IUpgrades.NotUpgrading();
        Former memory from = _pending.from;
        Progress memory progress = _progress;
        uint64 position = progress.inputCount;
        PastInput[] memory past = new PastInput[](inputs.length);
        for (uint256 i = 0; i < inputs.length; ++i) {
            (Advance memory input, bool isGenuine) = _open(inputs[i]);
            if (!isGenuine || !_isCounted(input, from)) revert IUpgrades.NotGateInput(i);
            if (input.index < progress.nextIndex || progress.inputCount == inputCount) {
                revert IUpgrades.InputOutOfOrder(i);
            }
            progress = Progress(progress.inputCount + 1, input.index + 1);
            past[i] = PastInput(input.time, input.payload);
        }
        _progress = progress;
        isLast = mayFinish && progress.inputCount == inputCount;
        replay = abi.encodeCall(IGateInputs.replay, (_pending.snapshot.hash, position, past, isLast));
        if (isLast) _finish(from);
    }

    /// @notice Notes that the gate has handed over, and has left its last application.
    /// @param application That application.
    function leave(address application) external onlyGate {
        // A handover can't be undone, and only a gate with no application can inherit.
        address successor = ISuccession(GATE).successor();
        if (!_isUnboundGate(successor)) revert ISuccession.NotANewGate(successor);
        leftAt = _countInputs(application);
        _listeners.push(application);
        delete _pending;
    }

    /// @notice Takes an application off the list of listeners.
    /// @param application A former application.
    function dismiss(address application) external onlyGate {
        for (uint256 i = 0; i < _listeners.length; ++i) {
            if (_listeners[i] != application) continue;
            _listeners[i] = _listeners[_listeners.length - 1];
            _listeners.pop();
            return;
        }
    }

    /// @notice Checks an input against the InputBox, and builds the one that asks for its deposit back.
    /// @param deposit As the InputBox encoded it.
    /// @return application The application that got it.
    /// @return index Its index there.
    /// @return reclaim What to send.
    function wrapDeposit(
        bytes calldata deposit
    ) external view returns (address application, uint64 index, bytes memory reclaim) {
        (Advance memory input, bool isGenuine) = _open(deposit);
        if (!isGenuine || !_isUsed[input.application]) revert IUpgrades.UnknownInput();
        bytes memory payload = input.payload;
        if (payload.length > MAX_DEPOSIT_BYTES) {
            // Solidity can't shorten bytes in memory. A portal puts the asset first, and its data last.
            // solhint-disable-next-line no-inline-assembly
            assembly ("memory-safe") {
                mstore(payload, MAX_DEPOSIT_BYTES)
            }
        }
        reclaim = abi.encodeCall(IGateInputs.reclaim, (input.index, input.sender, payload));
        return (input.application, input.index, reclaim);
    }

    /// @notice The former applications that still hear of bans.
    /// @return Their contracts.
    function getListeners() external view returns (address[] memory) {
        return _listeners;
    }

    /// @notice The same, for a ban that is being sent.
    /// @dev It reverts from a handover until that move ends, since the new application would miss the ban.
    /// @return Their contracts.
    function requireListeners() external view returns (address[] memory) {
        if (leftAt != type(uint64).max) {
            address successor = ISuccession(GATE).successor();
            if (IOutbox(successor).application() == address(0)) revert ISuccession.MoveUnfinished(successor);
        }
        return _listeners;
    }

    /// @notice The moves that have ended.
    /// @return Oldest first.
    function getMoves() external view returns (Move[] memory) {
        return _moves;
    }

    /// @notice The move that is under way.
    /// @return move All zeros if there is none.
    /// @return progress How far it has come.
    function getPending() external view returns (Move memory move, Progress memory progress) {
        return (_pending, _progress);
    }

    /// @notice Whether a move is under way.
    /// @return True from `start` until it ends or is cancelled.
    function isMoving() external view returns (bool) {
        return _pending.to != address(0);
    }

    /// @notice Whether the gate's application takes none of the dApp's actions from an input on.
    /// @param index That input's.
    /// @return True if the gate had frozen it or handed over by then.
    function isStoppedFrom(uint64 index) external view returns (bool) {
        return (frozenAt != 0 && frozenAt <= index) || leftAt <= index;
    }

    function _finish(Former memory from) private {
        // A predecessor's application takes inputs only from its own gate.
        if (from.gate == GATE) {
            _pending.from.cutOff = _countInputs(from.application);
            _listeners.push(from.application);
        }
        _moves.push(_pending);
        delete _pending;
        delete frozenAt;
    }

    function _open(bytes calldata encoded) private view returns (Advance memory input, bool isGenuine) {
        (, input.application, input.sender, , input.time, , input.index, input.payload) = abi.decode(
            encoded[4:],
            (uint256, address, address, uint256, uint64, uint256, uint64, bytes)
        );
        try INPUT_BOX.getInputHash(input.application, input.index) returns (bytes32 hash) {
            isGenuine = hash == keccak256(encoded);
        } catch {
            isGenuine = false;
        }
    }

    function _isUnboundGate(address account) private view returns (bool) {
        (bool isAnswered, bytes memory answer) = account.staticcall(abi.encodeCall(IOutbox.application, ()));
        return isAnswered && answer.length == 32 && bytes32(answer) == 0;
    }

    function _countInputs(address application) private view returns (uint64) {
        return SafeCast.toUint64(INPUT_BOX.getNumberOfInputs(application));
    }

    function _isCounted(Advance memory input, Former memory from) private pure returns (bool) {
        bytes4 kind = bytes4(input.payload);
        return
            input.sender == from.gate &&
            input.application == from.application &&
            input.index < from.cutOff &&
            kind != IGateInputs.replay.selector &&
            kind != IGateInputs.setFrozen.selector &&
            kind != IGateInputs.supersede.selector &&
            kind != IGateInputs.reclaim.selector;
    }
}
