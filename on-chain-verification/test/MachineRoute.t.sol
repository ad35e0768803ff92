// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {ForwardedProof, IGateInputs, Layout} from "../contracts/interfaces/IGateInputs.sol";
import {
    AuthResponse,
    IMachineRoute,
    LegacyResponse,
    Response
} from "../contracts/interfaces/IMachineRoute.sol";
import {MtpV2Signal, SigV2Signal, V3Signal} from "../contracts/routes/Signals.sol";
import {VM} from "./support/ICheats.sol";
import {Fixture} from "./support/Fixture.sol";

contract MachineRouteTest is Fixture {
    /// @dev An id is little-endian, so these two are of the type that the State contract supports.
    uint256 private constant HOLDER = 0xAA1201;
    uint256 private constant ISSUER = 0xBB1201;
    uint256 private constant OLD_ROOT = 51;
    uint256 private constant ISSUING_STATE = 61;
    uint256 private constant LATER_STATE = 62;

    function setUp() public {
        _start(false);
        state.addRoot(OLD_ROOT);
        state.addRoot(OLD_ROOT + 1);
        state.addState(ISSUER, ISSUING_STATE, NOW - 100);
        state.addState(ISSUER, LATER_STATE, NOW - 50);
    }

    function testEachLayoutIsForwardedWithTheFactsOfItsSignals() public {
        uint256[][3] memory signals = [_sigV2(), _mtpV2(), _v3()];
        for (uint8 layout = 0; layout < 3; ++layout) {
            VM.prank(ALICE);
            gate.submitResponse(AuthResponse("embeddedAuth", ""), _responses(signals[layout], 1, ""), "");
            _assertLast(app, _input(Layout(layout), signals[layout]));
        }
    }

    function testTheOlderCallsGiveTheSameInputInsideAMulticallToo() public {
        LegacyResponse[] memory responses = new LegacyResponse[](1);
        responses[0] = LegacyResponse(100, _responses(_sigV2(), 1, "")[0].proof, "");
        uint256[2] memory a = [uint256(1), 2];
        uint256[2][2] memory b = [[uint256(3), 4], [uint256(5), 6]];
        bytes[] memory calls = new bytes[](2);
        calls[0] = abi.encodeCall(gate.submitZKPResponseV2, (responses, ""));
        calls[1] = abi.encodeCall(gate.submitZKPResponse, (100, _mtpV2(), a, b, [uint256(7), 8]));
        VM.prank(ALICE);
        gate.multicall(calls);
        VM.assertEq(_open(_encoded(app, _count(app) - 2)).payload, _input(Layout.SigV2, _sigV2()));
        _assertLast(app, _input(Layout.MtpV2, _mtpV2()));
    }

    function testWhatTheStateContractDoesNotKnowIsMarkedSo() public {
        uint256[] memory signals = _v3();
        signals[uint256(V3Signal.GistRoot)] = 1;
        signals[uint256(V3Signal.IssuerId)] = HOLDER;
        ForwardedProof memory proof = _forward(_responses(signals, 1, ""))[0];
        VM.assertEq(proof.gistRootReplacedAt, type(uint256).max);
        VM.assertEq(proof.nonRevocationStateReplacedAt, type(uint256).max);
        VM.assertFalse(proof.isIssuerStateKnown);
    }

    function testACallHoldsFrom1To8ProofsOfAKnownShape() public {
        VM.assertEq(_forward(_responses(_v3(), 8, "")).length, 8);
        AuthResponse memory auth = AuthResponse("embeddedAuth", "");
        _expect(IMachineRoute.WrongProofCount.selector);
        gate.submitResponse(auth, _responses(_v3(), 9, ""), "");
        _expect(IMachineRoute.WrongProofCount.selector);
        gate.submitResponse(auth, new Response[](0), "");
        _expect(IMachineRoute.WrongSignalCount.selector);
        gate.submitResponse(auth, _responses(_ids(0, 15), 1, ""), "");
        _expect(IMachineRoute.AuthMethodNotTaken.selector);
        gate.submitResponse(AuthResponse("authV2", ""), _responses(_v3(), 1, ""), "");
        VM.expectRevert("not signed by the oracle");
        gate.submitResponse(auth, _responses(_v3(), 1, ""), "states of another chain");
    }

    function testLongMetadataCannotSwellAnInput() public {
        VM.assertEq(_forward(_responses(_v3(), 1, new bytes(128)))[0].metadata.length, 128);
        VM.assertEq(_forward(_responses(_v3(), 1, new bytes(129)))[0].metadata.length, 0);
    }

    function testRulesHaveLimits() public {
        _expect(IMachineRoute.InvalidRules.selector);
        gate.pinRules("p", 1, 0, _ids(1, 1), string(new bytes(32_769)));
        _expect(IMachineRoute.InvalidRules.selector);
        gate.pinRules("p", 1, 0, _ids(1, 1), "");
        _expect(IMachineRoute.InvalidRules.selector);
        gate.pinRules("p", 1, 0, _ids(1, 9), "{}");
        _expect(IMachineRoute.InvalidRules.selector);
        gate.pinRules("p", 1, 0, _ids(1, 0), "{}");
        gate.pinRules("p", 1, 0, _ids(1, 8), "{}");
        _assertLast(app, abi.encodeCall(IGateInputs.setRules, ("p", 1, _ids(1, 8), "{}")));
    }

    function _forward(Response[] memory responses) private returns (ForwardedProof[] memory proofs) {
        gate.submitResponse(AuthResponse("embeddedAuth", ""), responses, "");
        (, proofs) = abi.decode(_argumentsOf(_last(app).payload), (address, ForwardedProof[]));
    }

    function _input(Layout layout, uint256[] memory signals) private pure returns (bytes memory) {
        ForwardedProof[] memory proofs = new ForwardedProof[](1);
        proofs[0] = ForwardedProof(100, layout, signals, _points(), "", NOW, true, NOW - 50);
        return abi.encodeCall(IGateInputs.prove, (ALICE, proofs));
    }

    function _responses(
        uint256[] memory signals,
        uint256 count,
        bytes memory metadata
    ) private pure returns (Response[] memory responses) {
        responses = new Response[](count);
        for (uint256 i = 0; i < count; ++i) {
            responses[i] = Response(100 + i, abi.encode(signals, _points()), metadata);
        }
    }

    function _points() private pure returns (uint256[8] memory) {
        return [uint256(1), 2, 3, 4, 5, 6, 7, 8];
    }

    function _sigV2() private pure returns (uint256[] memory signals) {
        signals = new uint256[](11);
        signals[uint256(SigV2Signal.RequestId)] = 100;
        signals[uint256(SigV2Signal.UserId)] = HOLDER;
        signals[uint256(SigV2Signal.GistRoot)] = OLD_ROOT;
        signals[uint256(SigV2Signal.IssuerId)] = ISSUER;
        signals[uint256(SigV2Signal.IssuerState)] = ISSUING_STATE;
        signals[uint256(SigV2Signal.NonRevocationState)] = LATER_STATE;
    }

    function _mtpV2() private pure returns (uint256[] memory signals) {
        signals = new uint256[](11);
        signals[uint256(MtpV2Signal.RequestId)] = 100;
        signals[uint256(MtpV2Signal.UserId)] = HOLDER;
        signals[uint256(MtpV2Signal.GistRoot)] = OLD_ROOT;
        signals[uint256(MtpV2Signal.IssuerId)] = ISSUER;
        signals[uint256(MtpV2Signal.IssuerState)] = ISSUING_STATE;
        signals[uint256(MtpV2Signal.NonRevocationState)] = LATER_STATE;
    }

    function _v3() private pure returns (uint256[] memory signals) {
        signals = new uint256[](14);
        signals[uint256(V3Signal.RequestId)] = 100;
        signals[uint256(V3Signal.UserId)] = HOLDER;
        signals[uint256(V3Signal.GistRoot)] = OLD_ROOT;
        signals[uint256(V3Signal.IssuerId)] = ISSUER;
        signals[uint256(V3Signal.IssuerState)] = ISSUING_STATE;
        signals[uint256(V3Signal.NonRevocationState)] = LATER_STATE;
    }
}
