// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Multicall} from "@openzeppelin/contracts/utils/Multicall.sol";
import {Moderation} from "./admin/Moderation.sol";
import {Policies} from "./admin/Policies.sol";
import {Schedules} from "./admin/Schedules.sol";
import {IVeilgate} from "./interfaces/IVeilgate.sol";
import {Outbox} from "./Outbox.sol";
import {MachineRoute} from "./routes/MachineRoute.sol";
import {PassRoute} from "./routes/PassRoute.sol";
import {Succession} from "./upgrade/Succession.sol";

/// @title Veilgate's gate
/// @notice Turns proofs and passes into inputs for one Cartesi application. The gate attests, and the
/// application's backend decides.
contract Veilgate is IVeilgate, Schedules, MachineRoute, PassRoute, Moderation, Succession, Multicall {
    string private _verifierDid;

    /// @notice Deploys a gate that has no application and no policy yet.
    /// @param verifier_ iden3's UniversalVerifier, of either generation, or zero to take only passes.
    /// @param inputBox_ Cartesi's InputBox.
    /// @param owner_ Who pins policies, grants, revokes and bans.
    constructor(
        address verifier_,
        address inputBox_,
        address owner_
    ) Ownable(owner_) Outbox(inputBox_) Policies(verifier_) {}

    /// @inheritdoc IVeilgate
    function setVerifierDid(string calldata did) external onlyOwner {
        _verifierDid = did;
        emit VerifierDidSet(did);
    }

    /// @inheritdoc IVeilgate
    function verifierDid() external view returns (string memory) {
        return _verifierDid;
    }

    /// @inheritdoc IVeilgate
    function version() external pure returns (uint32) {
        return 2;
    }

    /// @notice Always reverts: with no owner, no policy could be renewed and no ban lifted.
    function renounceOwnership() public pure override {
        revert OwnerRequired();
    }
}
