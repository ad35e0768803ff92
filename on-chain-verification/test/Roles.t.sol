// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {IGateInputs} from "../contracts/interfaces/IGateInputs.sol";
import {IModeration} from "../contracts/interfaces/IModeration.sol";
import {IOutbox} from "../contracts/interfaces/IOutbox.sol";
import {Pass} from "../contracts/interfaces/IPasses.sol";
import {Schedule} from "../contracts/interfaces/IPolicies.sol";
import {InheritedPolicy} from "../contracts/interfaces/ISuccession.sol";
import {Former} from "../contracts/interfaces/IUpgrades.sol";
import {IVeilgate} from "../contracts/interfaces/IVeilgate.sol";
import {VM} from "./support/ICheats.sol";
import {Fixture} from "./support/Fixture.sol";
import {IGate} from "./support/IGate.sol";

contract RolesTest is Fixture {
    string private constant SNAPSHOT = "(bytes32,bytes32,uint64,uint64,uint64,uint64)";

    bytes[] private _ownerCalls;
    bytes[] private _moderatorCalls;

    function setUp() public {
        _start(false);
        gate.setSchedule("onChain", Schedule(ROLLER, NOW, 1 days, 1, 0, "root"));
        _listOwnerCalls();
        _moderatorCalls.push(abi.encodeCall(gate.pause, ()));
        _moderatorCalls.push(abi.encodeCall(gate.revoke, ("onChain", ALICE)));
        _moderatorCalls.push(abi.encodeCall(gate.revokeAll, (ALICE)));
        _moderatorCalls.push(abi.encodeCall(gate.ban, (ALICE)));
    }

    function testNoOnlineKeyHasAPowerOfTheOwner() public {
        address[3] memory keys = [MODERATOR, ROLLER, VM.addr(SIGNER_KEY)];
        for (uint256 i = 0; i < keys.length; ++i) {
            _assertRefused(keys[i], _ownerCalls, IGate.OwnableUnauthorizedAccount.selector);
        }
    }

    function testFuzzAStrangerHasNoRole(address stranger) public {
        if (stranger == address(this) || stranger == MODERATOR) stranger = STRANGER;
        _assertRefused(stranger, _ownerCalls, IGate.OwnableUnauthorizedAccount.selector);
        _assertRefused(stranger, _moderatorCalls, IModeration.NotModerator.selector);
    }

    function testTheRollerAndTheSignerDoNotModerate() public {
        _assertRefused(ROLLER, _moderatorCalls, IModeration.NotModerator.selector);
        _assertRefused(VM.addr(SIGNER_KEY), _moderatorCalls, IModeration.NotModerator.selector);
    }

    function testAReplacedModeratorHasNoPower() public {
        gate.setModerator(BOB);
        VM.assertEq(gate.moderator(), BOB);
        _assertRefused(MODERATOR, _moderatorCalls, IModeration.NotModerator.selector);
    }

    function testTheModeratorAndTheOwnerRevokeAndBanWhetherPausedOrNot() public {
        _moderate(MODERATOR);
        _moderate(address(this));
        VM.prank(MODERATOR);
        gate.pause();
        _moderate(MODERATOR);
        _moderate(address(this));
    }

    function testTheOwnerGrantsAndUnbans() public {
        gate.grant("onChain", ALICE);
        _assertLast(app, abi.encodeCall(IGateInputs.grant, ("onChain", ALICE)));
        gate.addToWhiteList(ALICE);
        _assertLast(app, abi.encodeCall(IGateInputs.addToWhiteList, (ALICE)));
        gate.unban(ALICE);
        _assertLast(app, abi.encodeCall(IGateInputs.unban, (ALICE)));
    }

    function testAPauseStopsEveryWayInUntilTheOwnerResumes() public {
        _prove(1, ALICE, IDENTITY, NOW);
        _prove(2, ALICE, IDENTITY, NOW);
        bytes[] memory ways = _waysIn();
        VM.prank(MODERATOR);
        gate.pause();
        VM.assertTrue(gate.isPaused());
        uint64 count = _count(app);
        for (uint256 i = 0; i < ways.length; ++i) {
            address sender = i < 2 ? address(this) : ALICE;
            VM.assertEq(_failure(sender, address(gate), ways[i]), abi.encodePacked(IOutbox.Paused.selector));
        }
        gate.resume();
        for (uint256 i = 0; i < ways.length; ++i) {
            VM.prank(i < 2 ? address(this) : ALICE);
            gate.multicall(_one(ways[i]));
        }
        VM.assertEq(_count(app), count + ways.length);
    }

    function testAPauseStopsNothingThatEndsAnAdmissionOrReturnsADeposit() public {
        gate.pause();
        address signer = VM.addr(SIGNER_KEY);
        _void(SIGNER_KEY, _voided(1));
        _assertLast(app, abi.encodeCall(IGateInputs.voidPasses, ("offChain", signer, _voided(1))));
        gate.revokePassSigner(signer);
        _assertLast(app, abi.encodeCall(IGateInputs.revokeSigner, (signer)));
        gate.evict("onChain");
        _assertLast(app, abi.encodeCall(IGateInputs.evict, ("onChain", NOW)));
        uint64 index = _count(app);
        box.addInput(app, "deposit");
        gate.reclaim(_encoded(app, index));
        _assertLast(app, abi.encodeCall(IGateInputs.reclaim, (index, address(this), "deposit")));
    }

    function testOwnershipMovesInTwoStepsAndIsNeverRenounced() public {
        _expect(IVeilgate.OwnerRequired.selector);
        gate.renounceOwnership();
        gate.transferOwnership(BOB);
        _assertRefused(BOB, _ownerCalls, IGate.OwnableUnauthorizedAccount.selector);
        VM.prank(BOB);
        gate.acceptOwnership();
        VM.assertEq(gate.owner(), BOB);
        _assertRefused(address(this), _ownerCalls, IGate.OwnableUnauthorizedAccount.selector);
    }

    function testOnlyTheGateChangesItsParts() public {
        (address history, address requests) = (gate.history(), gate.requests());
        _assertOnlyGate(history, "bind(address)");
        _assertOnlyGate(history, "inherit((address,address,uint64))");
        _assertOnlyGate(history, "setFrozen(address,bool)");
        _assertOnlyGate(history, string.concat("start(address,address,", SNAPSHOT, ",uint64)"));
        _assertOnlyGate(history, "take(bytes[],uint64,bool)");
        _assertOnlyGate(history, "leave(address)");
        _assertOnlyGate(history, "dismiss(address)");
        _assertOnlyGate(requests, "pin(bytes)");
        _assertOnlyGate(requests, "unpin(string)");
        _assertOnlyGate(requests, "roll(bytes,bytes32)");
    }

    function _moderate(address sender) private {
        VM.prank(sender);
        gate.revoke("onChain", ALICE);
        _assertLast(app, abi.encodeCall(IGateInputs.revoke, ("onChain", ALICE)));
        VM.prank(sender);
        gate.revokeAll(ALICE);
        _assertLast(app, abi.encodeCall(IGateInputs.revokeAll, (ALICE)));
        VM.prank(sender);
        gate.ban(ALICE);
        _assertLast(app, abi.encodeCall(IGateInputs.ban, (ALICE)));
    }

    /// @dev Each call is tried alone, and inside a multicall.
    function _assertRefused(address sender, bytes[] memory calls, bytes4 selector) private {
        bytes memory expected = abi.encodeWithSelector(selector, sender);
        for (uint256 i = 0; i < calls.length; ++i) {
            VM.assertEq(_failure(sender, address(gate), calls[i]), expected);
            bytes memory wrapped = abi.encodeCall(gate.multicall, (_one(calls[i])));
            VM.assertEq(_failure(sender, address(gate), wrapped), expected);
        }
    }

    /// @dev Zeros are valid arguments of each of these functions.
    function _assertOnlyGate(address part, string memory signature) private {
        bytes memory call = bytes.concat(abi.encodeWithSignature(signature), new bytes(320));
        VM.assertEq(_failure(address(this), part, call), abi.encodeWithSignature("NotGate(address)", this));
    }

    function _failure(address sender, address target, bytes memory call) private returns (bytes memory) {
        VM.prank(sender);
        // solhint-disable-next-line avoid-low-level-calls
        (bool hasSucceeded, bytes memory answer) = target.call(call);
        VM.assertFalse(hasSucceeded);
        return answer;
    }

    function _listOwnerCalls() private {
        Schedule memory schedule;
        InheritedPolicy memory inherited;
        _ownerCalls.push(abi.encodeCall(gate.pinTerms, ("onChain", 1, _ids(3, 1), _terms(false))));
        _ownerCalls.push(abi.encodeCall(gate.pinRules, ("onChain", 1, 0, _ids(3, 1), "{}")));
        _ownerCalls.push(abi.encodeCall(gate.setConditions, ("onChain", "")));
        _ownerCalls.push(abi.encodeCall(gate.retire, ("onChain")));
        _ownerCalls.push(abi.encodeCall(gate.evict, ("onChain")));
        _ownerCalls.push(abi.encodeCall(gate.evictAfter, ("onChain", 1)));
        _ownerCalls.push(abi.encodeCall(gate.setSchedule, ("onChain", schedule)));
        _ownerCalls.push(abi.encodeCall(gate.setPassSigner, (BOB)));
        _ownerCalls.push(abi.encodeCall(gate.revokePassSigner, (BOB)));
        _ownerCalls.push(abi.encodeCall(gate.setModerator, (BOB)));
        _ownerCalls.push(abi.encodeCall(gate.resume, ()));
        _ownerCalls.push(abi.encodeCall(gate.addToWhiteList, (BOB)));
        _ownerCalls.push(abi.encodeCall(gate.grant, ("onChain", BOB)));
        _ownerCalls.push(abi.encodeCall(gate.unban, (BOB)));
        _ownerCalls.push(abi.encodeCall(gate.setVerifierDid, ("did")));
        _ownerCalls.push(abi.encodeCall(gate.bindApplication, (app)));
        _ownerCalls.push(abi.encodeCall(gate.setFrozen, (true)));
        _ownerCalls.push(abi.encodeCall(gate.upgradeApplication, (app, _snapshot())));
        _ownerCalls.push(abi.encodeCall(gate.carry, (new bytes[](0), true)));
        _ownerCalls.push(abi.encodeCall(gate.dismiss, (app)));
        _ownerCalls.push(abi.encodeCall(gate.handOver, (app)));
        _ownerCalls.push(abi.encodeCall(gate.inherit, (Former(app, app, 0), new address[](0))));
        _ownerCalls.push(abi.encodeCall(gate.inheritPolicy, ("onChain", inherited, "")));
        _ownerCalls.push(abi.encodeCall(gate.transferOwnership, (BOB)));
    }

    /// @dev The first two are the owner's.
    function _waysIn() private view returns (bytes[] memory ways) {
        (Pass memory offChain, Pass memory mixed) = (_pass("offChain", 0), _pass("mixed", IDENTITY));
        bytes memory signature = _signBatch(SIGNER_KEY, "offChain", 1, _batch(1));
        uint256[2] memory point;
        ways = new bytes[](8);
        ways[0] = abi.encodeCall(gate.grant, ("onChain", ALICE));
        ways[1] = abi.encodeCall(gate.addToWhiteList, (ALICE));
        ways[2] = abi.encodeCall(gate.admit, ("onChain", ALICE));
        ways[3] = abi.encodeCall(gate.whiteList, (1, app));
        ways[4] = abi.encodeCall(gate.admitWithPass, (offChain, _signPass(SIGNER_KEY, offChain)));
        ways[5] = abi.encodeCall(gate.admitWithPass, (mixed, _signPass(SIGNER_KEY, mixed)));
        ways[6] = abi.encodeCall(gate.admitBatch, ("offChain", 1, _batch(1), DEADLINE, signature));
        ways[7] = abi.encodeCall(gate.submitZKPResponse, (100, _ids(0, 11), point, [point, point], point));
    }
}
