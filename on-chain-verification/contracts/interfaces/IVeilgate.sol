// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Pass} from "./IPasses.sol";

/// @title The gate between iden3's proofs and a Cartesi application
/// @notice The gate attests; the backend decides. It checks proofs against the requests that its owner
/// pinned, never ones that a caller names, and keeps no list of users. So a successful call does not mean
/// that anyone was admitted: expiry, replays and bans are judged by the backend.
interface IVeilgate {
    /// @notice The gate was bound to its application.
    /// @param application The application's contract.
    event ApplicationBound(address indexed application);

    /// @notice A policy is new, or has a new revision.
    /// @param policy Its name.
    /// @param revision Counts from 1.
    /// @param validFor How many seconds an admission lasts.
    /// @param requestIds The requests that must all be proved.
    event PolicyPinned(string policy, uint32 revision, uint32 validFor, uint256[] requestIds);

    /// @notice The revision that was just pinned needs a pass.
    /// @param policy The policy's name.
    /// @param revision The revision.
    /// @param passDigest The hash of its off-chain queries.
    /// @param onePerPerson Whether one person gets one address.
    event PassTermsPinned(string policy, uint32 revision, bytes32 passDigest, bool onePerPerson);

    /// @notice An attestation was sent to the application.
    /// @param user The address that proved the policy.
    /// @param policy The policy's name.
    /// @param revision The revision that was met.
    /// @param provedAt The timestamp inside the oldest proof.
    event Attested(address indexed user, string policy, uint32 revision, uint64 provedAt);

    /// @notice The owner admitted an address with no proof.
    /// @param user The address.
    /// @param policy The policy's name; empty for every policy.
    event Granted(address indexed user, string policy);

    /// @notice The owner ended an admission.
    /// @param user The address.
    /// @param policy The policy's name; empty for every policy.
    event Revoked(address indexed user, string policy);

    /// @notice The owner ended the admissions of a policy's earlier revisions.
    /// @param policy The policy's name.
    /// @param revision The first revision whose admissions stay.
    event Evicted(string policy, uint32 revision);

    /// @notice The owner banned an address.
    /// @param user The address.
    event Banned(address indexed user);

    /// @notice The owner lifted a ban.
    /// @param user The address.
    event Unbanned(address indexed user);

    /// @notice The address has no code.
    error NotAContract(address account);
    /// @notice Ownership can be transferred, but not renounced.
    error OwnerRequired();
    /// @notice The gate has its application, for good.
    error AlreadyBound(address application);
    /// @notice The gate has no application yet.
    error NotBound();
    /// @notice The gate sends inputs to its own application only.
    error WrongApplication(address named, address bound);
    /// @notice A policy's name has 1 to 64 bytes.
    error InvalidPolicyName(string policy);
    /// @notice A policy with no request would admit everybody.
    error EmptyPolicy(string policy);
    /// @notice An admission must last at least a second.
    error ZeroValidity(string policy);
    /// @notice A request belongs to one policy, once.
    error RequestAlreadyPinned(uint256 requestId, string policy);
    /// @notice The owner has pinned no policy of this name.
    error UnknownPolicy(string policy);
    /// @notice The request is in no policy's current revision.
    error RequestNotPinned(uint256 requestId);
    /// @notice The request is disabled on the verifier.
    error RequestDisabled(uint256 requestId);
    /// @notice The verifier holds no proof of this request from this address.
    error NotProved(uint256 requestId, address user);
    /// @notice The address's proofs were made by more than one identity.
    error IdentityMismatch(uint256 requestId, uint256 expectedUserId, uint256 userId);
    /// @notice The policy has off-chain queries, so only `admitWithPass` attests to it.
    error PassRequired(string policy);
    /// @notice The policy has no off-chain query, so the signer has no say in it.
    error PassNotAccepted(string policy);
    /// @notice The pass is for another revision than the current one.
    error RevisionMismatch(uint32 current, uint32 revision);
    /// @notice The policy gives one person one address, and the pass names no person.
    error ZeroNullifier();

    /// @notice Attests that `user` has proved every request of a policy. Anyone may call it.
    /// @param policy The policy's name.
    /// @param user The address that submitted the proofs.
    /// @return The input's hash.
    function admit(string calldata policy, address user) external returns (bytes32);

    /// @notice `admit` for the caller, under the policy that holds a request. The whole policy is checked.
    /// @param requestID A request of a policy's current revision.
    /// @param dapp The bound application.
    /// @return The input's hash.
    function whiteList(uint64 requestID, address dapp) external returns (bytes32);

    /// @notice Attests a pass, together with the policy's requests if it has any. Anyone may call it.
    /// @param pass What the gateway vouches for.
    /// @param signature The signer's, by EIP-712.
    /// @return The input's hash.
    function admitWithPass(Pass calldata pass, bytes calldata signature) external returns (bytes32);

    /// @notice Sets the application, once. Owner only.
    /// @dev It can't be a constructor argument: the application's address depends on its machine, which
    /// holds the gate's address.
    /// @param application_ The application's contract.
    function bindApplication(address application_) external;

    /// @notice Creates a policy, or replaces it with its next revision. Admissions stay. Owner only.
    /// @dev The gate does not read what the requests ask: pin only ones that you registered.
    /// @param policy Its name.
    /// @param validFor How many seconds an admission lasts, from the proof's own time.
    /// @param requestIds The verifier's requests that must all be proved.
    function pinPolicy(string calldata policy, uint32 validFor, uint256[] calldata requestIds) external;

    /// @notice `pinPolicy`, for a policy with off-chain queries. Owner only.
    /// @param policy Its name.
    /// @param validFor How many seconds an admission lasts, from the oldest proof's own time.
    /// @param requestIds The verifier's requests that must be proved besides; there may be none.
    /// @param passDigest The hash of the off-chain queries. A gateway whose own differ signs no pass.
    /// @param onePerPerson Whether passes must have a nullifier, which the backend holds to one address.
    function pinPassPolicy(
        string calldata policy,
        uint32 validFor,
        uint256[] calldata requestIds,
        bytes32 passDigest,
        bool onePerPerson
    ) external;

    /// @notice Admits an address to every policy there is now, with no proof. Owner only.
    /// @param user The address.
    function addToWhiteList(address user) external;

    /// @notice Admits an address to one policy, with no proof. Owner only.
    /// @param policy The policy's name.
    /// @param user The address.
    function grant(string calldata policy, address user) external;

    /// @notice Ends an admission. Only a proof dated over five minutes later admits again. Owner only.
    /// @param policy The policy's name.
    /// @param user The address.
    function revoke(string calldata policy, address user) external;

    /// @notice `revoke` for every policy. Owner only.
    /// @param user The address.
    function revokeAll(address user) external;

    /// @notice Ends a policy's admissions under earlier revisions, grants included. Owner only.
    /// @param policy The policy's name.
    function evict(string calldata policy) external;

    /// @notice Ends an address's admissions, and refuses it new ones until `unban`. Owner only.
    /// @param user The address.
    function ban(address user) external;

    /// @notice Lifts a ban. The admissions that it ended stay ended. Owner only.
    /// @param user The address.
    function unban(address user) external;

    /// @notice A policy's current revision.
    /// @param policy Its name.
    /// @return revision Zero for an unknown policy.
    /// @return validFor How many seconds an admission lasts.
    /// @return requestIds The requests that must all be proved.
    function getPolicy(
        string calldata policy
    ) external view returns (uint32 revision, uint32 validFor, uint256[] memory requestIds);

    /// @notice What a pass for a policy must meet.
    /// @param policy Its name.
    /// @return revision Zero for an unknown policy.
    /// @return passDigest Zero if the policy takes no pass.
    /// @return onePerPerson Whether one person gets one address.
    function getPassTerms(
        string calldata policy
    ) external view returns (uint32 revision, bytes32 passDigest, bool onePerPerson);

    /// @notice The bound application.
    /// @return Zero until it is bound.
    function application() external view returns (address);

    /// @notice The UniversalVerifier whose word the gate takes.
    /// @return Its address.
    function verifier() external view returns (address);

    /// @notice The InputBox that the gate writes to.
    /// @return Its address.
    function inputBox() external view returns (address);
}
