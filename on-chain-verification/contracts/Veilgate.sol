// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Ownable, Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Attestation, IGateInputs} from "./interfaces/IGateInputs.sol";
import {IInputBox} from "./interfaces/IInputBox.sol";
import {IUniversalVerifier} from "./interfaces/IUniversalVerifier.sol";
import {IVeilgate} from "./interfaces/IVeilgate.sol";

/// @title Veilgate's gate
/// @notice Turns proofs stored in iden3's UniversalVerifier into inputs for one Cartesi application.
contract Veilgate is IVeilgate, Ownable2Step {
    struct Policy {
        uint32 revision;
        uint32 validFor;
        uint256[] requestIds;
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
        return _attest(policy, user);
    }

    /// @inheritdoc IVeilgate
    function whiteList(uint64 requestID, address dapp) external returns (bytes32) {
        if (dapp != _application) revert WrongApplication(dapp, _application);
        string memory policy = _policyOfRequest[requestID];
        if (bytes(policy).length == 0) revert RequestNotPinned(requestID);
        return _attest(policy, msg.sender);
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
        uint256 nameBytes = bytes(policy).length;
        if (nameBytes == 0 || nameBytes > MAX_POLICY_NAME_BYTES) revert InvalidPolicyName(policy);
        if (requestIds.length == 0) revert EmptyPolicy(policy);
        if (validFor == 0) revert ZeroValidity(policy);

        Policy storage pinned = _policies[policy];
        for (uint256 i = 0; i < pinned.requestIds.length; ++i) {
            delete _policyOfRequest[pinned.requestIds[i]];
        }
        for (uint256 i = 0; i < requestIds.length; ++i) {
            _claimRequest(requestIds[i], policy);
        }
        uint32 revision = ++pinned.revision;
        pinned.validFor = validFor;
        pinned.requestIds = requestIds;
        emit PolicyPinned(policy, revision, validFor, requestIds);
        _send(abi.encodeCall(IGateInputs.setPolicy, (policy, revision, validFor)));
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
    function getPolicy(
        string calldata policy
    ) external view returns (uint32 revision, uint32 validFor, uint256[] memory requestIds) {
        Policy storage pinned = _policies[policy];
        return (pinned.revision, pinned.validFor, pinned.requestIds);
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

    /// @dev The one way to an attestation, so that every caller gets the whole policy checked.
    function _attest(string memory policy, address user) private returns (bytes32) {
        Policy storage pinned = _knownPolicy(policy);
        Attestation memory attestation;
        attestation.user = user;
        attestation.policy = policy;
        attestation.revision = pinned.revision;

        uint256 count = pinned.requestIds.length;
        for (uint256 i = 0; i < count; ++i) {
            uint256 requestId = pinned.requestIds[i];
            (uint256 userId, uint64 provedAt) = _readProof(requestId, user);
            if (i == 0) {
                (attestation.userId, attestation.provedAt) = (userId, provedAt);
            } else if (userId != attestation.userId) {
                // The verifier lets two people submit from one address, and so pool their credentials.
                revert IdentityMismatch(requestId, attestation.userId, userId);
            } else if (provedAt < attestation.provedAt) {
                attestation.provedAt = provedAt;
            }
        }
        emit Attested(user, policy, attestation.revision, attestation.provedAt);
        return _send(abi.encodeCall(IGateInputs.attest, (attestation)));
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
