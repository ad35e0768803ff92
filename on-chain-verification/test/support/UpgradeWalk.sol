// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {IGateInputs, PastInput} from "../../contracts/interfaces/IGateInputs.sol";
import {Former, Snapshot} from "../../contracts/interfaces/IUpgrades.sol";
import {VM} from "./ICheats.sol";
import {Fixture} from "./Fixture.sol";
import {IGate} from "./IGate.sol";

/// @dev The steps that the fuzzer takes with a dApp, through any number of applications and gates. After each
/// step it reads the InputBox as the backends would, and asks the gate nothing about what was sent.
contract UpgradeWalk is Fixture {
    /// @dev What the machine of a new application has been given.
    struct Machine {
        address application;
        Snapshot snapshot;
        uint256 read;
        bytes32[] replayed;
        bool isWhole;
    }

    /// @dev The counted inputs that the serving applications got, each as the hash of its time and payload.
    bytes32[] private _history;
    /// @dev For each counted input, its index in its application.
    uint256[] private _indexes;
    uint256 private _read;
    bool private _isSuperseded;

    Snapshot private _taken;
    Machine private _machine;
    /// @dev The gate that makes the next move: the serving one, or its successor.
    IGate private _mover;

    modifier step() {
        VM.recordLogs();
        VM.warp(block.timestamp + 1);
        _;
        _readServing();
        _readMachine();
    }

    constructor() {
        _start(false);
        _prove(1, ALICE, IDENTITY, NOW);
        _readServing();
        (_mover, _taken) = (gate, _snapshot());
    }

    /// @dev The gate may refuse any of these, as when it is paused or replaced.
    function useGate(uint8 choice, address user) external step {
        bytes memory voiding = _signVoiding(SIGNER_KEY, "offChain", _voided(1 + (choice % 3)));
        bytes memory batch = _signBatch(SIGNER_KEY, "offChain", 1, _batch(1));
        bytes[13] memory calls = [
            abi.encodeCall(gate.ban, (user)),
            abi.encodeCall(gate.unban, (user)),
            abi.encodeCall(gate.revokeAll, (user)),
            abi.encodeCall(gate.addToWhiteList, (user)),
            abi.encodeCall(gate.admit, ("onChain", ALICE)),
            abi.encodeCall(gate.admitBatch, ("offChain", 1, _batch(1), DEADLINE, batch)),
            abi.encodeCall(gate.voidPasses, ("offChain", _voided(1 + (choice % 3)), DEADLINE, voiding)),
            abi.encodeCall(gate.pinRules, ("machine", 1, 0, _ids(100, 1), "{}")),
            abi.encodeCall(gate.evict, ("machine")),
            abi.encodeCall(gate.reclaim, (_encoded(app, uint160(user) % _count(app)))),
            abi.encodeCall(gate.setFrozen, (choice % 4 != 0)),
            abi.encodeCall(gate.pause, ()),
            abi.encodeCall(gate.resume, ())
        ];
        _try(gate, calls[choice % calls.length]);
    }

    /// @dev A ban is refused only while a successor takes over, whose application would miss it.
    function ban(address user) external step {
        VM.assertTrue(_try(gate, abi.encodeCall(gate.ban, (user))) == (_mover == gate));
    }

    function imitateGate(address user) external step {
        box.addInput(app, abi.encodeCall(IGateInputs.unban, (user)));
    }

    function takeSnapshot() external step {
        _taken = _snapshot();
    }

    function startMove(uint8 choice) external step {
        if (_mover.isUpgrading() && choice % 4 != 0) return;
        if (_mover == gate && choice % 5 == 4) {
            _mover = _newGate(address(0));
            gate.handOver(address(_mover));
            _mover.inherit(Former(address(gate), app, type(uint64).max), new address[](0));
        }
        delete _machine;
        (_machine.application, _machine.snapshot) = (_newApplication(), _taken);
        _mover.upgradeApplication(_machine.application, _taken);
    }

    /// @dev Unless an input was skipped before, the gate must take these, and finish with the last of them.
    function carryNext(uint8 limit, bool mayFinish) external step {
        if (!_mover.isUpgrading() || !_isFaithful()) return;
        uint256 first = _machine.snapshot.inputCount + _machine.replayed.length;
        uint256 missing = _history.length - first;
        bytes[] memory inputs = new bytes[](missing < limit % 8 ? missing : limit % 8);
        for (uint256 i = 0; i < inputs.length; ++i) inputs[i] = _encoded(app, _indexes[first + i]);
        _mover.carry(inputs, mayFinish);
        VM.assertTrue(_mover.isUpgrading() != (mayFinish && inputs.length == missing));
    }

    /// @dev Any of the last inputs, from anyone, in any order, and sometimes with a changed time.
    function carryAnything(uint8[3] calldata picks, uint8 choice) external step {
        bytes[] memory inputs = new bytes[](choice % 4);
        uint256 count = _count(app);
        for (uint256 i = 0; i < inputs.length; ++i) {
            inputs[i] = _encoded(app, count - 1 - ((picks[i] % 5) % count));
            if (choice % 7 == 0) inputs[i][163] ^= 0x01;
        }
        _try(_mover, abi.encodeCall(gate.carry, (inputs, true)));
    }

    function assertCount() external view {
        VM.assertEq(gate.inputCount(), _history.length);
        VM.assertEq(_mover.inputCount(), _history.length);
        VM.assertEq(gate.application(), app);
    }

    function _try(IGate target, bytes memory call) private returns (bool hasSucceeded) {
        // solhint-disable-next-line avoid-low-level-calls
        (hasSucceeded, ) = address(target).call(call);
    }

    function _readServing() private {
        for (; _read < _count(app); ++_read) {
            Input memory input = _open(_encoded(app, _read));
            if (input.sender != address(gate) || _isSuperseded) continue;
            bytes4 kind = bytes4(input.payload);
            if (kind == IGateInputs.supersede.selector) _isSuperseded = true;
            if (!_shapesWhitelist(kind)) continue;
            _history.push(keccak256(abi.encode(input.time, input.payload)));
            _indexes.push(_read);
        }
    }

    function _readMachine() private {
        if (_machine.application == address(0)) return;
        for (; _machine.read < _count(_machine.application); ++_machine.read) {
            _replay(_open(_encoded(_machine.application, _machine.read)));
        }
        VM.assertTrue(_machine.isWhole == (_mover.application() == _machine.application));
        if (!_machine.isWhole) return;
        require(_isFaithful(), "An upgrade finished with an input repeated, reordered or invented.");
        VM.assertEq(_machine.snapshot.inputCount + _machine.replayed.length, _history.length);
        VM.assertTrue(_isSuperseded);
        (gate, app, _read, _isSuperseded) = (_mover, _machine.application, _machine.read, false);
        _taken = _snapshot();
        delete _machine;
    }

    function _replay(Input memory input) private {
        VM.assertEq(input.sender, address(_mover));
        VM.assertEq(bytes4(input.payload), bytes32(IGateInputs.replay.selector));
        (bytes32 snapshot, uint64 position, PastInput[] memory past, bool isLast) = abi.decode(
            _argumentsOf(input.payload),
            (bytes32, uint64, PastInput[], bool)
        );
        VM.assertEq(snapshot, _machine.snapshot.hash);
        VM.assertEq(position, _machine.snapshot.inputCount + _machine.replayed.length);
        for (uint256 i = 0; i < past.length; ++i) {
            _machine.replayed.push(keccak256(abi.encode(past[i].at, past[i].payload)));
        }
        _machine.isWhole = isLast;
    }

    /// @dev Whether the machine has been given exactly what followed its snapshot, as far as it has come.
    function _isFaithful() private view returns (bool) {
        uint256 first = _machine.snapshot.inputCount;
        for (uint256 i = 0; i < _machine.replayed.length; ++i) {
            if (first + i >= _history.length || _machine.replayed[i] != _history[first + i]) return false;
        }
        return true;
    }

    function _shapesWhitelist(bytes4 kind) private pure returns (bool) {
        return
            kind != IGateInputs.replay.selector &&
            kind != IGateInputs.setFrozen.selector &&
            kind != IGateInputs.supersede.selector &&
            kind != IGateInputs.reclaim.selector;
    }
}
