// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

/// @title For development: checks Groth16 proofs on BN254, under the key that it is deployed with
/// @notice It stands where iden3's validators take a verifier, so a local chain can use development keys.
contract KeyedGroth16Verifier {
    uint256 private constant FIELD_ORDER = 0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001;
    uint256 private constant BASE_ORDER = 0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47;

    /// @dev Alpha, beta, gamma and delta, as the pairing precompile takes points.
    uint256[2] private _alpha;
    uint256[4][3] private _inG2;
    uint256[2][] private _weights;

    /// @notice A point is not on the curve.
    error InvalidPoint();

    constructor(uint256[2] memory alpha, uint256[4][3] memory inG2, uint256[2][] memory weights) {
        (_alpha, _inG2, _weights) = (alpha, inG2, weights);
    }

    /// @notice Whether a proof holds.
    /// @param a The proof's first point.
    /// @param b Its second.
    /// @param c Its third.
    /// @param signals The public signals.
    /// @return True if it does.
    function verify(
        uint256[2] calldata a,
        uint256[2][2] calldata b,
        uint256[2] calldata c,
        uint256[] calldata signals
    ) external view returns (bool) {
        return _holds(a, b, c, signals);
    }

    /// @notice The same, as iden3's State contract asks it of a state transition.
    /// @param a The proof's first point.
    /// @param b Its second.
    /// @param c Its third.
    /// @param signals The public signals.
    /// @return True if it holds.
    function verifyProof(
        uint256[2] calldata a,
        uint256[2][2] calldata b,
        uint256[2] calldata c,
        uint256[4] calldata signals
    ) external view returns (bool) {
        uint256[] memory list = new uint256[](signals.length);
        for (uint256 i = 0; i < list.length; ++i) list[i] = signals[i];
        return _holds(a, b, c, list);
    }

    function _holds(
        uint256[2] calldata a,
        uint256[2][2] calldata b,
        uint256[2] calldata c,
        uint256[] memory signals
    ) private view returns (bool) {
        if (signals.length + 1 != _weights.length) return false;
        bytes memory sum = abi.encode(_weights[0]);
        for (uint256 i = 0; i < signals.length; ++i) {
            if (signals[i] >= FIELD_ORDER) return false;
            sum = _precompile(6, bytes.concat(sum, _precompile(7, abi.encode(_weights[i + 1], signals[i]))));
        }
        bytes memory left = abi.encode(a[0], (BASE_ORDER - a[1]) % BASE_ORDER, b, _alpha, _inG2[0]);
        bytes memory right = abi.encode(_inG2[1], c, _inG2[2]);
        return abi.decode(_precompile(8, bytes.concat(left, sum, right)), (bool));
    }

    function _precompile(uint160 number, bytes memory input) private view returns (bytes memory) {
        (bool hasSucceeded, bytes memory output) = address(number).staticcall(input);
        if (!hasSucceeded) revert InvalidPoint();
        return output;
    }
}
