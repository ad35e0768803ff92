// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @notice How a wallet proves the sender, as iden3's verifiers take it.
/// @param authMethod Its name.
/// @param proof Empty for `embeddedAuth`.
struct AuthResponse {
    string authMethod;
    bytes proof;
}

/// @notice One proof, as iden3's current verifier takes it.
/// @param requestId The query that it answers.
/// @param proof Its signals and points, ABI-encoded.
/// @param metadata Its circuit's id, ABI-encoded.
struct Response {
    uint256 requestId;
    bytes proof;
    bytes metadata;
}

/// @notice The same for the legacy verifier.
struct LegacyResponse {
    uint64 requestId;
    bytes proof;
    bytes metadata;
}

/// @title The route on which the backend verifies proofs
/// @notice The gate takes the calls that wallets make to iden3's verifiers, and forwards the proofs with
/// what the State contract says of them. It checks no proof, so success admits nobody: ask the rollup node.
interface IMachineRoute {
    /// @notice Proofs were sent to the application.
    /// @param requestId The request of the first.
    /// @param user Their sender.
    event ProofsForwarded(uint256 indexed requestId, address indexed user);

    /// @notice A call holds from 1 to `limit` proofs.
    error WrongProofCount(uint256 count, uint256 limit);
    /// @notice No on-chain circuit has this many signals.
    error WrongSignalCount(uint256 requestId, uint256 count);
    /// @notice Only `embeddedAuth` is taken, since each query's own circuit proves the sender.
    error AuthMethodNotTaken(string authMethod);
    /// @notice Rules have from 1 to 32,768 bytes, and from 1 to 8 requests.
    error InvalidRules(string policy);

    /// @notice Sets a policy's next revision, for the backend to verify. Owner only.
    /// @param policy Its name.
    /// @param validFor How many seconds an admission lasts.
    /// @param nullifierScope As in `Terms`.
    /// @param requestIds The ids under which wallets answer its queries.
    /// @param rules What they ask, for wallets and the backend. The gate does not read it.
    function pinRules(
        string calldata policy,
        uint32 validFor,
        bytes32 nullifierScope,
        uint256[] calldata requestIds,
        string calldata rules
    ) external;

    /// @notice Forwards the caller's proofs of one policy.
    /// @param auth Its method must be `embeddedAuth`.
    /// @param responses The proofs.
    /// @param crossChainProofs For the State contract; empty for identities of this chain.
    function submitResponse(
        AuthResponse calldata auth,
        Response[] calldata responses,
        bytes calldata crossChainProofs
    ) external;

    /// @notice `submitResponse`, for wallets that know only the legacy verifier.
    /// @param responses The proofs.
    /// @param crossChainProofs For the State contract.
    function submitZKPResponseV2(
        LegacyResponse[] calldata responses,
        bytes calldata crossChainProofs
    ) external;

    /// @notice The same for a policy of one query, and identities of this chain.
    /// @param requestId The query.
    /// @param signals The proof's public signals.
    /// @param a The proof's first point.
    /// @param b Its second, with each coordinate's imaginary part first.
    /// @param c Its third.
    function submitZKPResponse(
        uint64 requestId,
        uint256[] calldata signals,
        uint256[2] calldata a,
        uint256[2][2] calldata b,
        uint256[2] calldata c
    ) external;

    /// @notice Reads what a policy asks on this route.
    /// @param policy Its name.
    /// @return Empty unless its current revision is on this route.
    function getRules(string calldata policy) external view returns (string memory);
}
