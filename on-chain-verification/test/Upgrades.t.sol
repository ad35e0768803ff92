// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {IGateInputs, PastInput} from "../contracts/interfaces/IGateInputs.sol";
import {IOutbox} from "../contracts/interfaces/IOutbox.sol";
import {IPolicies, Output, Role, Terms} from "../contracts/interfaces/IPolicies.sol";
import {IUpgrades, Snapshot} from "../contracts/interfaces/IUpgrades.sol";
import {VM} from "./support/ICheats.sol";
import {Fixture} from "./support/Fixture.sol";

contract UpgradesTest is Fixture {
    address private _next;
    Snapshot private _taken;

    function setUp() public {
        _start(false);
        (_next, _taken) = (_newApplication(), _snapshot());
    }

    function testAnUpgradeCarriesEachInputWithItsTimeAndThenSwitches() public {
        gate.ban(ALICE);
        gate.upgradeApplication(_next, _taken);
        VM.warp(NOW + 5);
        gate.grant("onChain", BOB);
        VM.warp(NOW + 10);
        gate.carry(_since(), true);
        PastInput[] memory past = new PastInput[](2);
        past[0] = PastInput(NOW, abi.encodeCall(IGateInputs.ban, (ALICE)));
        past[1] = PastInput(NOW + 5, abi.encodeCall(IGateInputs.grant, ("onChain", BOB)));
        _assertLast(_next, abi.encodeCall(IGateInputs.replay, (_taken.hash, _taken.inputCount, past, true)));
        _assertLast(app, abi.encodeCall(IGateInputs.supersede, (_next)));
        VM.assertEq(gate.application(), _next);
        VM.assertEq(gate.inputCount(), _taken.inputCount + 2);
        VM.assertFalse(gate.isUpgrading());
        _expect(IUpgrades.NotUpgrading.selector);
        gate.carry(new bytes[](0), true);
    }

    function testABanJustBeforeTheLastCarryKeepsTheUpgradeOpen() public {
        gate.upgradeApplication(_next, _taken);
        gate.ban(ALICE);
        bytes[] memory known = _since();
        gate.ban(BOB);
        gate.carry(known, true);
        VM.assertEq(gate.application(), app);
        gate.carry(_one(_since()[1]), false);
        VM.assertEq(gate.application(), app);
        gate.carry(new bytes[](0), true);
        VM.assertEq(gate.application(), _next);
    }

    function testNoStrangerHoldsOffTheEndOfAnUpgradeDuringAPause() public {
        _void(SIGNER_KEY, _voided(1));
        gate.upgradeApplication(_next, _taken);
        gate.pause();
        bytes[] memory known = _since();
        VM.prank(STRANGER);
        _void(SIGNER_KEY, _voided(1));
        VM.prank(STRANGER);
        gate.reclaim(known[0]);
        gate.carry(known, true);
        VM.assertEq(gate.application(), _next);
    }

    function testNoInputIsCarriedTwiceOrOutOfOrder() public {
        gate.ban(ALICE);
        gate.unban(ALICE);
        gate.upgradeApplication(_next, _taken);
        bytes[] memory inputs = _since();
        _assertNotCarried(_encoded(app, _taken.nextIndex - 1), IUpgrades.InputOutOfOrder.selector);
        gate.carry(_one(inputs[1]), true);
        _assertNotCarried(inputs[0], IUpgrades.InputOutOfOrder.selector);
        _assertNotCarried(inputs[1], IUpgrades.InputOutOfOrder.selector);
        VM.assertEq(gate.application(), app);
    }

    function testOnlyTheGatesCountedInputsToItsApplicationAreCarried() public {
        address first = app;
        _upgrade();
        gate.upgradeApplication(_next, _taken);
        gate.ban(ALICE);
        _assertNotCarried(_encoded(first, _count(first) - 1), IUpgrades.NotGateInput.selector);
        box.addInput(app, abi.encodeCall(IGateInputs.unban, (ALICE)));
        gate.setFrozen(true);
        gate.reclaim(_encoded(app, 0));
        for (uint256 index = 0; index < _count(app); ++index) {
            if (index != 1) _assertNotCarried(_encoded(app, index), IUpgrades.NotGateInput.selector);
        }
    }

    function testFuzzAnAlteredInputIsNotCarried(uint256 place, uint8 bit) public {
        gate.ban(ALICE);
        gate.upgradeApplication(_next, _taken);
        bytes memory input = _since()[0];
        input[place % input.length] ^= bytes1(uint8(1) << (bit % 8));
        // Some changes break the encoding, and fail with no error's name.
        try gate.carry(_one(input), true) {
            revert("An altered input was carried.");
        } catch {
            VM.assertEq(_count(_next), 0);
        }
    }

    function testAnUpgradeNeedsAnUnusedApplicationAndAPossibleSnapshot() public {
        _expect(IOutbox.NotAContract.selector);
        gate.upgradeApplication(BOB, _taken);
        _expect(IUpgrades.ApplicationUsed.selector);
        gate.upgradeApplication(app, _taken);
        for (uint256 fault = 0; fault < 3; ++fault) {
            Snapshot memory snapshot = _taken;
            if (fault == 0) snapshot.hash = 0;
            if (fault == 1) ++snapshot.inputCount;
            if (fault == 2) ++snapshot.nextIndex;
            _expect(IUpgrades.InvalidSnapshot.selector);
            gate.upgradeApplication(_next, snapshot);
        }
        gate.upgradeApplication(_next, _taken);
        gate.upgradeApplication(_newApplication(), _taken);
        _expect(IUpgrades.ApplicationUsed.selector);
        gate.upgradeApplication(_next, _taken);
    }

    function testASnapshotWithStateNeedsAFreezeFromBeforeIt() public {
        _taken.stateHash = "state";
        _expect(IUpgrades.NotFrozen.selector);
        gate.upgradeApplication(_next, _taken);
        gate.setFrozen(true);
        _assertLast(app, abi.encodeCall(IGateInputs.setFrozen, (true)));
        _expect(IUpgrades.NotFrozen.selector);
        gate.upgradeApplication(_next, _taken);
        ++_taken.nextIndex;
        gate.setFrozen(true);
        gate.upgradeApplication(_next, _taken);
        gate.carry(new bytes[](0), true);
        // The freeze was the former application's.
        app = _next;
        for (uint256 i = 0; i < _taken.nextIndex; ++i) gate.ban(ALICE);
        Snapshot memory later = _snapshot();
        later.stateHash = "state";
        _next = _newApplication();
        _expect(IUpgrades.NotFrozen.selector);
        gate.upgradeApplication(_next, later);
    }

    function testEndingAFreezeCancelsTheUpgradeAndOutdatesItsSnapshot() public {
        gate.setFrozen(true);
        _taken = _snapshot();
        _taken.stateHash = "state";
        gate.upgradeApplication(_next, _taken);
        gate.setFrozen(false);
        _expect(IUpgrades.NotUpgrading.selector);
        gate.carry(new bytes[](0), true);
        gate.setFrozen(true);
        _next = _newApplication();
        _expect(IUpgrades.NotFrozen.selector);
        gate.upgradeApplication(_next, _taken);
    }

    function testTheLargestCountedInputsFitInAReplay() public {
        string memory name = string(new bytes(64));
        gate.pinRules(name, 1, 0, _ids(1, 8), string(new bytes(32_768)));
        _admitBatch("offChain", _batch(256));
        _void(SIGNER_KEY, _voided(256));
        Terms memory terms;
        (terms.roles, terms.outputs) = (new Role[](1), new Output[](1));
        // With this field, the outputs take 32,768 bytes when encoded.
        terms.outputs[0] = Output(0, "userID", string(new bytes(32_480)));
        gate.pinTerms(name, 1, _ids(3, 1), terms);
        _prove(3, ALICE, IDENTITY, NOW);
        gate.admit(name, ALICE);
        terms.outputs[0].field = string(new bytes(32_481));
        _expect(IPolicies.InvalidTerms.selector);
        gate.pinTerms(name, 1, _ids(3, 1), terms);

        gate.upgradeApplication(_next, _taken);
        bytes[] memory inputs = _since();
        for (uint256 i = 0; i < inputs.length; ++i) gate.carry(_one(inputs[i]), true);
        VM.assertEq(gate.application(), _next);
    }

    function testFormerApplicationsHearOfBansAndOfNothingElse() public {
        address[2] memory formers = [_upgrade(), _upgrade()];
        uint64 count = gate.inputCount();
        VM.prank(MODERATOR);
        gate.ban(ALICE);
        gate.revokeAll(BOB);
        gate.grant("onChain", BOB);
        for (uint256 i = 0; i < 2; ++i) _assertLast(formers[i], abi.encodeCall(IGateInputs.ban, (ALICE)));
        VM.assertEq(gate.inputCount(), count + 3);
        gate.dismiss(formers[0]);
        gate.unban(ALICE);
        _assertLast(formers[0], abi.encodeCall(IGateInputs.ban, (ALICE)));
        _assertLast(formers[1], abi.encodeCall(IGateInputs.unban, (ALICE)));
    }

    function testAFormerApplicationThatTakesNoInputStopsNeitherAnUpgradeNorABan() public {
        VM.mockCallRevert(address(box), abi.encodeWithSelector(box.addInput.selector, app), "foreclosed");
        address[3] memory formers = [_upgrade(), _upgrade(), _upgrade()];
        // The call for the second one runs an invalid instruction, which burns all the gas that it is given.
        bytes memory ban = abi.encodeCall(IGateInputs.ban, (ALICE));
        VM.etch(address(0xFE), hex"fe");
        VM.mockFunction(address(box), address(0xFE), abi.encodeCall(box.addInput, (formers[1], ban)));
        gate.ban{gas: 700_000}(ALICE);
        _assertLast(app, ban);
        _assertLast(formers[1], abi.encodeCall(IGateInputs.supersede, (formers[2])));
        _assertLast(formers[2], ban);
    }

    /// @dev A gas estimate settles on the least gas with which the call succeeds.
    function testNoAmountOfGasLetsABanSucceedWithoutReachingAFormerApplication() public {
        address former = _upgrade();
        _expect(IUpgrades.TooLittleGas.selector);
        gate.ban{gas: 200_000}(ALICE);
        (uint64 before, uint256 bans) = (_count(former), 0);
        for (uint256 gas = 40_000; gas < 400_000; gas += 1000) {
            // solhint-disable-next-line avoid-low-level-calls
            (bool hasSucceeded, ) = address(gate).call{gas: gas}(abi.encodeCall(gate.ban, (ALICE)));
            if (hasSucceeded) ++bans;
        }
        VM.assertTrue(bans > 0);
        VM.assertEq(_count(former), before + bans);
    }

    function _upgrade() private returns (address former) {
        gate.upgradeApplication(_next, _taken);
        gate.carry(_since(), true);
        VM.assertEq(gate.application(), _next);
        (former, app) = (app, _next);
        (_next, _taken) = (_newApplication(), _snapshot());
    }

    function _since() private returns (bytes[] memory) {
        return _encodedFrom(app, _taken.nextIndex);
    }

    function _assertNotCarried(bytes memory input, bytes4 selector) private {
        _expect(selector);
        gate.carry(_one(input), true);
    }
}
