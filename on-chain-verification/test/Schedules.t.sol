// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {IGateInputs} from "../contracts/interfaces/IGateInputs.sol";
import {IOnChainRoute} from "../contracts/interfaces/IOnChainRoute.sol";
import {Blank, Generation, IPolicies, Schedule} from "../contracts/interfaces/IPolicies.sol";
import {VM} from "./support/ICheats.sol";
import {Fixture} from "./support/Fixture.sol";

contract SchedulesTest is Fixture {
    function setUp() public {
        _start(false);
        _approve("onChain", _generation(1, 1));
        VM.warp(NOW + 1 days);
    }

    function testARollReplacesThePolicysRequests() public {
        _prove(1, ALICE, IDENTITY, NOW);
        _roll(_generation(1, 1), _ids(0, 0));
        _assertLast(app, abi.encodeCall(IGateInputs.setPolicy, ("onChain", 2, 1 days, false, "")));
        _assertRequests(_ids(100, 1));
        VM.assertEq(verifier.creatorOf(100), gate.requests());
        _expect(IOnChainRoute.NotProved.selector);
        gate.admit("onChain", ALICE);
        _expect(IOnChainRoute.RequestNotPinned.selector);
        gate.whiteList(1, app);
        _prove(100, ALICE, IDENTITY, NOW);
        gate.admit("onChain", ALICE);
        VM.assertEq(_lastAttestation().revision, 2);
    }

    function testOnlyItsOwnRollerAndTheOwnerRollAPolicy() public {
        address[3] memory others = [STRANGER, MODERATOR, VM.addr(SIGNER_KEY)];
        for (uint256 i = 0; i < others.length; ++i) {
            _expect(IPolicies.NotRoller.selector);
            VM.prank(others[i]);
            gate.roll("onChain", _generation(1, 1), new bytes32[](0), _ids(0, 0));
        }
        _expect(IPolicies.NotRoller.selector);
        VM.prank(ROLLER);
        gate.roll("mixed", _generation(1, 1), new bytes32[](0), _ids(0, 0));
        bytes32[] memory proof;
        gate.multicall(_one(abi.encodeCall(gate.roll, ("onChain", _generation(1, 1), proof, _ids(0, 0)))));
        _assertRequests(_ids(100, 1));
    }

    function testAGenerationIsPinnedWhenDueAndNeverAfterALaterOne() public {
        (bytes32 first, bytes32 second) = (_leaf(_generation(1, 1)), _leaf(_generation(2, 1)));
        bytes32 root = keccak256(first < second ? abi.encode(first, second) : abi.encode(second, first));
        gate.setSchedule("onChain", Schedule(ROLLER, NOW, 1 days, 2, 0, root));
        bytes32[] memory proof = new bytes32[](1);
        proof[0] = first;
        VM.warp(NOW + 2 days - 1);
        _expect(IPolicies.GenerationNotDue.selector);
        gate.roll("onChain", _generation(2, 1), proof, _ids(0, 0));
        VM.warp(NOW + 2 days);
        gate.roll("onChain", _generation(2, 1), proof, _ids(0, 0));
        _expect(IPolicies.GenerationNotDue.selector);
        gate.roll("onChain", _generation(2, 1), proof, _ids(0, 0));
        proof[0] = second;
        _expect(IPolicies.GenerationNotDue.selector);
        gate.roll("onChain", _generation(1, 1), proof, _ids(0, 0));
    }

    function testARollerChangesNoPartOfAGeneration() public {
        VM.warp(NOW + 2 days);
        for (uint256 part = 0; part < 4; ++part) {
            Generation memory generation = _generation(1, 1);
            if (part == 0) generation.index = 2;
            if (part == 1) generation.requestIds[0] = 3;
            if (part == 2) generation.calls = new bytes[](0);
            if (part == 3) generation.blanks = new Blank[](1);
            _expect(IPolicies.GenerationNotApproved.selector);
            _roll(generation, _ids(3, 1));
        }
    }

    function testARollKeepsTheNumberOfRequests() public {
        for (uint256 count = 0; count <= 2; count += 2) {
            _approve("onChain", _generation(1, count));
            VM.expectRevert(abi.encodeWithSelector(IPolicies.WrongRequestCount.selector, count, 1));
            _roll(_generation(1, count), _ids(0, 0));
        }
    }

    function testFuzzABlankTakesANewIdButNeverThatOfAnotherRequest(uint48 id) public {
        Generation memory generation = _withBlank(4);
        _approve("onChain", generation);
        VM.expectRevert("id taken");
        _roll(generation, _ids(1 + (id % 9), 1));
        _roll(generation, _ids(10 + uint256(id), 1));
        _assertRequests(_ids(10 + uint256(id), 1));
        VM.assertEq(verifier.creatorOf(10 + uint256(id)), gate.requests());
    }

    function testABlankLiesInsideItsCall() public {
        _approve("onChain", _withBlank(5));
        _expect(IPolicies.InvalidBlank.selector);
        _roll(_withBlank(5), _ids(200, 1));
    }

    function testABlankTakesNoIdThatWouldStopThePolicy() public {
        _approve("onChain", _withBlank(4));
        _expect(IPolicies.InvalidBlank.selector);
        _roll(_withBlank(4), _ids(0, 1));
        _expect(IPolicies.InvalidBlank.selector);
        _roll(_withBlank(4), _ids(2 ** 53, 1));
        _roll(_withBlank(4), _ids(2 ** 53 - 1, 1));
    }

    function testPinningVoidsTheSchedule() public {
        gate.pinTerms("onChain", 1, _ids(3, 1), _terms(false));
        _expect(IPolicies.GenerationNotApproved.selector);
        _roll(_generation(1, 1), _ids(0, 0));
    }

    function testARollRevivesNoPolicyThatIsRetiredOrStopped() public {
        verifier.disable(1);
        _expect(IPolicies.RequestDisabled.selector);
        _roll(_generation(1, 1), _ids(0, 0));
        gate.retire("onChain");
        _approve("onChain", _generation(1, 0));
        _expect(IPolicies.GenerationNotApproved.selector);
        _roll(_generation(1, 0), _ids(0, 0));
    }

    function testAMixedPolicyStillNeedsAPassAfterARoll() public {
        _approve("mixed", _generation(1, 1));
        gate.roll("mixed", _generation(1, 1), new bytes32[](0), _ids(0, 0));
        _prove(100, ALICE, IDENTITY, NOW);
        _expect(IOnChainRoute.PassRequired.selector);
        gate.admit("mixed", ALICE);
    }

    /// @dev In a tree of one leaf, the leaf is the root.
    function _approve(string memory policy, Generation memory generation) private {
        gate.setSchedule(policy, Schedule(ROLLER, NOW, 1 days, 1, 0, _leaf(generation)));
    }

    function _roll(Generation memory generation, uint256[] memory ids) private {
        VM.prank(ROLLER);
        gate.roll("onChain", generation, new bytes32[](0), ids);
    }

    function _assertRequests(uint256[] memory expected) private view {
        (, , uint256[] memory ids) = gate.getPolicy("onChain");
        VM.assertEq(abi.encode(ids), abi.encode(expected));
    }

    function _withBlank(uint32 offset) private view returns (Generation memory generation) {
        generation = _generation(1, 1);
        generation.blanks = new Blank[](1);
        generation.blanks[0].offset = offset;
    }

    function _generation(uint32 index, uint256 count) private view returns (Generation memory generation) {
        generation = Generation(index, new bytes[](count), _ids(100 * index, count), new Blank[](0));
        for (uint256 i = 0; i < count; ++i) {
            generation.calls[i] = abi.encodeCall(verifier.register, (generation.requestIds[i]));
        }
    }

    function _leaf(Generation memory generation) private pure returns (bytes32) {
        return keccak256(abi.encode(keccak256(abi.encode(generation))));
    }
}
