// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Attestation, BatchedPass, IGateInputs} from "../contracts/interfaces/IGateInputs.sol";
import {IPasses, Pass} from "../contracts/interfaces/IPasses.sol";
import {IPolicies, Terms} from "../contracts/interfaces/IPolicies.sol";
import {ICheats, VM} from "./support/ICheats.sol";
import {Fixture} from "./support/Fixture.sol";

contract PassesTest is Fixture {
    address private _signer;

    function setUp() public {
        _start(false);
        _signer = VM.addr(SIGNER_KEY);
    }

    function testFuzzAPassBecomesItsAttestation(Pass memory pass) public {
        (pass.policy, pass.revision, pass.userId, pass.deadline) = ("offChain", 1, 0, NOW);
        VM.prank(STRANGER);
        bytes32 hash = gate.admitWithPass(pass, _signPass(SIGNER_KEY, pass));
        Attestation memory expected;
        (expected.user, expected.policy, expected.revision) = (pass.user, "offChain", 1);
        (expected.provedAt, expected.expiresAt) = (pass.provedAt, pass.expiresAt);
        (expected.nullifier, expected.signer, expected.options) = (pass.nullifier, _signer, pass.options);
        _assertLast(app, abi.encodeCall(IGateInputs.attest, (expected)));
        VM.assertEq(hash, box.getInputHash(app, _count(app) - 1));
    }

    function testAWhollyOffChainPassPublishesNoIdentity() public {
        _assertRefused(_pass("offChain", IDENTITY), IPasses.IdentityNotNeeded.selector);
    }

    function testTheSignatureCoversEveryField() public {
        gate.pinTerms("other", 1, _ids(3, 1), _terms(true));
        bytes memory signature = _signPass(SIGNER_KEY, _pass("mixed", IDENTITY));
        for (uint256 field = 0; field < 9; ++field) {
            Pass memory pass = _pass("mixed", IDENTITY);
            if (field == 0) pass.user = BOB;
            if (field == 1) pass.policy = "other";
            if (field == 2) ++pass.provedAt;
            if (field == 3) ++pass.expiresAt;
            if (field == 4) ++pass.userId;
            if (field == 5) ++pass.nullifier;
            if (field == 6) ++pass.options;
            if (field == 7) ++pass.deadline;
            if (field == 8) {
                gate.pinTerms("mixed", 1, _ids(2, 1), _terms(true));
                ++pass.revision;
            }
            _expect(IPasses.PassNotSigned.selector);
            gate.admitWithPass(pass, signature);
        }
    }

    function testAPassIsForOneChainAndOneGate() public {
        Pass memory pass = _pass("offChain", 0);
        (bytes memory signature, uint256 chain) = (_signPass(SIGNER_KEY, pass), block.chainid);
        VM.chainId(chain + 1);
        _expect(IPasses.PassNotSigned.selector);
        gate.admitWithPass(pass, signature);
        VM.chainId(chain);
        _bindNewGate(address(0));
        _expect(IPasses.PassNotSigned.selector);
        gate.admitWithPass(pass, signature);
    }

    function testNothingIsTakenAfterItsDeadline() public {
        VM.warp(DEADLINE + 1);
        _assertRefused(_pass("offChain", 0), IPasses.PassExpired.selector);
        _expect(IPasses.PassExpired.selector);
        _admitBatch("offChain", _batch(1));
        _expect(IPasses.PassExpired.selector);
        _void(SIGNER_KEY, _voided(1));
    }

    function testANewRevisionEndsUnsentPasses() public {
        gate.pinTerms("offChain", 1, _ids(0, 0), _terms(true));
        _assertRefused(_pass("offChain", 0), IPasses.RevisionMismatch.selector);
        _expect(IPasses.RevisionMismatch.selector);
        _admitBatch("offChain", _batch(1));
    }

    function testFuzzAGateWithNoSignerTakesNoSignature(bytes memory signature) public {
        gate.setPassSigner(address(0));
        _expect(IPasses.PassNotSigned.selector);
        gate.admitWithPass(_pass("offChain", 0), signature);
        _expect(IPasses.PassNotSigned.selector);
        gate.admitBatch("offChain", 1, _batch(1), DEADLINE, signature);
        _expect(IPasses.PassNotSigned.selector);
        gate.voidPasses("offChain", _voided(1), DEADLINE, signature);
    }

    function testOnePerPersonAttestsNoPassWithoutANullifierAndSparesTheRestOfItsBatch() public {
        Terms memory terms = _terms(true);
        terms.nullifierScope = "scope";
        gate.pinTerms("p", 1, _ids(0, 0), terms);
        _assertRefused(_pass("p", 0), IPolicies.ZeroNullifier.selector);
        BatchedPass[] memory passes = _batch(3);
        passes[1].nullifier = 0;
        _readLogs();
        _admitBatch("p", passes);
        ICheats.Log[] memory logs = VM.getRecordedLogs();
        // The last is the InputBox's.
        VM.assertEq(logs.length, 3);
        VM.assertEq(logs[0].topics[1], bytes32(uint256(1)));
        VM.assertEq(logs[1].topics[1], bytes32(uint256(3)));
    }

    function testABatchHoldsFrom1To256Passes() public {
        _admitBatch("offChain", _batch(256));
        _assertLast(app, abi.encodeCall(IGateInputs.attestBatch, ("offChain", 1, _signer, _batch(256))));
        VM.expectRevert(abi.encodeWithSelector(IPasses.WrongPassCount.selector, 257, 256));
        _admitBatch("offChain", _batch(257));
        _expect(IPasses.WrongPassCount.selector);
        _admitBatch("offChain", _batch(0));
    }

    function testFuzzABatchLogsEachAddressWithItsTime(BatchedPass[3] memory rows, bool hasLongName) public {
        string memory policy = hasLongName ? "a-policy-whose-name-takes-more-than-one-word" : "p";
        gate.pinTerms(policy, 1, _ids(0, 0), _terms(true));
        BatchedPass[] memory passes = new BatchedPass[](3);
        (passes[0], passes[1], passes[2]) = (rows[0], rows[1], rows[2]);
        passes[1].nullifier = 0;
        _readLogs();
        _admitBatch(policy, passes);
        ICheats.Log[] memory logs = VM.getRecordedLogs();
        VM.assertEq(logs.length, 4);
        for (uint256 i = 0; i < 3; ++i) {
            bytes32 packed = passes[i].packed;
            VM.assertEq(logs[i].topics[0], keccak256("Attested(address,string,uint32,uint64)"));
            VM.assertEq(logs[i].topics[1], bytes32(abi.encode(address(bytes20(packed)))));
            VM.assertEq(logs[i].data, abi.encode(policy, 1, uint40(bytes5(packed << 160))));
        }
    }

    function testTheSignatureOfAListCoversItsPassesAndItsPolicy() public {
        gate.pinTerms("other", 1, _ids(0, 0), _terms(true));
        bytes memory signature = _signBatch(SIGNER_KEY, "offChain", 1, _batch(2));
        _expect(IPasses.PassNotSigned.selector);
        gate.admitBatch("offChain", 1, _batch(3), DEADLINE, signature);
        _expect(IPasses.PassNotSigned.selector);
        gate.admitBatch("other", 1, _batch(2), DEADLINE, signature);
        signature = _signVoiding(SIGNER_KEY, "offChain", _voided(2));
        _expect(IPasses.PassNotSigned.selector);
        gate.voidPasses("offChain", _voided(3), DEADLINE, signature);
        _expect(IPasses.PassNotSigned.selector);
        gate.voidPasses("other", _voided(2), DEADLINE, signature);
    }

    function testAVoidingHoldsFrom1To256Passes() public {
        _void(SIGNER_KEY, _voided(256));
        _assertLast(app, abi.encodeCall(IGateInputs.voidPasses, ("offChain", _signer, _voided(256))));
        VM.expectRevert(abi.encodeWithSelector(IPasses.WrongPassCount.selector, 257, 256));
        _void(SIGNER_KEY, _voided(257));
        _expect(IPasses.WrongPassCount.selector);
        _void(SIGNER_KEY, _voided(0));
    }

    function testAnEarlierSignerOnlyTakesItsOwnPassesBack() public {
        _expect(IPasses.PassNotSigned.selector);
        _void(OTHER_KEY, _voided(1));
        gate.setPassSigner(VM.addr(OTHER_KEY));
        _assertRefused(_pass("offChain", 0), IPasses.PassNotSigned.selector);
        _expect(IPasses.PassNotSigned.selector);
        _admitBatch("offChain", _batch(1));
        _void(SIGNER_KEY, _voided(1));
        _assertLast(app, abi.encodeCall(IGateInputs.voidPasses, ("offChain", _signer, _voided(1))));
    }

    function testAVoidingIsSentOnceForEachKey() public {
        bytes32 hash = _void(SIGNER_KEY, _voided(1));
        uint64 count = _count(app);
        VM.assertEq(hash, box.getInputHash(app, count - 1));
        VM.assertEq(_void(SIGNER_KEY, _voided(1)), bytes32(0));
        VM.assertEq(_count(app), count);
        gate.setPassSigner(VM.addr(OTHER_KEY));
        _void(OTHER_KEY, _voided(1));
        VM.assertEq(_count(app), count + 1);
    }

    function testARevokedSignerDoesNothingEverAgain() public {
        gate.revokePassSigner(_signer);
        VM.assertEq(gate.passSigner(), address(0));
        _assertRefused(_pass("offChain", 0), IPasses.PassNotSigned.selector);
        _expect(IPasses.PassNotSigned.selector);
        _void(SIGNER_KEY, _voided(1));
        _expect(IPasses.SignerRevoked.selector);
        gate.setPassSigner(_signer);
        _expect(IPasses.ZeroSigner.selector);
        gate.revokePassSigner(address(0));
    }

    function _assertRefused(Pass memory pass, bytes4 selector) private {
        _expect(selector);
        gate.admitWithPass(pass, _signPass(SIGNER_KEY, pass));
    }
}
