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

/// @notice The order of a circuit's public signals.
enum Layout {
    SigV2,
    MtpV2,
    V3
}

/// @notice A proof that nobody has checked yet, with what the State contract says of its signals.
/// Each time is 0 for what has not been replaced, and the largest number for what is unknown.
/// @param requestId The query that it answers.
/// @param layout The order in which the gate read its signals.
/// @param signals Its public signals.
/// @param points A, B and C, with each of B's coordinates imaginary part first.
/// @param metadata For V3, the wallet's word for its circuit: the id, ABI-encoded.
/// @param gistRootReplacedAt For the holder's GIST root.
/// @param isIssuerStateKnown For the state that issued the credential, whose age does not matter.
/// @param nonRevocationStateReplacedAt For the state that shows it unrevoked.
// solhint-disable-next-line gas-struct-packing
struct ForwardedProof {
    uint256 requestId;
    Layout layout;
    uint256[] signals;
    uint256[8] points;
    bytes metadata;
    uint256 gistRootReplacedAt;
    bool isIssuerStateKnown;
    uint256 nonRevocationStateReplacedAt;
}

/// @notice An input that the gate sent to a former application.
/// @param at Its block time.
/// @param payload One of the calls below.
struct PastInput {
    uint64 at;
    bytes payload;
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

    /// @notice The backend is to verify the proofs of the revision that was just set.
    /// @param policy The policy's name.
    /// @param revision Its revision.
    /// @param requestIds The ids under which wallets answer its queries.
    /// @param rules Its queries, as JSON.
    function setRules(
        string calldata policy,
        uint32 revision,
        uint256[] calldata requestIds,
        string calldata rules
    ) external;

    /// @notice An address sent proofs, for the backend to verify.
    /// @param user Their sender.
    /// @param proofs From 1 to 8. The first one's request says which policy they are for.
    function prove(address user, ForwardedProof[] calldata proofs) external;

    /// @notice An upgrade carries earlier inputs over, each to be judged at its own time.
    /// @param inputs Oldest first.
    /// @param isLast Until this is set, the whitelist is not whole.
    function replay(PastInput[] calldata inputs, bool isLast) external;
}
