// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Attestation, Disclosure, IGateInputs} from "../contracts/interfaces/IGateInputs.sol";
import {IOnChainRoute} from "../contracts/interfaces/IOnChainRoute.sol";
import {Pass} from "../contracts/interfaces/IPasses.sol";
import {IPolicies, Output, Role, Terms} from "../contracts/interfaces/IPolicies.sol";
import {VM} from "./support/ICheats.sol";
import {Fixture} from "./support/Fixture.sol";

/// @dev The policy "p" has the requests from 3 on.
contract OnChainRouteTest is Fixture {
    function setUp() public virtual {
        _start(false);
    }

    function testFuzzAnAttestationHasTheTimeOfItsOldestProof(uint64 first, uint64 second) public {
        gate.pinTerms("p", 1, _ids(3, 2), _terms(false));
        _prove(3, ALICE, IDENTITY, first);
        _prove(4, ALICE, IDENTITY, second);
        VM.prank(STRANGER);
        gate.admit("p", ALICE);
        Attestation memory expected;
        (expected.user, expected.policy, expected.revision, expected.userId) = (ALICE, "p", 1, IDENTITY);
        expected.provedAt = first < second ? first : second;
        _assertLast(app, abi.encodeCall(IGateInputs.attest, (expected)));
    }

    function testEveryRequestNeedsAProofFromOneAddressAndIdentity() public {
        _prove(3, ALICE, IDENTITY, NOW);
        _prove(4, BOB, IDENTITY, NOW);
        _prove(3, STRANGER, IDENTITY, NOW);
        _prove(4, STRANGER, IDENTITY + 1, NOW);
        // A policy with no roles takes a path of its own.
        for (uint256 roles = 0; roles <= 2; roles += 2) {
            gate.pinTerms("p", 1, _ids(3, 2), _withRoles(roles, false));
            VM.expectRevert(abi.encodeWithSelector(IOnChainRoute.NotProved.selector, 4, ALICE));
            VM.prank(ALICE);
            gate.whiteList(3, app);
            _expect(IOnChainRoute.IdentityMismatch.selector);
            gate.admit("p", STRANGER);
        }
    }

    function testWhiteListTakesOnlyTheBoundApplication() public {
        _expect(IOnChainRoute.WrongApplication.selector);
        gate.whiteList(1, BOB);
    }

    function testADisabledRequestStopsItsPolicyEvenIfOptional() public {
        Terms memory terms = _withRoles(2, false);
        terms.roles[1].optional = true;
        gate.pinTerms("p", 1, _ids(3, 2), terms);
        _prove(1, ALICE, IDENTITY, NOW);
        _prove(3, ALICE, IDENTITY, NOW);
        verifier.disable(1);
        verifier.disable(4);
        _expect(IPolicies.RequestDisabled.selector);
        gate.admit("onChain", ALICE);
        _expect(IPolicies.RequestDisabled.selector);
        gate.admit("p", ALICE);
        _expect(IPolicies.RequestDisabled.selector);
        gate.pinTerms("onChain", 1, _ids(1, 1), _terms(false));
    }

    function testOptionalRequestsAloneAdmitNobodyWhoProvedNone() public {
        Terms memory terms = _withRoles(1, false);
        terms.roles[0].optional = true;
        gate.pinTerms("p", 1, _ids(3, 1), terms);
        _expect(IPolicies.EmptyPolicy.selector);
        gate.admit("p", ALICE);
    }

    function testAnyOfNeedsOneAlternativeOfEachSet() public {
        Terms memory terms = _withRoles(4, false);
        for (uint256 i = 0; i < 4; ++i) terms.roles[i] = Role(0, false, false, true, uint16(1 << i));
        terms.anyOf = new uint16[](2);
        (terms.anyOf[0], terms.anyOf[1]) = (3, 12);
        gate.pinTerms("p", 1, _ids(3, 4), terms);
        for (uint160 proved = 0; proved < 16; ++proved) {
            address user = _userWhoProved(proved);
            bool isMet = proved & 3 != 0 && proved & 12 != 0;
            bytes4 refusal = IOnChainRoute.NoAlternativeProved.selector;
            if (!isMet) VM.expectRevert(abi.encodeWithSelector(refusal, proved & 3 == 0 ? 0 : 1));
            gate.admit("p", user);
            if (isMet) VM.assertEq(_lastAttestation().options, proved);
        }
    }

    function testAnAlternativeOfTwoRequestsNeedsBoth() public {
        Terms memory terms = _withRoles(2, false);
        for (uint256 i = 0; i < 2; ++i) terms.roles[i] = Role(0, false, false, true, 1);
        terms.anyOf = new uint16[](1);
        terms.anyOf[0] = 1;
        gate.pinTerms("p", 1, _ids(3, 2), terms);
        for (uint160 proved = 0; proved < 4; ++proved) {
            address user = _userWhoProved(proved);
            if (proved != 3) _expect(IOnChainRoute.NoAlternativeProved.selector);
            gate.admit("p", user);
        }
        VM.assertEq(_lastAttestation().options, 1);
    }

    function testAnAlternativeFromAnEarlierScanNeitherCountsNorDatesTheAttestation() public {
        Terms memory terms = _withRoles(3, false);
        (terms.roles[1], terms.roles[2]) = (Role(0, false, false, true, 1), Role(0, false, false, true, 2));
        terms.anyOf = new uint16[](1);
        terms.anyOf[0] = 3;
        gate.pinTerms("p", 1, _ids(3, 3), terms);
        _prove(3, ALICE, IDENTITY, NOW);
        _prove(4, ALICE, IDENTITY, NOW - 301);
        // While it is the only one, it is needed.
        _assertAdmits(1, NOW - 301);
        _prove(5, ALICE, IDENTITY, NOW);
        _assertAdmits(2, NOW);
        _prove(4, ALICE, IDENTITY, NOW - 300);
        _assertAdmits(3, NOW - 300);
        // Nor does the proof of a wallet that she has since lost stand in her way.
        _prove(4, ALICE, IDENTITY + 1, NOW - 301);
        _assertAdmits(2, NOW);
    }

    function testHalfAnOptionDisclosesNothing() public {
        Terms memory terms = _withRoles(3, false);
        (terms.roles[1], terms.roles[2]) = (Role(0, false, false, true, 1), Role(0, false, false, true, 1));
        terms.outputs = new Output[](1);
        terms.outputs[0] = Output(1, "userID", "value");
        gate.pinTerms("p", 1, _ids(3, 3), terms);
        _prove(3, ALICE, IDENTITY, NOW);
        _prove(4, ALICE, IDENTITY, NOW);
        _assertAdmits(0, NOW);
        VM.assertEq(_lastAttestation().disclosed.length, 0);
        _prove(5, ALICE, IDENTITY, NOW);
        _assertAdmits(1, NOW);
        VM.assertEq(_lastAttestation().disclosed.length, 1);
    }

    function testFuzzAPassHasNoSayInTheOptionOfARequest(uint16 claimed, bool isProved) public {
        Terms memory terms = _withRoles(1, true);
        terms.roles[0] = Role(0, false, false, true, 1);
        gate.pinTerms("p", 1, _ids(3, 1), terms);
        if (isProved) _prove(3, ALICE, IDENTITY, NOW);
        Pass memory pass = _pass("p", IDENTITY);
        pass.options = claimed;
        gate.admitWithPass(pass, _signPass(SIGNER_KEY, pass));
        VM.assertEq(_lastAttestation().options, (claimed & 0xfffe) | (isProved ? 1 : 0));
    }

    function testAMixedPolicyNeedsItsRequestsFromTheIdentityOfThePass() public {
        Pass memory pass = _pass("mixed", IDENTITY);
        _expect(IOnChainRoute.NotProved.selector);
        gate.admitWithPass(pass, _signPass(SIGNER_KEY, pass));
        _prove(2, ALICE, IDENTITY, NOW - 600);
        gate.admitWithPass(pass, _signPass(SIGNER_KEY, pass));
        Attestation memory attestation = _lastAttestation();
        VM.assertEq(attestation.provedAt, NOW - 600);
        VM.assertEq(attestation.signer, VM.addr(SIGNER_KEY));
        for (pass.userId = 0; pass.userId < 2; ++pass.userId) {
            _expect(IOnChainRoute.IdentityMismatch.selector);
            gate.admitWithPass(pass, _signPass(SIGNER_KEY, pass));
        }
    }

    function testTheNullifierOfARequestIsNotZeroAndOverridesThatOfAPass() public {
        Terms memory terms = _withRoles(1, true);
        (terms.nullifierScope, terms.roles[0].nullifier) = ("scope", true);
        gate.pinTerms("p", 1, _ids(3, 1), terms);
        Pass memory pass = _pass("p", IDENTITY);
        pass.nullifier = 1;
        _prove(3, ALICE, IDENTITY, NOW);
        verifier.store(3, ALICE, "nullifier", 0);
        _expect(IPolicies.ZeroNullifier.selector);
        gate.admitWithPass(pass, _signPass(SIGNER_KEY, pass));
        verifier.store(3, ALICE, "nullifier", 42);
        gate.admitWithPass(pass, _signPass(SIGNER_KEY, pass));
        VM.assertEq(_lastAttestation().nullifier, 42);
    }

    function testALinkedProofCountsOnlyBesideOneOfTheSameCredential() public {
        Terms memory terms = _withRoles(2, false);
        terms.roles[0] = Role(1, true, false, false, 0);
        terms.roles[1] = Role(1, false, false, true, 0);
        gate.pinTerms("p", 1, _ids(3, 2), terms);
        verifier.store(3, ALICE, "linkID", 5);
        _expect(IOnChainRoute.LinkedProofAlone.selector);
        gate.admit("p", ALICE);
        _prove(4, ALICE, IDENTITY, NOW);
        for (uint256 linkId = 0; linkId <= 5; ++linkId) {
            verifier.store(4, ALICE, "linkID", linkId);
            if (linkId != 5) _expect(IOnChainRoute.LinkMismatch.selector);
            gate.admit("p", ALICE);
        }
        VM.assertEq(_lastAttestation().userId, IDENTITY);
    }

    function testOnlyProvedRequestsDiscloseValues() public {
        Terms memory terms = _withRoles(2, false);
        terms.roles[0].optional = true;
        terms.outputs = new Output[](2);
        terms.outputs[0] = Output(0, "operatorOutput", "city");
        terms.outputs[1] = Output(1, "operatorOutput", "country");
        gate.pinTerms("p", 1, _ids(3, 2), terms);
        _prove(4, ALICE, IDENTITY, NOW);
        verifier.store(4, ALICE, "operatorOutput", 840);
        gate.admit("p", ALICE);
        Disclosure[] memory expected = new Disclosure[](1);
        expected[0] = Disclosure("country", 840);
        VM.assertEq(abi.encode(_lastAttestation().disclosed), abi.encode(expected));
    }

    /// @dev Each bit stands for one of the policy's requests.
    function _assertAdmits(uint16 options, uint256 provedAt) private {
        gate.admit("p", ALICE);
        Attestation memory attestation = _lastAttestation();
        VM.assertEq(attestation.options, options);
        VM.assertEq(attestation.provedAt, provedAt);
    }

    function _userWhoProved(uint160 bits) private returns (address user) {
        user = address(0x1000 + bits);
        for (uint256 i = 0; i < 4; ++i) {
            if ((bits >> i) & 1 == 1) _prove(3 + i, user, IDENTITY, NOW);
        }
    }

    function _withRoles(uint256 count, bool needsPass) private pure returns (Terms memory terms) {
        terms = _terms(needsPass);
        terms.roles = new Role[](count);
    }
}
