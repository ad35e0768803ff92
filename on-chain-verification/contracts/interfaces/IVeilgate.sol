// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Pass} from "./IPasses.sol";

/// @title The gate between iden3's proofs and a Cartesi application
/// @notice The gate attests; the backend decides. It attests only to the requests that its owner
/// pinned, never ones that a caller names, and keeps no list of users. So a successful call does not mean
/// that anyone was admitted: expiry, replays and bans are judged by the backend.
interface IVeilgate {
    /// @notice The gate was bound to its application.
    /// @param application The application's contract.
    event ApplicationBound(address indexed application);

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

    /// @notice The owner banned an address.
    /// @param user The address.
    event Banned(address indexed user);

    /// @notice The owner lifted a ban.
    /// @param user The address.
    event Unbanned(address indexed user);

    /// @notice Ownership can be transferred, but not renounced.
    error OwnerRequired();
    /// @notice The gate has its application. Only an upgrade changes it.
    error AlreadyBound(address application);
    /// @notice The gate has no application yet.
    error NotBound();
    /// @notice The gate sends inputs to its own application only.
    error WrongApplication(address named, address bound);
    /// @notice The request is in no policy's current revision.
    error RequestNotPinned(uint256 requestId);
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
    /// @notice The policy asks for a nullifier, and the proof or pass has none.
    error ZeroNullifier();
    /// @notice The proofs of a group are not about one credential.
    error LinkMismatch(uint256 requestId);
    /// @notice A linked proof has no other proof of its group beside it, and so no issuer.
    error LinkedProofAlone(uint256 requestId);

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

    /// @notice Ends an address's admissions, and refuses it new ones until `unban`. Owner only.
    /// @param user The address.
    function ban(address user) external;

    /// @notice Lifts a ban. The admissions that it ended stay ended. Owner only.
    /// @param user The address.
    function unban(address user) external;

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
