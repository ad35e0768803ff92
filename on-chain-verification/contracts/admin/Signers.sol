// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {IGateInputs} from "../interfaces/IGateInputs.sol";
import {IPasses} from "../interfaces/IPasses.sol";
import {Outbox} from "../Outbox.sol";

/// @title The keys that sign passes
/// @notice One key signs at a time. An earlier one can still take its passes back, unless it is revoked.
abstract contract Signers is IPasses, Outbox {
    enum Standing {
        Unknown,
        Trusted,
        Revoked
    }

    address internal _signer;
    mapping(address signer => Standing) internal _standings;

    /// @inheritdoc IPasses
    function setPassSigner(address signer) external onlyOwner {
        if (_standings[signer] == Standing.Revoked) revert SignerRevoked(signer);
        if (signer != address(0)) _standings[signer] = Standing.Trusted;
        _setSigner(signer);
    }

    /// @inheritdoc IPasses
    function revokePassSigner(address signer) external onlyOwner {
        _revokeSigner(signer);
        _send(abi.encodeCall(IGateInputs.revokeSigner, (signer)));
    }

    /// @inheritdoc IPasses
    function passSigner() external view returns (address) {
        return _signer;
    }

    function _revokeSigner(address signer) internal {
        // In an attestation, zero stands for "no pass".
        if (signer == address(0)) revert ZeroSigner();
        if (signer == _signer) _setSigner(address(0));
        _standings[signer] = Standing.Revoked;
        emit PassSignerRevoked(signer);
    }

    function _setSigner(address signer) private {
        _signer = signer;
        emit PassSignerSet(signer);
    }
}
