// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @title What a gate says of itself
/// @notice The other interfaces in this folder describe its routes, its policies and its upgrades.
interface IVeilgate {
    /// @notice The dApp asks for proofs under another DID.
    /// @param did The DID.
    event VerifierDidSet(string did);

    /// @notice Ownership can be transferred, but not renounced.
    error OwnerRequired();

    /// @notice Records the DID under which the dApp asks for proofs. Owner only.
    /// @param did Nullifiers depend on it, so tools refuse a change under a policy that has them.
    function setVerifierDid(string calldata did) external;

    /// @notice The DID under which the dApp asks for proofs.
    /// @return Empty until the owner has set it.
    function verifierDid() external view returns (string memory);

    /// @notice The version of the gate's functions and inputs. Its backend and its tools must share it.
    /// @return 2. A gate of version 1 lacks this function.
    function version() external pure returns (uint32);
}
