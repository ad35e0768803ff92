// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Attestation, Disclosure} from "../interfaces/IGateInputs.sol";
import {IOnChainRoute} from "../interfaces/IOnChainRoute.sol";
import {IPolicies, Output, Role} from "../interfaces/IPolicies.sol";
import {ProofReader} from "./ProofReader.sol";

/// @title Checks a policy's requests against the proofs that iden3's verifier has stored
/// @notice The verifier compares no identities and links no groups, so that is done here.
abstract contract ProofChecker is ProofReader {
    /// @dev What a policy asks of the verifier. The flag spares a plain policy the reading of three slots.
    struct Asked {
        bool isPlain;
        uint256[] requestIds;
        Role[] roles;
        Output[] outputs;
        uint16[] anyOf;
    }

    /// @dev Reverts unless the attestation's user meets all of `asked`, and adds what the proofs say.
    function _addProofs(Asked storage asked, Attestation memory attestation) internal view {
        if (asked.isPlain) {
            uint256 count = asked.requestIds.length;
            for (uint256 i = 0; i < count; ++i) {
                uint256 requestId = asked.requestIds[i];
                _requireEnabled(requestId);
                _addHolder(requestId, attestation);
            }
            return;
        }
        _addByRoles(asked, attestation);
        for (uint256 i = 0; i < asked.anyOf.length; ++i) {
            if (attestation.options & asked.anyOf[i] == 0) revert IOnChainRoute.NoAlternativeProved(i);
        }
    }

    function _addByRoles(Asked storage asked, Attestation memory attestation) private view {
        uint256[] memory ids = asked.requestIds;
        Role[] memory roles = asked.roles;
        bool[] memory isProved = new bool[](ids.length);
        uint256[] memory linkIds = new uint256[](ids.length + 1);
        address user = attestation.user;
        uint16 unproved = 0;
        for (uint256 i = 0; i < ids.length; ++i) {
            Role memory role = roles[i];
            isProved[i] = _checkProved(ids[i], user, role.optional);
            if (isProved[i]) attestation.options |= role.option;
            else unproved |= role.option;
            if (!isProved[i] || role.linked) continue;
            _addHolder(ids[i], attestation);
            if (role.nullifier) _addNullifier(ids[i], attestation);
            if (role.group != 0) linkIds[role.group] = _readLinkId(ids[i], user, linkIds[role.group]);
        }
        // An option needs every request that stands for it, and a pass has no say in such an option.
        attestation.options &= ~unproved;
        // Last, when each group that has a holder and an issuer has its link id.
        for (uint256 i = 0; i < ids.length; ++i) {
            if (!isProved[i] || !roles[i].linked) continue;
            if (linkIds[roles[i].group] == 0) revert IOnChainRoute.LinkedProofAlone(ids[i]);
            _readLinkId(ids[i], user, linkIds[roles[i].group]);
        }
        attestation.disclosed = _readOutputs(asked.outputs, ids, isProved, user);
    }

    function _checkProved(uint256 requestId, address user, bool isOptional) private view returns (bool) {
        _requireEnabled(requestId);
        if (_isProved(requestId, user)) return true;
        if (!isOptional) revert IOnChainRoute.NotProved(requestId, user);
        return false;
    }

    /// @dev The time is the proof's own. The verifier's block time would let an old proof pass for new.
    function _addHolder(uint256 requestId, Attestation memory attestation) private view {
        uint256 userId = _readUserId(requestId, attestation.user);
        if (userId == 0) revert IOnChainRoute.NotProved(requestId, attestation.user);
        uint64 provedAt = SafeCast.toUint64(_readSignal(requestId, attestation.user, "timestamp"));
        if (attestation.userId == 0 && attestation.signer == address(0)) {
            (attestation.userId, attestation.provedAt) = (userId, provedAt);
        } else if (userId != attestation.userId) {
            // Two people can prove for one address, and so pool their credentials.
            revert IOnChainRoute.IdentityMismatch(requestId, attestation.userId, userId);
        } else if (provedAt < attestation.provedAt) {
            attestation.provedAt = provedAt;
        }
    }

    /// @dev The validator lets a zero through, since our requests claim no nullifier session on the verifier.
    function _addNullifier(uint256 requestId, Attestation memory attestation) private view {
        attestation.nullifier = _readSignal(requestId, attestation.user, "nullifier");
        if (attestation.nullifier == 0) revert IPolicies.ZeroNullifier();
    }

    function _readLinkId(uint256 requestId, address user, uint256 expected) private view returns (uint256) {
        uint256 linkId = _readSignal(requestId, user, "linkID");
        bool isLinked = linkId != 0 && (expected == 0 || linkId == expected);
        if (!isLinked) revert IOnChainRoute.LinkMismatch(requestId);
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
