// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @title The route on which iden3's verifier checks proofs
/// @notice The gate attests only to the requests that its owner pinned, and keeps no list of users. So a
/// successful call does not mean that anyone was admitted: the backend judges expiry, replays and bans.
interface IOnChainRoute {
    /// @notice An attestation was sent to the application, from proofs or from a pass.
    /// @param user The address that proved the policy.
    /// @param policy The policy's name.
    /// @param revision The revision that was met.
    /// @param provedAt The timestamp inside the oldest proof.
    event Attested(address indexed user, string policy, uint32 revision, uint64 provedAt);

    /// @notice The gate sends inputs to its own application only.
    error WrongApplication(address named, address bound);
    /// @notice The request is in no policy's current revision.
    error RequestNotPinned(uint256 requestId);
    /// @notice The verifier holds no proof of this request from this address.
    error NotProved(uint256 requestId, address user);
    /// @notice The address has proved none of the alternatives at this position of `anyOf`.
    error NoAlternativeProved(uint256 position);
    /// @notice The address's proofs were made by more than one identity.
    error IdentityMismatch(uint256 requestId, uint256 expectedUserId, uint256 userId);
    /// @notice The policy has off-chain queries, so only a pass attests to it.
    error PassRequired(string policy);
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
}
