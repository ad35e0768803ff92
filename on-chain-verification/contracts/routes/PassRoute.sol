// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import {Signers} from "../admin/Signers.sol";
import {Attestation, BatchedPass, IGateInputs, VoidedPass} from "../interfaces/IGateInputs.sol";
import {IPasses, Pass} from "../interfaces/IPasses.sol";
import {Route} from "../interfaces/IPolicies.sol";
import {OnChainRoute} from "./OnChainRoute.sol";

/// @title Takes the gateway's passes
/// @notice It spends no pass: one that is sent twice is refused by the backend, which knows its time.
abstract contract PassRoute is OnChainRoute, Signers {
    // These texts are hashed when they are compiled.
    // solhint-disable gas-small-strings
    bytes32 private constant DOMAIN_TYPE =
        keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");
    bytes32 private constant PASS_TYPE =
        keccak256(
            "Pass(address user,string policy,uint32 revision,uint64 provedAt,uint64 expiresAt,"
            "uint256 userId,uint256 nullifier,uint16 options,uint64 deadline)"
        );
    bytes32 private constant BATCH_TYPE =
        keccak256("PassBatch(string policy,uint32 revision,bytes32 passesHash,uint64 deadline)");
    bytes32 private constant VOID_TYPE =
        keccak256("VoidPasses(string policy,bytes32 passesHash,uint64 deadline)");
    // solhint-enable gas-small-strings

    uint256 private constant MAX_PASSES = 256;
    /// @dev In a batched pass, `expiresAt` and `options` lie to the right of `provedAt`.
    uint256 private constant PROVED_AT_SHIFT = 40 + 16;
    uint256 private constant USER_SHIFT = 40 + 40 + 16;

    mapping(bytes32 signedVoiding => bool) private _isSent;

    // Read from calldata, the pass would take more of the gate's limited code.
    // solhint-disable gas-calldata-parameters
    /// @inheritdoc IPasses
    function admitWithPass(Pass memory pass, bytes calldata signature) external returns (bytes32) {
        Policy storage pinned = _knownPolicy(pass.policy);
        if (pinned.route == Route.OffChain) {
            if (pass.userId != 0) revert IdentityNotNeeded();
        } else if (pinned.route != Route.Mixed) {
            revert PassNotAccepted(pass.policy);
        }
        if (pass.revision != pinned.revision) revert RevisionMismatch(pinned.revision, pass.revision);

        Attestation memory attestation;
        attestation.signer = _requireSigner(_hashPass(pass), pass.deadline, signature);
        attestation.user = pass.user;
        attestation.policy = pass.policy;
        attestation.provedAt = pass.provedAt;
        attestation.expiresAt = pass.expiresAt;
        attestation.userId = pass.userId;
        attestation.nullifier = pass.nullifier;
        attestation.options = pass.options;
        return _attest(pinned, attestation);
    }
    // solhint-enable gas-calldata-parameters

    /// @inheritdoc IPasses
    function admitBatch(
        string calldata policy,
        uint32 revision,
        BatchedPass[] calldata passes,
        uint64 deadline,
        bytes calldata signature
    ) external returns (bytes32) {
        Policy storage pinned = _knownPolicy(policy);
        if (pinned.route != Route.OffChain) revert PassNotAccepted(policy);
        if (revision != pinned.revision) revert RevisionMismatch(pinned.revision, revision);
        _checkCount(passes.length);
        bytes32 passesHash = keccak256(abi.encode(passes));
        bytes32 batch = keccak256(
            abi.encode(BATCH_TYPE, keccak256(bytes(policy)), revision, passesHash, deadline)
        );
        address signer = _requireSigner(batch, deadline, signature);
        _logEach(abi.encode(policy, revision, 0), passes, pinned.onePerPerson);
        return _sendAdmission(abi.encodeCall(IGateInputs.attestBatch, (policy, revision, signer, passes)));
    }

    /// @inheritdoc IPasses
    function voidPasses(
        string calldata policy,
        VoidedPass[] calldata passes,
        uint64 deadline,
        bytes calldata signature
    ) external returns (bytes32) {
        _knownPolicy(policy);
        _checkCount(passes.length);
        bytes32 voiding = keccak256(
            abi.encode(VOID_TYPE, keccak256(bytes(policy)), keccak256(abi.encode(passes)), deadline)
        );
        address signer = _recover(voiding, deadline, signature);
        if (_standings[signer] != Standing.Trusted) revert PassNotSigned();
        // A pause lets this input through, so a stranger who could repeat it could hold off an upgrade's end.
        bytes32 signedVoiding = keccak256(abi.encode(signer, voiding));
        if (_isSent[signedVoiding]) return 0;
        _isSent[signedVoiding] = true;
        return _send(abi.encodeCall(IGateInputs.voidPasses, (policy, signer, passes)));
    }

    /// @dev Logs `Attested` for each pass, with its `provedAt` put in the third word of `data`. A loop of
    /// `emit` would encode the policy's name again for each, which costs each person 230 gas more.
    function _logEach(bytes memory data, BatchedPass[] calldata passes, bool needsNullifier) private {
        bytes32 topic = Attested.selector;
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            let end := add(passes.offset, mul(passes.length, 0x40))
            for {
                let pass := passes.offset
            } lt(pass, end) {
                pass := add(pass, 0x40)
            } {
                // A revert would cost the others their admissions. The backend refuses this pass alone.
                if and(needsNullifier, iszero(calldataload(add(pass, 0x20)))) {
                    continue
                }
                let packed := calldataload(pass)
                mstore(add(data, 0x60), and(shr(PROVED_AT_SHIFT, packed), 0xffffffffff))
                log2(add(data, 0x20), mload(data), topic, shr(USER_SHIFT, packed))
            }
        }
    }

    function _requireSigner(
        bytes32 message,
        uint64 deadline,
        bytes calldata signature
    ) private view returns (address signer) {
        signer = _recover(message, deadline, signature);
        // A malformed signature recovers to zero, which is also the signer of a gate that has none.
        if (signer == address(0) || signer != _signer) revert PassNotSigned();
    }

    function _recover(
        bytes32 message,
        uint64 deadline,
        bytes calldata signature
    ) private view returns (address signer) {
        if (block.timestamp > deadline) revert PassExpired(deadline);
        // OpenZeppelin's EIP712 gives the same domain, in far more of the gate's limited code.
        bytes32 domain = keccak256(
            abi.encode(DOMAIN_TYPE, keccak256("Veilgate"), keccak256("2"), block.chainid, address(this))
        );
        (signer, , ) = ECDSA.tryRecover(MessageHashUtils.toTypedDataHash(domain, message), signature);
    }

    function _checkCount(uint256 count) private pure {
        if (count == 0 || count > MAX_PASSES) revert WrongPassCount(count, MAX_PASSES);
    }

    function _hashPass(Pass memory pass) private pure returns (bytes32) {
        return
            keccak256(
                abi.encode(
                    PASS_TYPE,
                    pass.user,
                    keccak256(bytes(pass.policy)),
                    pass.revision,
                    pass.provedAt,
                    pass.expiresAt,
                    pass.userId,
                    pass.nullifier,
                    pass.options,
                    pass.deadline
                )
            );
    }
}
