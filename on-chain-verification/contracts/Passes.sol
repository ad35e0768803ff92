// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {IPasses, Pass} from "./interfaces/IPasses.sol";

/// @title Checks who signed a pass
/// @notice It spends nothing: a pass that is sent twice is refused by the backend, which knows its time.
abstract contract Passes is IPasses, EIP712("Veilgate", "1") {
    bytes32 private constant PASS_TYPE =
        // It is hashed when it is compiled.
        // solhint-disable-next-line gas-small-strings
        keccak256(
            "Pass(address user,string policy,uint32 revision,uint64 provedAt,"
            "uint256 userId,uint256 nullifier,uint64 deadline)"
        );

    address private _signer;
    mapping(address signer => bool) private _revoked;

    /// @inheritdoc IPasses
    function passSigner() external view returns (address) {
        return _signer;
    }

    function _setSigner(address signer) internal {
        if (_revoked[signer]) revert SignerRevoked(signer);
        _signer = signer;
        emit PassSignerSet(signer);
    }

    function _revokeSigner(address signer) internal {
        // In an attestation, zero stands for "no pass".
        if (signer == address(0)) revert ZeroSigner();
        if (signer == _signer) _setSigner(address(0));
        _revoked[signer] = true;
        emit PassSignerRevoked(signer);
    }

    function _checkPass(Pass calldata pass, bytes calldata signature) internal view returns (address) {
        if (block.timestamp > pass.deadline) revert PassExpired(pass.deadline);
        (address signer, , ) = ECDSA.tryRecover(_hashTypedDataV4(_hashPass(pass)), signature);
        // A malformed signature recovers to zero, which is also the signer of a gate that has none.
        if (signer == address(0) || signer != _signer) revert PassNotSigned();
        return signer;
    }

    function _hashPass(Pass calldata pass) private pure returns (bytes32) {
        return
            keccak256(
                abi.encode(
                    PASS_TYPE,
                    pass.user,
                    keccak256(bytes(pass.policy)),
                    pass.revision,
                    pass.provedAt,
                    pass.userId,
                    pass.nullifier,
                    pass.deadline
                )
            );
    }
}
