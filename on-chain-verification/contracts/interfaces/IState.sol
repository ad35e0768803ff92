// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @title The part of iden3's State contract that the gate uses
/// @notice It is the same in both generations. A time of replacement reverts for what it doesn't know.
interface IState {
    /// @notice Stores the states and roots of another chain that iden3's oracle has signed.
    /// @param proofs As a wallet encodes them.
    function processCrossChainProofs(bytes calldata proofs) external;

    /// @notice Whether identities of a type keep their states on this chain.
    /// @param idType A method and a network.
    /// @return False for another chain's.
    function isIdTypeSupported(bytes2 idType) external view returns (bool);

    /// @notice The global identity state tree of this chain.
    /// @return Its latest root.
    function getGISTRoot() external view returns (uint256);

    /// @notice Whether an identity has published a state on this chain.
    /// @param id The identity.
    /// @param state The state.
    /// @return False for the genesis state of one that has published nothing.
    function stateExists(uint256 id, uint256 state) external view returns (bool);

    /// @notice When an identity's state was replaced.
    /// @param id The identity.
    /// @param state One of its states.
    /// @return Zero for the latest. For another chain's latest, the oracle's time.
    function getStateReplacedAt(uint256 id, uint256 state) external view returns (uint256);

    /// @notice When a root of the global identity state tree was replaced.
    /// @param idType The method and network of the identities that the tree holds.
    /// @param root The root.
    /// @return As for a state.
    function getGistRootReplacedAt(bytes2 idType, uint256 root) external view returns (uint256);
}
