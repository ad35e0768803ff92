// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @title The part of iden3's legacy UniversalVerifier that the gate uses
/// @notice It lets an address prove a request again, and then keeps the later proof.
interface ILegacyVerifier {
    /// @notice Only this generation has it.
    /// @return How many requests there are.
    function getZKPRequestsCount() external view returns (uint256);

    /// @notice Whether a request takes proofs.
    /// @param requestId The request.
    /// @return False once it has been disabled.
    function isZKPRequestEnabled(uint64 requestId) external view returns (bool);

    /// @notice Whether an address has submitted a valid proof.
    /// @param sender The address that sent the proof.
    /// @param requestId The request.
    /// @return True if it has.
    function isProofVerified(address sender, uint64 requestId) external view returns (bool);

    /// @notice A public signal of an address's latest proof.
    /// @param user The address that sent the proof.
    /// @param requestId The request.
    /// @param key The signal's name.
    /// @return Its value, or zero if it has no such signal.
    function getProofStorageField(
        address user,
        uint64 requestId,
        string calldata key
    ) external view returns (uint256);
}
