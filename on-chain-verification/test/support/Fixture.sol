// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Attestation, BatchedPass, IGateInputs, VoidedPass} from "../../contracts/interfaces/IGateInputs.sol";
import {Pass} from "../../contracts/interfaces/IPasses.sol";
import {Terms} from "../../contracts/interfaces/IPolicies.sol";
import {Snapshot} from "../../contracts/interfaces/IUpgrades.sol";
import {VM} from "./ICheats.sol";
import {IGate} from "./IGate.sol";
import {Inputs} from "./Inputs.sol";
import {MockState} from "./MockState.sol";
import {MockVerifier} from "./MockVerifier.sol";

/// @dev A bound gate that this contract owns, with a moderator, a pass signer, and a policy on each route:
/// "onChain" has request 1, "mixed" has request 2, and "offChain" and "machine" have none on the verifier.
abstract contract Fixture is Inputs {
    address internal constant ALICE = address(0xA11CE);
    address internal constant BOB = address(0xB0B);
    address internal constant MODERATOR = address(0x30D);
    address internal constant ROLLER = address(0x2011);
    address internal constant STRANGER = address(0x57);
    uint256 internal constant SIGNER_KEY = 1;
    uint256 internal constant OTHER_KEY = 2;
    uint256 internal constant IDENTITY = 777;
    uint64 internal constant NOW = 1_800_000_000;
    uint64 internal constant DEADLINE = NOW + 1 hours;

    IGate internal gate;
    MockVerifier internal verifier;
    MockState internal state;
    address internal app;

    function _start(bool isLegacy) internal {
        VM.warp(NOW);
        _deployInputBox();
        state = MockState(_deploy("MockState.sol", ""));
        verifier = MockVerifier(_deploy("MockVerifier.sol", abi.encode(isLegacy, state)));
        for (uint256 id = 1; id < 10; ++id) verifier.register(id);
        _bindNewGate(address(verifier));
        gate.pinTerms("onChain", 1 days, _ids(1, 1), _terms(false));
        gate.pinTerms("mixed", 1 days, _ids(2, 1), _terms(true));
        gate.pinRules("machine", 1 days, 0, _ids(100, 1), "{}");
    }

    function _bindNewGate(address verifier_) internal {
        (gate, app) = (_newGate(verifier_), _newApplication());
        gate.bindApplication(app);
        gate.setModerator(MODERATOR);
        gate.setPassSigner(VM.addr(SIGNER_KEY));
        gate.pinTerms("offChain", 1 days, _ids(0, 0), _terms(true));
    }

    function _newGate(address verifier_) internal returns (IGate) {
        bytes memory args = abi.encode(verifier_, box, address(this));
        return IGate(_deploy("cache/forge/Veilgate.json", args));
    }

    function _prove(uint256 requestId, address user, uint256 identity, uint256 time) internal {
        verifier.store(requestId, user, "userID", identity);
        verifier.store(requestId, user, "timestamp", time);
    }

    function _admitBatch(string memory policy, BatchedPass[] memory passes) internal {
        gate.admitBatch(policy, 1, passes, DEADLINE, _signBatch(SIGNER_KEY, policy, 1, passes));
    }

    function _void(uint256 key, VoidedPass[] memory passes) internal returns (bytes32) {
        return gate.voidPasses("offChain", passes, DEADLINE, _signVoiding(key, "offChain", passes));
    }

    /// @dev As a wallet would, for the policy "machine". The gate checks no proof.
    function _submitProof() internal {
        uint256[2] memory point;
        gate.submitZKPResponse(100, new uint256[](11), point, [point, point], point);
    }

    function _assertLast(address application, bytes memory payload) internal {
        Input memory input = _last(application);
        VM.assertEq(input.sender, address(gate));
        VM.assertEq(input.payload, payload);
    }

    function _lastAttestation() internal returns (Attestation memory) {
        bytes memory payload = _last(app).payload;
        VM.assertEq(bytes4(payload), bytes32(IGateInputs.attest.selector));
        return abi.decode(_argumentsOf(payload), (Attestation));
    }

    function _expect(bytes4 errorSelector) internal {
        VM.expectPartialRevert(errorSelector);
    }

    /// @dev An honest snapshot of this moment, with no state of the dApp's.
    function _snapshot() internal view returns (Snapshot memory snapshot) {
        snapshot.hash = sha256(abi.encode(app, _count(app)));
        (snapshot.inputCount, snapshot.nextIndex) = (gate.inputCount(), _count(app));
    }

    function _signPass(uint256 key, Pass memory pass) internal view returns (bytes memory) {
        bytes32 kind = keccak256(
            "Pass(address user,string policy,uint32 revision,uint64 provedAt,uint64 expiresAt,"
            "uint256 userId,uint256 nullifier,uint16 options,uint64 deadline)"
        );
        bytes memory who = abi.encode(kind, pass.user, keccak256(bytes(pass.policy)), pass.revision);
        bytes memory when = abi.encode(pass.provedAt, pass.expiresAt);
        bytes memory rest = abi.encode(pass.userId, pass.nullifier, pass.options, pass.deadline);
        return _sign(key, bytes.concat(who, when, rest));
    }

    function _signBatch(
        uint256 key,
        string memory policy,
        uint32 revision,
        BatchedPass[] memory passes
    ) internal view returns (bytes memory) {
        bytes32 kind = keccak256(
            "PassBatch(string policy,uint32 revision,bytes32 passesHash,uint64 deadline)"
        );
        bytes32 passesHash = keccak256(abi.encode(passes));
        return _sign(key, abi.encode(kind, keccak256(bytes(policy)), revision, passesHash, DEADLINE));
    }

    function _signVoiding(
        uint256 key,
        string memory policy,
        VoidedPass[] memory passes
    ) internal view returns (bytes memory) {
        bytes32 kind = keccak256("VoidPasses(string policy,bytes32 passesHash,uint64 deadline)");
        bytes32 passesHash = keccak256(abi.encode(passes));
        return _sign(key, abi.encode(kind, keccak256(bytes(policy)), passesHash, DEADLINE));
    }

    function _pass(string memory policy, uint256 userId) internal pure returns (Pass memory) {
        return Pass(ALICE, policy, 1, NOW - 60, 0, userId, 0, 0, DEADLINE);
    }

    function _batch(uint256 count) internal pure returns (BatchedPass[] memory passes) {
        passes = new BatchedPass[](count);
        for (uint160 i = 0; i < count; ++i) {
            bytes32 packed = bytes32(abi.encodePacked(i + 1, uint40(NOW - i), uint40(DEADLINE), uint16(3)));
            passes[i] = BatchedPass(packed, i + 1);
        }
    }

    function _voided(uint256 count) internal pure returns (VoidedPass[] memory passes) {
        passes = new VoidedPass[](count);
        for (uint160 i = 0; i < count; ++i) passes[i] = VoidedPass(address(i + 1), NOW);
    }

    function _terms(bool needsPass) internal pure returns (Terms memory terms) {
        if (needsPass) terms.passDigest = keccak256("queries");
    }

    function _ids(uint256 first, uint256 count) internal pure returns (uint256[] memory ids) {
        ids = new uint256[](count);
        for (uint256 i = 0; i < count; ++i) ids[i] = first + i;
    }

    function _sign(uint256 key, bytes memory message) private view returns (bytes memory) {
        bytes32 kind = keccak256(
            "EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)"
        );
        bytes memory domain = abi.encode(kind, keccak256("Veilgate"), keccak256("2"), block.chainid, gate);
        bytes32 digest = keccak256(abi.encodePacked(hex"1901", keccak256(domain), keccak256(message)));
        (uint8 v, bytes32 r, bytes32 s) = VM.sign(key, digest);
        return abi.encodePacked(r, s, v);
    }
}
