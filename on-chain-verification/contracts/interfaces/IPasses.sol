// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @notice The gateway's word that an address's owner has proved a policy's off-chain queries.
/// @dev It is signed by EIP-712, under the name "Veilgate", the version "1", the chain and the gate.
/// @param user The address to admit.
/// @param policy The policy's name.
/// @param revision The revision that was met.
/// @param provedAt The timestamp inside the oldest off-chain proof.
/// @param userId The iden3 identity, or profile, that made the proofs.
/// @param nullifier Zero unless the policy gives one person one address.
/// @param deadline The last second at which the gate takes it.
// The order is the wire format, and it is never stored.
// solhint-disable-next-line gas-struct-packing
struct Pass {
    address user;
    string policy;
    uint32 revision;
    uint64 provedAt;
    uint256 userId;
    uint256 nullifier;
    uint64 deadline;
}

/// @title Whose passes the gate takes
/// @notice The signer's key can admit anyone to a policy's off-chain queries. It can do nothing else.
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
    /// @notice A revoked key can never sign again.
    error SignerRevoked(address signer);
    /// @notice The zero address is nobody's key.
    error ZeroSigner();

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
