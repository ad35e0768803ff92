// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Attestation, Disclosure, IGateInputs} from "./interfaces/IGateInputs.sol";
import {Output, Role} from "./interfaces/IPolicies.sol";
import {IVeilgate} from "./interfaces/IVeilgate.sol";
import {Policies} from "./Policies.sol";

/// @title Attests to a policy, from the proofs that iden3's verifier has stored
/// @notice The verifier compares no identities and links no groups, so that is done here.
abstract contract Attestations is IVeilgate, Policies {
    /// @dev The one way to an attestation, so that every caller gets all of the policy's requests checked.
    function _attest(Policy storage pinned, Attestation memory attestation) internal returns (bytes32) {
        attestation.revision = pinned.revision;
        if (pinned.hasRoles) {
            _addByRoles(pinned, attestation);
        } else {
            uint256 count = pinned.requestIds.length;
            for (uint256 i = 0; i < count; ++i) {
                uint256 requestId = pinned.requestIds[i];
                _requireEnabled(requestId);
                _addHolder(requestId, attestation);
            }
        }
        if (attestation.userId == 0) revert EmptyPolicy(attestation.policy);
        if (pinned.onePerPerson && attestation.nullifier == 0) revert ZeroNullifier();
        emit Attested(attestation.user, attestation.policy, attestation.revision, attestation.provedAt);
        return _send(abi.encodeCall(IGateInputs.attest, (attestation)));
    }

    function _addByRoles(Policy storage pinned, Attestation memory attestation) private view {
        uint256[] memory ids = pinned.requestIds;
        Role[] memory roles = pinned.roles;
        bool[] memory isProved = new bool[](ids.length);
        uint256[] memory linkIds = new uint256[](ids.length + 1);
        address user = attestation.user;
        for (uint256 i = 0; i < ids.length; ++i) {
            Role memory role = roles[i];
            isProved[i] = _checkProved(ids[i], user, role.optional);
            if (!isProved[i] || role.linked) continue;
            _addHolder(ids[i], attestation);
            if (role.nullifier) _addNullifier(ids[i], attestation);
            if (role.group != 0) linkIds[role.group] = _readLinkId(ids[i], user, linkIds[role.group]);
        }
        // Last, when each group that has a holder and an issuer has its link id.
        for (uint256 i = 0; i < ids.length; ++i) {
            if (!isProved[i] || !roles[i].linked) continue;
            if (linkIds[roles[i].group] == 0) revert LinkedProofAlone(ids[i]);
            _readLinkId(ids[i], user, linkIds[roles[i].group]);
        }
        attestation.disclosed = _readOutputs(pinned.outputs, ids, isProved, user);
    }

    function _checkProved(uint256 requestId, address user, bool isOptional) private view returns (bool) {
        _requireEnabled(requestId);
        if (_isProved(requestId, user)) return true;
        if (!isOptional) revert NotProved(requestId, user);
        return false;
    }

    /// @dev The time is the proof's own. The verifier's block time would let an old proof pass for new.
    function _addHolder(uint256 requestId, Attestation memory attestation) private view {
        uint256 userId = _readUserId(requestId, attestation.user);
        if (userId == 0) revert NotProved(requestId, attestation.user);
        uint64 provedAt = SafeCast.toUint64(_readSignal(requestId, attestation.user, "timestamp"));
        if (attestation.userId == 0 && attestation.signer == address(0)) {
            (attestation.userId, attestation.provedAt) = (userId, provedAt);
        } else if (userId != attestation.userId) {
            // Two people can prove for one address, and so pool their credentials.
            revert IdentityMismatch(requestId, attestation.userId, userId);
        } else if (provedAt < attestation.provedAt) {
            attestation.provedAt = provedAt;
        }
    }

    /// @dev The validator lets a zero through, since our requests claim no nullifier session on the verifier.
    function _addNullifier(uint256 requestId, Attestation memory attestation) private view {
        attestation.nullifier = _readSignal(requestId, attestation.user, "nullifier");
        if (attestation.nullifier == 0) revert ZeroNullifier();
    }

    function _readLinkId(uint256 requestId, address user, uint256 expected) private view returns (uint256) {
        uint256 linkId = _readSignal(requestId, user, "linkID");
        if (linkId == 0 || (expected != 0 && linkId != expected)) revert LinkMismatch(requestId);
        return linkId;
    }

    function _readOutputs(
        Output[] memory outputs,
        uint256[] memory ids,
        bool[] memory isProved,
        address user
    ) private view returns (Disclosure[] memory disclosed) {
        uint256 count = 0;
        for (uint256 i = 0; i < outputs.length; ++i) {
            if (isProved[outputs[i].request]) ++count;
        }
        disclosed = new Disclosure[](count);
        for (uint256 i = outputs.length; i > 0; --i) {
            Output memory output = outputs[i - 1];
            if (!isProved[output.request]) continue;
            uint256 value = _readSignal(ids[output.request], user, output.signal);
            disclosed[--count] = Disclosure(output.field, value);
        }
    }
}
