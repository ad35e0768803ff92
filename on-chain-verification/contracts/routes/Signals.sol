// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

// A test holds these lists to the ones by which the backend's verifier reads the same signals.

/// @notice The public signals of credentialAtomicQuerySigV2OnChain, in their order.
enum SigV2Signal {
    Merklized,
    UserId,
    QueryHash,
    IssuerState,
    RequestId,
    Challenge,
    GistRoot,
    IssuerId,
    IsRevocationChecked,
    NonRevocationState,
    Timestamp
}

/// @notice The public signals of credentialAtomicQueryMTPV2OnChain, in their order.
enum MtpV2Signal {
    Merklized,
    UserId,
    QueryHash,
    RequestId,
    Challenge,
    GistRoot,
    IssuerId,
    IssuerState,
    IsRevocationChecked,
    NonRevocationState,
    Timestamp
}

/// @notice The public signals of credentialAtomicQueryV3OnChain, in their order.
enum V3Signal {
    UserId,
    QueryHash,
    IssuerState,
    LinkId,
    Nullifier,
    OperatorOutput,
    ProofType,
    RequestId,
    Challenge,
    GistRoot,
    IssuerId,
    NonRevocationState,
    Timestamp,
    IsBjjAuthEnabled
}
