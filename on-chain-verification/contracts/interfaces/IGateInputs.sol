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
/// @param expiresAt The admission lasts no longer than this, and inherits no later expiry. Zero for no limit.
/// @param userId The iden3 identity, or profile, that made every proof. Zero if all of them were off chain.
/// @param nullifier Zero where the policy asks for none.
/// @param signer The key that vouched for off-chain proofs; zero where there were none.
/// @param options A bit for each optional query or alternative that was proved. `setPolicy` names the bits.
/// @param disclosed The values that the policy asks to see.
// The order is the wire format, and it is never stored.
// solhint-disable-next-line gas-struct-packing
struct Attestation {
    address user;
    string policy;
    uint32 revision;
    uint64 provedAt;
    uint64 expiresAt;
    uint256 userId;
    uint256 nullifier;
    address signer;
    uint16 options;
    Disclosure[] disclosed;
}

/// @notice One person's pass in a batch. Its fields mean what they do in an attestation.
/// @param packed From the left: `user` in 20 bytes, `provedAt` in 5, `expiresAt` in 5 and `options` in 2.
/// @param nullifier Zero where the policy asks for none.
struct BatchedPass {
    bytes32 packed;
    uint256 nullifier;
}

/// @notice Names the passes that one signer gave an address under one policy, up to a time.
/// @param user The address.
/// @param provedAt That of the latest pass to void.
struct VoidedPass {
    address user;
    uint64 provedAt;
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
/// @notice No contract implements this. Each input is encoded as one of these calls. The gate counts those
/// before `replay`, which shape the whitelist. The others concern only the application that gets them.
interface IGateInputs {
    /// @notice A policy is new, or has a new revision.
    /// @param policy Its name.
    /// @param revision Counts from 1.
    /// @param validFor How many seconds an admission lasts.
    /// @param onePerPerson Whether one person gets one address.
    /// @param optionNames The names of an attestation's `options`, from the lowest bit, separated by commas.
    function setPolicy(
        string calldata policy,
        uint32 revision,
        uint32 validFor,
        bool onePerPerson,
        string calldata optionNames
    ) external;

    /// @notice An address has proved a policy. Anyone can have this sent again.
    /// @param attestation Who, what and when.
    function attest(Attestation calldata attestation) external;

    /// @notice Several addresses have proved a policy that is wholly off chain. Each is judged by itself.
    /// @param policy The policy's name.
    /// @param revision The revision that they met.
    /// @param signer The key that vouched for them.
    /// @param passes From 1 to 256.
    function attestBatch(
        string calldata policy,
        uint32 revision,
        address signer,
        BatchedPass[] calldata passes
    ) external;

    /// @notice A signer takes back passes of its own, sent or not.
    /// @param policy The policy's name.
    /// @param signer The key that signed them.
    /// @param passes From 1 to 256.
    function voidPasses(string calldata policy, address signer, VoidedPass[] calldata passes) external;

    /// @notice The owner admits an address to every policy, with no proof.
    /// @param user The address.
    function addToWhiteList(address user) external;

    /// @notice The owner admits an address to one policy, with no proof.
    /// @param policy The policy's name.
    /// @param user The address.
    function grant(string calldata policy, address user) external;

    /// @notice The owner or the moderator ends an address's admission to one policy.
    /// @param policy The policy's name.
    /// @param user The address.
    function revoke(string calldata policy, address user) external;

    /// @notice The owner or the moderator ends all of an address's admissions.
    /// @param user The address.
    function revokeAll(address user) external;

    /// @notice The same, and the address is refused new ones. Former applications get this too.
    /// @param user The address.
    function ban(address user) external;

    /// @notice The owner lifts a ban. Former applications get this too.
    /// @param user The address.
    function unban(address user) external;

    /// @notice The owner ends every admission that a key's passes gave.
    /// @param signer The key's address.
    function revokeSigner(address signer) external;

    /// @notice The owner ends a policy's admissions under every revision before its current one.
    /// @param policy The policy's name.
    /// @param endsAt When they end, unless they expire first. With no grace, it is the input's own time.
    function evict(string calldata policy, uint64 endsAt) external;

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

    /// @notice An upgrade carries over the inputs since its snapshot, each to be judged at its own time.
    /// @param snapshot The SHA-256 of the snapshot that the machine must have been built with.
    /// @param position How many counted inputs come before these.
    /// @param inputs Oldest first.
    /// @param isLast Until this is set, the whitelist is not whole.
    function replay(bytes32 snapshot, uint64 position, PastInput[] calldata inputs, bool isLast) external;

    /// @notice The owner stops the dApp's actions, so that a snapshot can take its state, or resumes them.
    /// @param isFrozen Which of the two.
    function setFrozen(bool isFrozen) external;

    /// @notice The gate has left this application, which from now on hears only of bans and reclaims.
    /// @param next The application that follows it, or the gate that does.
    function supersede(address next) external;

    /// @notice Someone asks for a deposit back. The gate has checked it against the InputBox.
    /// @param index Its index among this application's inputs.
    /// @param portal Its sender, which the gate has not checked to be a portal.
    /// @param deposit Its payload, cut at 65,056 bytes so that this input fits.
    function reclaim(uint64 index, address portal, bytes calldata deposit) external;
}
