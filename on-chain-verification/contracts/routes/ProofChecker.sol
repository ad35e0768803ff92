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

    /// @dev A wallet makes the proofs of one scan within this many seconds.
    uint256 private constant SCAN_SECONDS = 300;
    uint256 private constant UNDATED = type(uint64).max;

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
        bool[] memory isProved = _findCounted(asked.anyOf, ids, roles, attestation);
        uint256[] memory linkIds = new uint256[](ids.length + 1);
        address user = attestation.user;
        uint16 unproved = 0;
        for (uint256 i = 0; i < ids.length; ++i) {
            Role memory role = roles[i];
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

    /// @dev Says which proofs count. The verifier keeps each for good, and the oldest dates an attestation.
    /// So an option that is from an earlier scan than all that the policy needs is left out, or nobody could
    /// renew with another alternative. One that is half proved is left out too, with what it discloses.
    function _findCounted(
        uint16[] storage anyOf,
        uint256[] memory ids,
        Role[] memory roles,
        Attestation memory attestation
    ) private view returns (bool[] memory isProved) {
        isProved = new bool[](ids.length);
        uint16 options = 0;
        for (uint256 i = 0; i < ids.length; ++i) {
            isProved[i] = _checkProved(ids[i], attestation.user, roles[i].optional);
            options |= roles[i].option;
        }
        if (options == 0) return isProved;

        uint256[] memory times = _readTimes(ids, roles, isProved, attestation.user);
        uint256 needed = attestation.signer == address(0) ? UNDATED : attestation.provedAt;
        for (uint256 i = 0; i < ids.length; ++i) {
            if (!roles[i].optional && times[i] < needed) needed = times[i];
        }
        for (uint256 set = 0; set < anyOf.length; ++set) {
            uint256 newest = 0;
            for (uint256 i = 0; i < ids.length; ++i) {
                if (roles[i].option & anyOf[set] != 0 && times[i] > newest) newest = times[i];
            }
            if (newest < needed) needed = newest;
        }
        if (needed == UNDATED) needed = 0;
        for (uint256 i = 0; i < ids.length; ++i) {
            if (!roles[i].optional || roles[i].option == 0) continue;
            if (times[i] == 0 || times[i] + SCAN_SECONDS < needed) isProved[i] = false;
        }
    }

    /// @dev For each request, the time of its proof, or zero. Those of one option all get its oldest.
    function _readTimes(
        uint256[] memory ids,
        Role[] memory roles,
        bool[] memory isProved,
        address user
    ) private view returns (uint256[] memory times) {
        times = new uint256[](ids.length);
        for (uint256 i = 0; i < ids.length; ++i) {
            if (isProved[i]) times[i] = roles[i].linked ? UNDATED : _readSignal(ids[i], user, "timestamp");
        }
        for (uint256 i = 0; i < ids.length; ++i) {
            for (uint256 j = 0; j < ids.length; ++j) {
                if (roles[i].option & roles[j].option != 0 && times[j] < times[i]) times[i] = times[j];
            }
        }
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
