// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @notice A credential's field that its holder revealed. A string is only its hash.
struct Disclosure {
    string field;
    uint256 value;
}

/// @notice The gate's word that an address met a revision of a policy at a time.
/// @param user The address to admit.
/// @param policy The policy's name.
/// @param revision The revision that was met.
/// @param provedAt The timestamp inside the oldest proof, not the time of any block.
/// @param userId The iden3 identity, or profile, that made every proof.
/// @param nullifier Zero where the policy asks for none.
/// @param signer The key that vouched for off-chain proofs; zero where there were none.
/// @param disclosed The values that the policy asks to see.
// The order is the wire format, and it is never stored.
// solhint-disable-next-line gas-struct-packing
struct Attestation {
    address user;
    string policy;
    uint32 revision;
    uint64 provedAt;
    uint256 userId;
    uint256 nullifier;
    address signer;
    Disclosure[] disclosed;
}

/// @title The inputs that the gate sends to the backend
/// @notice No contract implements this. Each input is encoded as one of these calls.
interface IGateInputs {
    /// @notice A policy is new, or has a new revision.
    /// @param policy Its name.
    /// @param revision Counts from 1.
    /// @param validFor How many seconds an admission lasts.
    function setPolicy(string calldata policy, uint32 revision, uint32 validFor) external;

    /// @notice `setPolicy`, for a revision under which one person gets one address.
    /// @param policy Its name.
    /// @param revision Counts from 1.
    /// @param validFor How many seconds an admission lasts.
    function setOnePerPersonPolicy(string calldata policy, uint32 revision, uint32 validFor) external;

    /// @notice An address has proved a policy. Anyone can have this sent again.
    /// @param attestation Who, what and when.
    function attest(Attestation calldata attestation) external;

    /// @notice The owner admits an address to every policy, with no proof.
    /// @param user The address.
    function addToWhiteList(address user) external;

    /// @notice The owner admits an address to one policy, with no proof.
    /// @param policy The policy's name.
    /// @param user The address.
    function grant(string calldata policy, address user) external;

    /// @notice The owner ends an address's admission to one policy.
    /// @param policy The policy's name.
    /// @param user The address.
    function revoke(string calldata policy, address user) external;

    /// @notice The owner ends all of an address's admissions.
    /// @param user The address.
    function revokeAll(address user) external;

    /// @notice The owner ends all of an address's admissions, and refuses it new ones.
    /// @param user The address.
    function ban(address user) external;

    /// @notice The owner lifts a ban.
    /// @param user The address.
    function unban(address user) external;

    /// @notice The owner ends every admission that a key's passes gave.
    /// @param signer The key's address.
    function revokeSigner(address signer) external;

    /// @notice The owner ends a policy's admissions under every revision before its current one.
    /// @param policy The policy's name.
    function evict(string calldata policy) external;
}
