// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {IGateInputs, PastInput} from "../contracts/interfaces/IGateInputs.sol";
import {IOutbox} from "../contracts/interfaces/IOutbox.sol";
import {IPasses} from "../contracts/interfaces/IPasses.sol";
import {IPolicies, PolicyStatus, Route} from "../contracts/interfaces/IPolicies.sol";
import {InheritedPolicy, ISuccession} from "../contracts/interfaces/ISuccession.sol";
import {Former, IUpgrades, Snapshot} from "../contracts/interfaces/IUpgrades.sol";
import {VM} from "./support/ICheats.sol";
import {Fixture} from "./support/Fixture.sol";
import {IGate} from "./support/IGate.sol";

contract SuccessionTest is Fixture {
    IGate private _heir;
    address private _next;
    Snapshot private _taken;

    function setUp() public {
        _start(false);
        (_heir, _next, _taken) = (_newGate(address(verifier)), _newApplication(), _snapshot());
    }

    function testASuccessorCarriesTheOldGatesLastInputsAndCountsOn() public {
        gate.ban(ALICE);
        gate.handOver(address(_heir));
        _assertLast(app, abi.encodeCall(IGateInputs.supersede, (address(_heir))));
        _inherit();
        _heir.upgradeApplication(_next, _taken);
        _heir.carry(new bytes[](0), true);
        VM.assertEq(_heir.application(), address(0));
        _heir.carry(_one(_encoded(app, _taken.nextIndex)), true);
        PastInput[] memory past = new PastInput[](1);
        past[0] = PastInput(NOW, abi.encodeCall(IGateInputs.ban, (ALICE)));
        gate = _heir;
        _assertLast(_next, abi.encodeCall(IGateInputs.replay, (_taken.hash, _taken.inputCount, past, true)));
        gate.ban(BOB);
        _assertLast(_next, abi.encodeCall(IGateInputs.ban, (BOB)));
        VM.assertEq(gate.inputCount(), _taken.inputCount + 2);
    }

    function testAReplacedGateSendsOnlyBansAndReclaims() public {
        _prove(1, ALICE, IDENTITY, NOW);
        gate.upgradeApplication(_next, _taken);
        gate.handOver(address(_heir));
        VM.assertEq(gate.successor(), address(_heir));
        _expect(IUpgrades.NotUpgrading.selector);
        gate.carry(new bytes[](0), true);
        bytes[7] memory calls = [
            abi.encodeCall(gate.admit, ("onChain", ALICE)),
            abi.encodeCall(gate.grant, ("onChain", ALICE)),
            abi.encodeCall(gate.revokeAll, (ALICE)),
            abi.encodeCall(gate.retire, ("onChain")),
            abi.encodeCall(gate.setFrozen, (false)),
            abi.encodeCall(gate.upgradeApplication, (_newApplication(), _taken)),
            abi.encodeCall(gate.handOver, (_next))
        ];
        for (uint256 i = 0; i < calls.length; ++i) {
            _expect(IOutbox.GateReplaced.selector);
            gate.multicall(_one(calls[i]));
        }
        _inherit();
        _heir.upgradeApplication(_newApplication(), _taken);
        _heir.carry(new bytes[](0), true);
        VM.prank(MODERATOR);
        gate.ban(ALICE);
        _assertLast(app, abi.encodeCall(IGateInputs.ban, (ALICE)));
        uint64 index = _count(app);
        box.addInput(app, "deposit");
        gate.reclaim(_encoded(app, index));
        _assertLast(app, abi.encodeCall(IGateInputs.reclaim, (index, address(this), "deposit")));
        VM.assertEq(gate.inputCount(), _taken.inputCount);
    }

    function testAGateInheritsOnlyWhatWasHandedToIt() public {
        Former memory former = Former(address(gate), app, _count(app));
        _expect(ISuccession.NotHandedOver.selector);
        _heir.inherit(former, new address[](0));
        gate.handOver(address(_heir));
        IGate other = _newGate(address(0));
        _expect(ISuccession.NotHandedOver.selector);
        other.inherit(former, new address[](0));
        former.application = _next;
        _expect(ISuccession.NotHandedOver.selector);
        _heir.inherit(former, new address[](0));
    }

    function testAGateIsEitherBoundOrASuccessor() public {
        _expect(IOutbox.NotBound.selector);
        _heir.upgradeApplication(_next, _taken);
        _expect(IUpgrades.AlreadyBound.selector);
        gate.inherit(Former(address(_heir), _next, 0), new address[](0));
        gate.handOver(address(_heir));
        _inherit();
        _expect(IUpgrades.AlreadyBound.selector);
        _heir.bindApplication(_next);
        _expect(IUpgrades.ApplicationUsed.selector);
        _heir.upgradeApplication(app, _taken);
    }

    function testNoBanSucceedsThatTheSuccessorWouldMiss() public {
        gate.handOver(address(_heir));
        _expect(ISuccession.MoveUnfinished.selector);
        gate.ban(ALICE);
        _inherit();
        _heir.upgradeApplication(_next, _taken);
        _expect(ISuccession.MoveUnfinished.selector);
        gate.unban(ALICE);
        _heir.carry(new bytes[](0), true);
        gate.ban(ALICE);
        _assertLast(app, abi.encodeCall(IGateInputs.ban, (ALICE)));
    }

    function testAGateHandsOverOnlyToAGateWithNoApplication() public {
        _heir.bindApplication(_next);
        address[5] memory wrong = [address(0), _next, address(box), address(gate), address(_heir)];
        for (uint256 i = 0; i < wrong.length; ++i) {
            VM.expectRevert(abi.encodeWithSelector(ISuccession.NotANewGate.selector, wrong[i]));
            gate.handOver(wrong[i]);
        }
    }

    function testNothingFromTheCutOffOnIsCarried() public {
        gate.ban(ALICE);
        gate.handOver(address(_heir));
        _heir.inherit(Former(address(gate), app, _taken.nextIndex), new address[](0));
        _heir.upgradeApplication(_next, _taken);
        bytes memory ban = _encoded(app, _taken.nextIndex);
        _expect(IUpgrades.NotGateInput.selector);
        _heir.carry(_one(ban), true);
    }

    function testASnapshotWithStateMustBeFromAfterTheActionsStopped() public {
        box.addInput(app, "an action");
        gate.handOver(address(_heir));
        _inherit();
        _taken.stateHash = "state";
        _expect(IUpgrades.NotFrozen.selector);
        _heir.upgradeApplication(_next, _taken);
        ++_taken.nextIndex;
        _heir.upgradeApplication(_next, _taken);
    }

    function testTheOldGatesFreezeHoldsForTheSuccessor() public {
        gate.setFrozen(true);
        _taken = _snapshot();
        _taken.stateHash = "state";
        box.addInput(app, "an action that is refused");
        gate.handOver(address(_heir));
        _inherit();
        _heir.upgradeApplication(_next, _taken);
        _heir.carry(new bytes[](0), true);
        VM.assertEq(_heir.application(), _next);
    }

    function testAnInheritedPolicyKeepsItsPlaceAndAdmitsNobodyUntilItIsPinned() public {
        InheritedPolicy memory inherited = InheritedPolicy(7, 5, 1 days, NOW + 9, true, "scope");
        _expect(ISuccession.NotInheriting.selector);
        _heir.inheritPolicy("p", inherited, "age >= 18");
        gate.handOver(address(_heir));
        _inherit();
        _heir.inheritPolicy("p", inherited, "age >= 18");
        _heir.upgradeApplication(_next, _taken);
        _heir.carry(new bytes[](0), true);
        gate = _heir;
        PolicyStatus memory expected = PolicyStatus(7, 5, 0, 0, "scope", Route.None, true, NOW + 9);
        VM.assertEq(abi.encode(gate.getStatus("p")), abi.encode(expected));
        VM.assertEq(bytes(gate.getConditions("p")), bytes("age >= 18"));
        _expect(IPolicies.EmptyPolicy.selector);
        gate.admit("p", ALICE);
        _expect(ISuccession.NotInheriting.selector);
        gate.inheritPolicy("p", inherited, "");
        gate.pinTerms("p", 1, _ids(1, 1), _terms(false));
        _assertLast(_next, abi.encodeCall(IGateInputs.setPolicy, ("p", 8, 1, false, "")));
    }

    function testRevokedSignersStayRevoked() public {
        address[] memory revoked = new address[](1);
        revoked[0] = BOB;
        gate.handOver(address(_heir));
        _heir.inherit(Former(address(gate), app, _count(app)), revoked);
        _expect(IPasses.SignerRevoked.selector);
        _heir.setPassSigner(BOB);
    }

    function testAGateOfTheFirstVersionLeavesNoInputToCarry() public {
        gate.ban(ALICE);
        VM.mockCallRevert(address(gate), abi.encodeCall(gate.successor, ()), "");
        _inherit();
        _expect(IUpgrades.InvalidSnapshot.selector);
        _heir.upgradeApplication(_next, _taken);
        _taken.inputCount = 0;
        _heir.upgradeApplication(_next, _taken);
        bytes memory ban = _encoded(app, _taken.nextIndex);
        _expect(IUpgrades.InputOutOfOrder.selector);
        _heir.carry(_one(ban), true);
        _heir.carry(new bytes[](0), true);
        VM.assertEq(_heir.application(), _next);
    }

    function _inherit() private {
        _heir.inherit(Former(address(gate), app, _count(app)), new address[](0));
    }
}
