// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {BatchedPass, VoidedPass} from "./IGateInputs.sol";

/// @notice The gateway's word that an address's owner has proved a policy's off-chain queries.
/// @dev It is signed by EIP-712, under the name "Veilgate", the version "2", the chain and the gate.
/// @param user The address to admit.
/// @param policy The policy's name.
/// @param revision The revision that was met.
/// @param provedAt The timestamp inside the oldest off-chain proof.
/// @param expiresAt The admission lasts no longer than this. Zero leaves that to the policy.
/// @param userId The iden3 identity that made the proofs, if the policy is mixed. Otherwise it must be zero.
/// @param nullifier Zero unless the policy gives one person one address.
/// @param options A bit for each optional query or alternative that was proved.
/// @param deadline The last second at which the gate takes it.
// The order is the wire format, and it is never stored.
// solhint-disable-next-line gas-struct-packing
struct Pass {
    address user;
    string policy;
    uint32 revision;
    uint64 provedAt;
    uint64 expiresAt;
    uint256 userId;
    uint256 nullifier;
    uint16 options;
    uint64 deadline;
}

/// @title The route on which the gateway checks proofs
/// @notice The signer's key can admit anyone to a policy's off-chain queries, and take its own passes back.
/// It can do nothing else.
interface IPasses {
    /// @notice The gate takes passes from another key.
    /// @param signer Its address; zero for none.
    event PassSignerSet(address indexed signer);

    /// @notice The owner ended the admissions that a key gave.
    /// @param signer Its address.
    event PassSignerRevoked(address indexed signer);

    /// @notice The pass's deadline has gone by.
    error PassExpired(uint64 deadline);
    /// @notice The signature is not the signer's for this pass, gate and chain.
    error PassNotSigned();
    /// @notice The policy's route does not take this kind of pass, so the signer has no say in it.
    error PassNotAccepted(string policy);
    /// @notice The pass is for another revision than the current one.
    error RevisionMismatch(uint32 current, uint32 revision);
    /// @notice The policy is wholly off chain, so its pass must not publish the holder's identity.
    error IdentityNotNeeded();
    /// @notice A call holds from 1 to `limit` passes.
    error WrongPassCount(uint256 count, uint256 limit);
    /// @notice A revoked key can never sign again.
    error SignerRevoked(address signer);
    /// @notice The zero address is nobody's key.
    error ZeroSigner();

    /// @notice Attests a pass, together with the policy's requests if it has any. Anyone may call it.
    /// @param pass What the gateway vouches for.
    /// @param signature The signer's, by EIP-712.
    /// @return The input's hash.
    function admitWithPass(Pass calldata pass, bytes calldata signature) external returns (bytes32);

    /// @notice Attests the passes of several people in one input. Anyone may call it.
    /// @dev No single pass makes it revert. One that lacks a nullifier which the policy needs gets no event.
    /// @param policy The name of a policy that is wholly off chain.
    /// @param revision The revision that they met.
    /// @param passes From 1 to 256.
    /// @param deadline The last second at which the gate takes them.
    /// @param signature The signer's, by EIP-712, of a `PassBatch` with the hash of the ABI-encoded passes.
    /// @return The input's hash.
    function admitBatch(
        string calldata policy,
        uint32 revision,
        BatchedPass[] calldata passes,
        uint64 deadline,
        bytes calldata signature
    ) external returns (bytes32);

    /// @notice Ends what a key's passes gave, and voids those that are unsent. Anyone may call it.
    /// @param policy The policy's name.
    /// @param passes From 1 to 256.
    /// @param deadline The last second at which the gate takes this call.
    /// @param signature By EIP-712, of a `VoidPasses`, by the signer or an earlier one that is not revoked.
    /// @return The input's hash. If this key's message has been sent before, it is zero and nothing is sent.
    function voidPasses(
        string calldata policy,
        VoidedPass[] calldata passes,
        uint64 deadline,
        bytes calldata signature
    ) external returns (bytes32);

    /// @notice Takes passes from this key, and no longer from the last. Admissions stay. Owner only.
    /// @param signer The key's address, or zero to take none.
    function setPassSigner(address signer) external;

    /// @notice Ends each admission whose latest proof was a key's pass, and bars that key. Owner only.
    /// @param signer The key's address: the current one, or an earlier one.
    function revokePassSigner(address signer) external;

    /// @notice The key whose passes the gate takes.
    /// @return Zero if there is none.
    function passSigner() external view returns (address);
}
