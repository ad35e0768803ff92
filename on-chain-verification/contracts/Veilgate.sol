// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Attestations} from "./Attestations.sol";
import {Courier} from "./Courier.sol";
import {History} from "./History.sol";
import {Attestation, IGateInputs} from "./interfaces/IGateInputs.sol";
import {IInputBox} from "./interfaces/IInputBox.sol";
import {AuthResponse, IMachineRoute, LegacyResponse, Response} from "./interfaces/IMachineRoute.sol";
import {IPasses, Pass} from "./interfaces/IPasses.sol";
import {Terms} from "./interfaces/IPolicies.sol";
import {IState} from "./interfaces/IState.sol";
import {IUniversalVerifier} from "./interfaces/IUniversalVerifier.sol";
import {IUpgrades} from "./interfaces/IUpgrades.sol";
import {IVeilgate} from "./interfaces/IVeilgate.sol";
import {Passes} from "./Passes.sol";
import {ProofReader} from "./ProofReader.sol";

/// @title Veilgate's gate
/// @notice Turns proofs and passes into inputs for one Cartesi application.
contract Veilgate is IMachineRoute, IUpgrades, Attestations, Passes {
    /// @dev Half of an input, so that an upgrade can carry them inside one.
    uint256 private constant MAX_RULES_BYTES = 32_768;
    uint256 private constant MAX_REQUESTS = 8;

    IInputBox private immutable INPUT_BOX;
    Courier private immutable COURIER;
    History private immutable HISTORY;

    address private _application;
    bool private _isUpgrading;

    /// @notice Deploys a gate that has no application and no policy yet.
    /// @param verifier_ iden3's UniversalVerifier, of either generation.
    /// @param inputBox_ Cartesi's InputBox.
    /// @param owner_ Who pins policies, grants, revokes and bans.
    constructor(address verifier_, address inputBox_, address owner_) Ownable(owner_) ProofReader(verifier_) {
        _requireCode(inputBox_);
        INPUT_BOX = IInputBox(inputBox_);
        COURIER = new Courier(IState(IUniversalVerifier(verifier_).getStateAddress()));
        HISTORY = new History(INPUT_BOX);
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

    /// @inheritdoc IMachineRoute
    function submitResponse(AuthResponse calldata, Response[] calldata, bytes calldata) external {
        _forward();
    }

    /// @inheritdoc IMachineRoute
    function submitZKPResponseV2(LegacyResponse[] calldata, bytes calldata) external {
        _forward();
    }

    /// @inheritdoc IMachineRoute
    function submitZKPResponse(
        uint64,
        uint256[] calldata,
        uint256[2] calldata,
        uint256[2][2] calldata,
        uint256[2] calldata
    ) external {
        _forward();
    }

    /// @inheritdoc IMachineRoute
    function pinRules(
        string calldata policy,
        uint32 validFor,
        bytes32 nullifierScope,
        uint256[] calldata requestIds,
        string calldata rules
    ) external onlyOwner {
        bool hasFittingSize = bytes(rules).length != 0 && bytes(rules).length <= MAX_RULES_BYTES;
        if (!hasFittingSize || requestIds.length == 0 || requestIds.length > MAX_REQUESTS) {
            revert InvalidRules(policy);
        }
        Terms memory terms;
        terms.nullifierScope = nullifierScope;
        // With no request on the verifier and no pass, the other two routes attest to nothing.
        _pin(policy, validFor, new uint256[](0), terms);
        Policy storage pinned = _knownPolicy(policy);
        pinned.rules = rules;
        _send(abi.encodeCall(IGateInputs.setRules, (policy, pinned.revision, requestIds, rules)));
    }

    /// @inheritdoc IVeilgate
    function bindApplication(address application_) external onlyOwner {
        if (_application != address(0)) revert AlreadyBound(_application);
        _requireCode(application_);
        _application = application_;
        emit ApplicationBound(application_);
    }

    /// @inheritdoc IUpgrades
    function upgradeApplication(address next) external onlyOwner {
        address former = _application;
        if (former == address(0)) revert NotBound();
        _requireCode(next);
        (_application, _isUpgrading) = (next, true);
        emit UpgradeStarted(former, next);
        HISTORY.leave(former, next);
    }

    /// @inheritdoc IUpgrades
    function carry(bytes[] calldata inputs, bool isLast) external onlyOwner {
        if (!_isUpgrading) revert NotUpgrading();
        _isUpgrading = !isLast;
        if (isLast) emit UpgradeFinished(_application);
        INPUT_BOX.addInput(_application, HISTORY.take(inputs, isLast));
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

    /// @inheritdoc IMachineRoute
    function getRules(string calldata policy) external view returns (string memory) {
        return _policies[policy].rules;
    }

    /// @inheritdoc IUpgrades
    function isUpgrading() external view returns (bool) {
        return _isUpgrading;
    }

    /// @inheritdoc IUpgrades
    function history() external view returns (address) {
        return address(HISTORY);
    }

    /// @notice Always reverts: with no owner, no policy could be renewed and nobody revoked.
    function renounceOwnership() public pure override {
        revert OwnerRequired();
    }

    function _send(bytes memory payload) internal override returns (bytes32) {
        address target = _application;
        if (target == address(0)) revert NotBound();
        if (_isUpgrading) revert Upgrading();
        return INPUT_BOX.addInput(target, payload);
    }

    function _forward() private {
        (uint256 requestId, bytes memory input) = COURIER.wrap(msg.sender, msg.data);
        emit ProofsForwarded(requestId, msg.sender);
        _send(input);
    }

    function _attestProofs(string memory policy, address user) private returns (bytes32) {
        Policy storage pinned = _knownPolicy(policy);
        if (pinned.needsPass) revert PassRequired(policy);
        Attestation memory attestation;
        attestation.user = user;
        attestation.policy = policy;
        return _attest(pinned, attestation);
    }
}
