// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Ownable, Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Attestation, IGateInputs} from "./interfaces/IGateInputs.sol";
import {IInputBox} from "./interfaces/IInputBox.sol";
import {IPasses, Pass} from "./interfaces/IPasses.sol";
import {IUniversalVerifier} from "./interfaces/IUniversalVerifier.sol";
import {IVeilgate} from "./interfaces/IVeilgate.sol";
import {Passes} from "./Passes.sol";

/// @title Veilgate's gate
/// @notice Turns proofs in iden3's UniversalVerifier, and passes, into inputs for one Cartesi application.
contract Veilgate is IVeilgate, Ownable2Step, Passes {
    struct Policy {
        uint32 revision;
        uint32 validFor;
        // It repeats `passDigest != 0` in the slot that `admit` reads anyway.
        bool needsPass;
        bool onePerPerson;
        uint256[] requestIds;
        bytes32 passDigest;
    }

    uint256 private constant MAX_POLICY_NAME_BYTES = 64;

    IUniversalVerifier private immutable VERIFIER;
    IInputBox private immutable INPUT_BOX;

    address private _application;
    mapping(string name => Policy) private _policies;
    mapping(uint256 requestId => string name) private _policyOfRequest;

    /// @notice Deploys a gate that has no application and no policy yet.
    /// @param verifier_ iden3's UniversalVerifier.
    /// @param inputBox_ Cartesi's InputBox.
    /// @param owner_ Who pins policies, grants, revokes and bans.
    constructor(address verifier_, address inputBox_, address owner_) Ownable(owner_) {
        _requireCode(verifier_);
        _requireCode(inputBox_);
        VERIFIER = IUniversalVerifier(verifier_);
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
        if (pinned.onePerPerson && pass.nullifier == 0) revert ZeroNullifier();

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

    /// @inheritdoc IVeilgate
    function pinPolicy(
        string calldata policy,
        uint32 validFor,
        uint256[] calldata requestIds
    ) external onlyOwner {
        if (requestIds.length == 0) revert EmptyPolicy(policy);
        uint32 revision = _pin(policy, validFor, requestIds, 0, false);
        _send(abi.encodeCall(IGateInputs.setPolicy, (policy, revision, validFor)));
    }

    /// @inheritdoc IVeilgate
    function pinPassPolicy(
        string calldata policy,
        uint32 validFor,
        uint256[] calldata requestIds,
        bytes32 passDigest,
        bool onePerPerson
    ) external onlyOwner {
        if (passDigest == 0) revert EmptyPolicy(policy);
        uint32 revision = _pin(policy, validFor, requestIds, passDigest, onePerPerson);
        emit PassTermsPinned(policy, revision, passDigest, onePerPerson);
        _send(
            onePerPerson
                ? abi.encodeCall(IGateInputs.setOnePerPersonPolicy, (policy, revision, validFor))
                : abi.encodeCall(IGateInputs.setPolicy, (policy, revision, validFor))
        );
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
    function evict(string calldata policy) external onlyOwner {
        emit Evicted(policy, _knownPolicy(policy).revision);
        _send(abi.encodeCall(IGateInputs.evict, (policy)));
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
    function getPolicy(
        string calldata policy
    ) external view returns (uint32 revision, uint32 validFor, uint256[] memory requestIds) {
        Policy storage pinned = _policies[policy];
        return (pinned.revision, pinned.validFor, pinned.requestIds);
    }

    /// @inheritdoc IVeilgate
    function getPassTerms(
        string calldata policy
    ) external view returns (uint32 revision, bytes32 passDigest, bool onePerPerson) {
        Policy storage pinned = _policies[policy];
        return (pinned.revision, pinned.passDigest, pinned.onePerPerson);
    }

    /// @inheritdoc IVeilgate
    function application() external view returns (address) {
        return _application;
    }

    /// @inheritdoc IVeilgate
    function verifier() external view returns (address) {
        return address(VERIFIER);
    }

    /// @inheritdoc IVeilgate
    function inputBox() external view returns (address) {
        return address(INPUT_BOX);
    }

    /// @notice Always reverts: with no owner, no policy could be renewed and nobody revoked.
    function renounceOwnership() public pure override {
        revert OwnerRequired();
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
        uint256 count = pinned.requestIds.length;
        for (uint256 i = 0; i < count; ++i) {
            uint256 requestId = pinned.requestIds[i];
            (uint256 userId, uint64 provedAt) = _readProof(requestId, attestation.user);
            if (i == 0 && attestation.signer == address(0)) {
                (attestation.userId, attestation.provedAt) = (userId, provedAt);
            } else if (userId != attestation.userId) {
                // Two people can prove for one address, and so pool their credentials.
                revert IdentityMismatch(requestId, attestation.userId, userId);
            } else if (provedAt < attestation.provedAt) {
                attestation.provedAt = provedAt;
            }
        }
        emit Attested(attestation.user, attestation.policy, attestation.revision, attestation.provedAt);
        return _send(abi.encodeCall(IGateInputs.attest, (attestation)));
    }

    function _pin(
        string calldata policy,
        uint32 validFor,
        uint256[] calldata requestIds,
        bytes32 passDigest,
        bool onePerPerson
    ) private returns (uint32 revision) {
        if (bytes(policy).length == 0 || bytes(policy).length > MAX_POLICY_NAME_BYTES) {
            revert InvalidPolicyName(policy);
        }
        if (validFor == 0) revert ZeroValidity(policy);

        Policy storage pinned = _policies[policy];
        for (uint256 i = 0; i < pinned.requestIds.length; ++i) {
            delete _policyOfRequest[pinned.requestIds[i]];
        }
        for (uint256 i = 0; i < requestIds.length; ++i) {
            _claimRequest(requestIds[i], policy);
        }
        revision = ++pinned.revision;
        pinned.validFor = validFor;
        pinned.needsPass = passDigest != 0;
        pinned.onePerPerson = onePerPerson;
        pinned.requestIds = requestIds;
        pinned.passDigest = passDigest;
        emit PolicyPinned(policy, revision, validFor, requestIds);
    }

    function _claimRequest(uint256 requestId, string calldata policy) private {
        string storage holder = _policyOfRequest[requestId];
        if (bytes(holder).length != 0) revert RequestAlreadyPinned(requestId, holder);
        if (!VERIFIER.isRequestEnabled(requestId)) revert RequestDisabled(requestId);
        _policyOfRequest[requestId] = policy;
    }

    function _send(bytes memory payload) private returns (bytes32) {
        address target = _application;
        if (target == address(0)) revert NotBound();
        return INPUT_BOX.addInput(target, payload);
    }

    /// @dev The time is the proof's own. The verifier's block time would let an old proof pass for new.
    function _readProof(
        uint256 requestId,
        address user
    ) private view returns (uint256 userId, uint64 provedAt) {
        if (!VERIFIER.isRequestEnabled(requestId)) revert RequestDisabled(requestId);
        if (!VERIFIER.isRequestProofVerified(user, requestId)) revert NotProved(requestId, user);
        userId = VERIFIER.getResponseFieldValue(requestId, user, "userID");
        provedAt = SafeCast.toUint64(VERIFIER.getResponseFieldValue(requestId, user, "timestamp"));
    }

    function _knownPolicy(string memory policy) private view returns (Policy storage pinned) {
        pinned = _policies[policy];
        if (pinned.revision == 0) revert UnknownPolicy(policy);
    }

    function _requireCode(address account) private view {
        if (account.code.length == 0) revert NotAContract(account);
    }
}
