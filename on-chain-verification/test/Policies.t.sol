// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {IGateInputs} from "../contracts/interfaces/IGateInputs.sol";
import {IOnChainRoute} from "../contracts/interfaces/IOnChainRoute.sol";
import {IOutbox} from "../contracts/interfaces/IOutbox.sol";
import {IPasses, Pass} from "../contracts/interfaces/IPasses.sol";
import {IPolicies, Output, PolicyStatus, Role, Route, Terms} from "../contracts/interfaces/IPolicies.sol";
import {IUpgrades} from "../contracts/interfaces/IUpgrades.sol";
import {VM} from "./support/ICheats.sol";
import {Fixture} from "./support/Fixture.sol";

contract PoliciesTest is Fixture {
    function setUp() public {
        _start(false);
        for (uint256 id = 1; id <= 3; ++id) _prove(id, ALICE, IDENTITY, NOW);
    }

    /// @dev Every change from one route to another, since the earlier one must leave nothing behind.
    function testEachWayInTakesOnlyItsOwnRoutes() public {
        uint256 start = VM.snapshotState();
        for (uint8 first = 1; first <= uint8(Route.Machine); ++first) {
            for (uint8 second = 0; second <= uint8(Route.Machine); ++second) {
                _pinOn(Route(first));
                _pinOn(Route(second));
                _assertWaysIn(Route(second));
                VM.revertToState(start);
            }
        }
    }

    function testAnUnknownPolicyTakesNothing() public {
        _expect(IPolicies.UnknownPolicy.selector);
        gate.admit("other", ALICE);
        Pass memory pass = _pass("other", 0);
        _expect(IPolicies.UnknownPolicy.selector);
        gate.admitWithPass(pass, _signPass(SIGNER_KEY, pass));
        _expect(IPolicies.UnknownPolicy.selector);
        _admitBatch("other", _batch(1));
        _expect(IPolicies.UnknownPolicy.selector);
        gate.grant("other", ALICE);
        _expect(IPolicies.UnknownPolicy.selector);
        gate.evict("other");
    }

    function testAGateWithNoVerifierTakesOnlyPasses() public {
        _bindNewGate(address(0));
        VM.assertEq(gate.requests(), address(0));
        Pass memory pass = _pass("offChain", 0);
        gate.admitWithPass(pass, _signPass(SIGNER_KEY, pass));
        VM.assertEq(_lastAttestation().user, ALICE);
        _expect(IPolicies.NoVerifier.selector);
        gate.pinTerms("p", 1, _ids(3, 1), _terms(false));
        _expect(IPolicies.NoVerifier.selector);
        gate.pinTerms("p", 1, _ids(3, 1), _terms(true));
        _expect(IPolicies.NoVerifier.selector);
        gate.pinRules("p", 1, 0, _ids(3, 1), "{}");
        _expect(IPolicies.NoVerifier.selector);
        gate.whiteList(1, app);
        _expect(IPolicies.NoVerifier.selector);
        _submitProof();
        gate.retire("offChain");
        (uint32 revision, , ) = gate.getPolicy("offChain");
        VM.assertEq(revision, 2);
    }

    function testAGateRefusesAVerifierThatIsNone() public {
        _expect(IOutbox.NotAContract.selector);
        this.deployGate(BOB);
        _expect(IPolicies.NotAVerifier.selector);
        this.deployGate(address(box));
    }

    function testAGateIsBoundOnceAndSendsNothingBefore() public {
        gate = _newGate(address(0));
        _expect(IOutbox.NotBound.selector);
        gate.ban(ALICE);
        _expect(IOutbox.NotAContract.selector);
        gate.bindApplication(BOB);
        gate.bindApplication(app);
        _expect(IUpgrades.AlreadyBound.selector);
        gate.bindApplication(address(box));
    }

    function testPinningChecksItsLimits() public {
        gate.pinTerms(string(new bytes(64)), 1, _ids(0, 0), _terms(true));
        _expect(IPolicies.InvalidPolicyName.selector);
        gate.pinTerms(string(new bytes(65)), 1, _ids(0, 0), _terms(true));
        _expect(IPolicies.InvalidPolicyName.selector);
        gate.pinTerms("", 1, _ids(0, 0), _terms(true));
        _expect(IPolicies.ZeroValidity.selector);
        gate.pinTerms("p", 0, _ids(0, 0), _terms(true));
        _expect(IPolicies.EmptyPolicy.selector);
        gate.pinTerms("p", 1, _ids(0, 0), _terms(false));
        Terms memory terms = _terms(true);
        terms.optionNames = string(new bytes(1024));
        gate.pinTerms("p", 1, _ids(0, 0), terms);
        _assertLast(app, abi.encodeCall(IGateInputs.setPolicy, ("p", 1, 1, false, terms.optionNames)));
        terms.optionNames = string(new bytes(1025));
        _assertInvalid(terms, 0);
    }

    function testARequestBelongsToOnePolicyOnce() public {
        _expect(IPolicies.RequestAlreadyPinned.selector);
        gate.pinTerms("p", 1, _ids(1, 1), _terms(false));
        uint256[] memory twice = _ids(3, 2);
        twice[1] = 3;
        _expect(IPolicies.RequestAlreadyPinned.selector);
        gate.pinTerms("p", 1, twice, _terms(false));
        gate.retire("onChain");
        gate.pinTerms("p", 1, _ids(1, 1), _terms(false));
        VM.prank(ALICE);
        gate.whiteList(1, app);
        VM.assertEq(bytes(_lastAttestation().policy), bytes("p"));
    }

    function testTermsMustFitTheirRequests() public {
        Terms memory terms = _terms(true);
        terms.anyOf = new uint16[](1);
        _assertInvalid(terms, 0);
        _assertInvalid(terms, 1);
        terms = _terms(true);
        terms.roles = new Role[](1);
        _assertInvalid(terms, 0);
        _assertInvalid(terms, 2);
        terms.roles[0].linked = true;
        _assertInvalid(terms, 1);
        terms.roles[0].group = 2;
        _assertInvalid(terms, 1);
        delete terms.roles[0];
        terms.outputs = new Output[](1);
        terms.outputs[0].request = 1;
        _assertInvalid(terms, 1);
    }

    /// @dev Every way in which two requests can be a nullifier, optional and linked, with a pass or none.
    function testOnePerPersonNeedsExactlyOneRequiredNullifier() public {
        for (uint256 bits = 0; bits < 128; ++bits) {
            Terms memory terms = _terms(bits >= 64);
            terms.nullifierScope = "scope";
            terms.roles = new Role[](2);
            terms.roles[0] = Role(1, bits & 4 != 0, bits & 1 != 0, bits & 2 != 0, 0);
            terms.roles[1] = Role(1, bits & 32 != 0, bits & 8 != 0, bits & 16 != 0, 0);
            (uint256 first, uint256 second) = (bits & 7, (bits >> 3) & 7);
            bool hasOne = (first == 1 && second % 2 == 0) || (second == 1 && first % 2 == 0);
            bool isFromPass = bits >= 64 && first % 2 == 0 && second % 2 == 0;
            if (hasOne || isFromPass) gate.pinTerms("p", 1, _ids(3, 2), terms);
            else _assertInvalid(terms, 2);
        }
    }

    function testRetiringKeepsOnePerPersonAndPinningKeepsTheLastScope() public {
        Terms memory terms = _terms(true);
        terms.nullifierScope = "scope";
        gate.pinTerms("p", 7, _ids(0, 0), terms);
        gate.retire("p");
        _assertLast(app, abi.encodeCall(IGateInputs.setPolicy, ("p", 2, 7, true, "")));
        gate.pinTerms("p", 7, _ids(0, 0), _terms(true));
        PolicyStatus memory status = gate.getStatus("p");
        VM.assertFalse(status.onePerPerson);
        VM.assertEq(status.nullifierScope, terms.nullifierScope);
    }

    function testConditionsLastUntilTheNextPin() public {
        gate.setConditions("onChain", "age >= 18");
        gate.retire("onChain");
        VM.assertEq(bytes(gate.getConditions("onChain")), bytes("age >= 18"));
        gate.pinTerms("onChain", 1, _ids(3, 1), _terms(false));
        VM.assertEq(bytes(gate.getConditions("onChain")), bytes(""));
    }

    function testFuzzAnEvictionEndsAfterItsGrace(uint32 grace) public {
        gate.retire("onChain");
        gate.evictAfter("onChain", grace);
        _assertLast(app, abi.encodeCall(IGateInputs.evict, ("onChain", NOW + grace)));
        PolicyStatus memory status = gate.getStatus("onChain");
        VM.assertEq(status.firstRevision, 2);
        VM.assertEq(status.evictionEndsAt, NOW + grace);
    }

    function testAMulticallGivesEachPinItsOwnArguments() public {
        bytes[] memory calls = new bytes[](2);
        calls[0] = abi.encodeCall(gate.pinTerms, ("a", 1, _ids(3, 1), _terms(false)));
        calls[1] = abi.encodeCall(gate.pinTerms, ("b", 1, _ids(4, 2), _terms(true)));
        gate.multicall(calls);
        (, , uint256[] memory first) = gate.getPolicy("a");
        (, , uint256[] memory second) = gate.getPolicy("b");
        VM.assertEq(abi.encode(first, second), abi.encode(_ids(3, 1), _ids(4, 2)));
        VM.assertEq(gate.getStatus("b").termsHash, keccak256(abi.encode(_terms(true))));
    }

    function deployGate(address verifier_) public {
        _newGate(verifier_);
    }

    function _pinOn(Route route) private {
        if (route == Route.None) gate.retire("p");
        else if (route == Route.Machine) gate.pinRules("p", 1, 0, _ids(3, 1), "{}");
        else gate.pinTerms("p", 1, _ids(3, route == Route.OffChain ? 0 : 1), _terms(route != Route.OnChain));
    }

    function _assertWaysIn(Route route) private {
        VM.assertEq(uint256(gate.getStatus("p").route), uint256(route));
        VM.assertEq(bytes(gate.getRules("p")).length, route == Route.Machine ? 2 : 0);
        bool takesPass = route == Route.OffChain || route == Route.Mixed;

        if (takesPass) _expect(IOnChainRoute.PassRequired.selector);
        else if (route != Route.OnChain) _expect(IPolicies.EmptyPolicy.selector);
        gate.admit("p", ALICE);

        if (route == Route.Mixed) _expect(IOnChainRoute.PassRequired.selector);
        else if (route != Route.OnChain) _expect(IOnChainRoute.RequestNotPinned.selector);
        VM.prank(ALICE);
        gate.whiteList(3, app);

        Pass memory pass = _pass("p", route == Route.OffChain ? 0 : IDENTITY);
        pass.revision = 2;
        if (!takesPass) _expect(IPasses.PassNotAccepted.selector);
        gate.admitWithPass(pass, _signPass(SIGNER_KEY, pass));

        if (route != Route.OffChain) _expect(IPasses.PassNotAccepted.selector);
        gate.admitBatch("p", 2, _batch(1), DEADLINE, _signBatch(SIGNER_KEY, "p", 2, _batch(1)));
    }

    function _assertInvalid(Terms memory terms, uint256 requestCount) private {
        _expect(IPolicies.InvalidTerms.selector);
        gate.pinTerms("p", 1, _ids(3, requestCount), terms);
    }
}
