// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Attestation, Disclosure, IGateInputs} from "./interfaces/IGateInputs.sol";
import {IInputBox} from "./interfaces/IInputBox.sol";
import {IPasses, Pass} from "./interfaces/IPasses.sol";
import {Output, Role} from "./interfaces/IPolicies.sol";
import {IVeilgate} from "./interfaces/IVeilgate.sol";
import {Passes} from "./Passes.sol";
import {Policies} from "./Policies.sol";
import {ProofReader} from "./ProofReader.sol";

/// @title Veilgate's gate
/// @notice Turns proofs in iden3's UniversalVerifier, and passes, into inputs for one Cartesi application.
contract Veilgate is IVeilgate, Policies, Passes {
    IInputBox private immutable INPUT_BOX;

    address private _application;

    /// @notice Deploys a gate that has no application and no policy yet.
    /// @param verifier_ iden3's UniversalVerifier, of either generation.
    /// @param inputBox_ Cartesi's InputBox.
    /// @param owner_ Who pins policies, grants, revokes and bans.
    constructor(address verifier_, address inputBox_, address owner_) Ownable(owner_) ProofReader(verifier_) {
        _requireCode(inputBox_);
        INPUT_BOX = IInputBox(inputBox_);
    }

    /// @inheritdoc IVeilgate
    function admit(string calldata policy, address user) external returns (bytes32) {
        return _attestProofs(policy, user);
    }

    /// @inheritdoc IVeilgate
    function whiteList(uint64 requestID, address dapp) external returns (bytes32) {
        if (dapp != _application) revert WrongApplication(dapp, _application);
        string memory policy = _policyOfRequest[requestID];
        if (bytes(policy).length == 0) revert RequestNotPinned(requestID);
        return _attestProofs(policy, msg.sender);
    }

    /// @inheritdoc IVeilgate
    function admitWithPass(Pass calldata pass, bytes calldata signature) external returns (bytes32) {
        Policy storage pinned = _knownPolicy(pass.policy);
        if (!pinned.needsPass) revert PassNotAccepted(pass.policy);
        if (pass.revision != pinned.revision) revert RevisionMismatch(pinned.revision, pass.revision);

        Attestation memory attestation;
        attestation.signer = _checkPass(pass, signature);
        attestation.user = pass.user;
        attestation.policy = pass.policy;
        attestation.provedAt = pass.provedAt;
        attestation.userId = pass.userId;
        attestation.nullifier = pass.nullifier;
        return _attest(pinned, attestation);
    }

    /// @inheritdoc IVeilgate
    function bindApplication(address application_) external onlyOwner {
        if (_application != address(0)) revert AlreadyBound(_application);
        _requireCode(application_);
        _application = application_;
        emit ApplicationBound(application_);
    }

    /// @inheritdoc IPasses
    function setPassSigner(address signer) external onlyOwner {
        _setSigner(signer);
    }

    /// @inheritdoc IPasses
    function revokePassSigner(address signer) external onlyOwner {
        _revokeSigner(signer);
        _send(abi.encodeCall(IGateInputs.revokeSigner, (signer)));
    }

    /// @inheritdoc IVeilgate
    function addToWhiteList(address user) external onlyOwner {
        emit Granted(user, "");
        _send(abi.encodeCall(IGateInputs.addToWhiteList, (user)));
    }

    /// @inheritdoc IVeilgate
    function grant(string calldata policy, address user) external onlyOwner {
        _knownPolicy(policy);
        emit Granted(user, policy);
        _send(abi.encodeCall(IGateInputs.grant, (policy, user)));
    }

    /// @inheritdoc IVeilgate
    function revoke(string calldata policy, address user) external onlyOwner {
        _knownPolicy(policy);
        emit Revoked(user, policy);
        _send(abi.encodeCall(IGateInputs.revoke, (policy, user)));
    }

    /// @inheritdoc IVeilgate
    function revokeAll(address user) external onlyOwner {
        emit Revoked(user, "");
        _send(abi.encodeCall(IGateInputs.revokeAll, (user)));
    }

    /// @inheritdoc IVeilgate
    function ban(address user) external onlyOwner {
        emit Banned(user);
        _send(abi.encodeCall(IGateInputs.ban, (user)));
    }

    /// @inheritdoc IVeilgate
    function unban(address user) external onlyOwner {
        emit Unbanned(user);
        _send(abi.encodeCall(IGateInputs.unban, (user)));
    }

    /// @inheritdoc IVeilgate
    function application() external view returns (address) {
        return _application;
    }

    /// @inheritdoc IVeilgate
    function verifier() external view returns (address) {
        return VERIFIER;
    }

    /// @inheritdoc IVeilgate
    function inputBox() external view returns (address) {
        return address(INPUT_BOX);
    }

    /// @notice Always reverts: with no owner, no policy could be renewed and nobody revoked.
    function renounceOwnership() public pure override {
        revert OwnerRequired();
    }

    function _send(bytes memory payload) internal override returns (bytes32) {
        address target = _application;
        if (target == address(0)) revert NotBound();
        return INPUT_BOX.addInput(target, payload);
    }

    function _attestProofs(string memory policy, address user) private returns (bytes32) {
        Policy storage pinned = _knownPolicy(policy);
        if (pinned.needsPass) revert PassRequired(policy);
        Attestation memory attestation;
        attestation.user = user;
        attestation.policy = policy;
        return _attest(pinned, attestation);
    }

    /// @dev The one way to an attestation, so that every caller gets all of the policy's requests checked.
    function _attest(Policy storage pinned, Attestation memory attestation) private returns (bytes32) {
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
