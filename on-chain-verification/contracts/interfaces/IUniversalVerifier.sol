// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @title The part of iden3's UniversalVerifier that the gate uses
/// @notice Each function reverts for a request that does not exist.
interface IUniversalVerifier {
    /// @notice The State contract that it trusts. The legacy generation has this too.
    /// @return Its address.
    function getStateAddress() external view returns (address);

    /// @notice The legacy verifier lacks it.
    /// @return How many requests there are.
    function getRequestsCount() external view returns (uint256);

    /// @notice Whether a request takes proofs. Disabling one leaves its stored proofs in place.
    /// @param requestId The request.
    /// @return False once its owner, or the verifier's, has disabled it.
    function isRequestEnabled(uint256 requestId) external view returns (bool);

    /// @notice Whether an address has submitted a valid proof. The answer never lapses.
    /// @param sender The address that sent the proof.
    /// @param requestId The request.
    /// @return True if it has.
    function isRequestProofVerified(address sender, uint256 requestId) external view returns (bool);

    /// @notice A public signal of an address's latest proof. Reverts if there is no proof.
    /// @param requestId The request.
    /// @param sender The address that sent the proof.
    /// @param name The signal's name, such as "userID".
    /// @return Its value.
    function getResponseFieldValue(
        uint256 requestId,
        address sender,
        string calldata name
    ) external view returns (uint256);
}
