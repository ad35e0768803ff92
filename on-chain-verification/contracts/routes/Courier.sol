// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {GatePart} from "../GatePart.sol";
import {ForwardedProof, IGateInputs, Layout} from "../interfaces/IGateInputs.sol";
import {AuthResponse, IMachineRoute, Response} from "../interfaces/IMachineRoute.sol";
import {IState} from "../interfaces/IState.sol";
import {MtpV2Signal, SigV2Signal, V3Signal} from "./Signals.sol";

/// @title Turns a wallet's call into an input for the backend's verifier
/// @notice It adds what a machine can't see, which is the State contract. It judges and stores nothing.
contract Courier is GatePart {
    /// @dev The signals of a proof that the State contract is asked about.
    struct Subject {
        uint256 userId;
        uint256 gistRoot;
        uint256 issuerId;
        uint256 issuerState;
        uint256 nonRevocationState;
    }

    uint256 private constant V2_SIGNALS = uint256(type(SigV2Signal).max) + 1;
    uint256 private constant V3_SIGNALS = uint256(type(V3Signal).max) + 1;
    /// @dev Each proof costs every node a pairing.
    uint256 private constant MAX_PROOFS = 8;
    /// @dev The longest circuit id takes this much, encoded.
    uint256 private constant MAX_METADATA_BYTES = 128;
    uint256 private constant UNKNOWN = type(uint256).max;

    IState private immutable STATE;

    constructor(IState state) {
        STATE = state;
    }

    /// @notice Builds the input for a wallet's call.
    /// @param user The caller.
    /// @param call Its calldata, of one of the three methods.
    /// @return requestId The request of the first proof.
    /// @return input What to send.
    function wrap(
        address user,
        bytes calldata call
    ) external onlyGate returns (uint256 requestId, bytes memory input) {
        Response[] memory responses = _open(call);
        uint256 count = responses.length;
        if (count == 0 || count > MAX_PROOFS) revert IMachineRoute.WrongProofCount(count, MAX_PROOFS);
        ForwardedProof[] memory proofs = new ForwardedProof[](count);
        for (uint256 i = 0; i < count; ++i) _fill(proofs[i], responses[i]);
        return (responses[0].requestId, abi.encodeCall(IGateInputs.prove, (user, proofs)));
    }

    function _open(bytes calldata call) private returns (Response[] memory responses) {
        bytes memory crossChainProofs;
        if (bytes4(call) == IMachineRoute.submitResponse.selector) {
            AuthResponse memory auth;
            (auth, responses, crossChainProofs) = abi.decode(call[4:], (AuthResponse, Response[], bytes));
            if (keccak256(bytes(auth.authMethod)) != keccak256("embeddedAuth")) {
                revert IMachineRoute.AuthMethodNotTaken(auth.authMethod);
            }
        } else if (bytes4(call) == IMachineRoute.submitZKPResponseV2.selector) {
            (responses, crossChainProofs) = abi.decode(call[4:], (Response[], bytes));
        } else {
            (uint256 requestId, uint256[] memory signals, uint256[8] memory points) = abi.decode(
                call[4:],
                (uint256, uint256[], uint256[8])
            );
            responses = new Response[](1);
            responses[0] = Response(requestId, abi.encode(signals, points), "");
        }
        if (crossChainProofs.length != 0) STATE.processCrossChainProofs(crossChainProofs);
    }

    /// @dev The layout is told from the signals, to spare reading storage. The backend refuses a wrong one.
    function _fill(ForwardedProof memory proof, Response memory response) private view {
        proof.requestId = response.requestId;
        (proof.signals, proof.points) = abi.decode(response.proof, (uint256[], uint256[8]));
        uint256[] memory signals = proof.signals;
        if (signals.length == V3_SIGNALS) {
            proof.layout = Layout.V3;
            if (response.metadata.length <= MAX_METADATA_BYTES) proof.metadata = response.metadata;
            _addFacts(proof, _subjectOfV3(signals));
        } else if (signals.length != V2_SIGNALS) {
            revert IMachineRoute.WrongSignalCount(response.requestId, signals.length);
        } else if (signals[uint256(MtpV2Signal.RequestId)] == response.requestId) {
            proof.layout = Layout.MtpV2;
            _addFacts(proof, _subjectOfMtpV2(signals));
        } else {
            proof.layout = Layout.SigV2;
            _addFacts(proof, _subjectOfSigV2(signals));
        }
    }

    function _addFacts(ForwardedProof memory proof, Subject memory about) private view {
        (uint256 issuer, uint256 issuing) = (about.issuerId, about.issuerState);
        (bytes2 holderType, bytes2 issuerType) = (_typeOf(about.userId), _typeOf(issuer));
        bool isHolderLocal = STATE.isIdTypeSupported(holderType);
        // Wallets use the latest root, which is cheaper to ask for. It says nothing of other chains.
        bool isRootLatest = isHolderLocal && STATE.getGISTRoot() == about.gistRoot;
        proof.gistRootReplacedAt = isRootLatest ? 0 : _rootReplacedAt(holderType, about.gistRoot);
        proof.nonRevocationStateReplacedAt = _stateReplacedAt(issuer, about.nonRevocationState);
        if (issuing == about.nonRevocationState) {
            proof.isIssuerStateKnown = proof.nonRevocationStateReplacedAt != UNKNOWN;
            return;
        }
        // `stateExists` is the cheaper, but knows no genesis state, and holds only for this chain's id types.
        bool isIssuerLocal = issuerType == holderType ? isHolderLocal : STATE.isIdTypeSupported(issuerType);
        proof.isIssuerStateKnown =
            (isIssuerLocal && STATE.stateExists(issuer, issuing)) ||
            _stateReplacedAt(issuer, issuing) != UNKNOWN;
    }

    /// @dev An id is little-endian, and its type is its first two bytes.
    function _typeOf(uint256 id) private pure returns (bytes2) {
        return bytes2((uint16(id) << 8) | (uint16(id) >> 8));
    }

    function _rootReplacedAt(bytes2 idType, uint256 root) private view returns (uint256) {
        try STATE.getGistRootReplacedAt(idType, root) returns (uint256 replacedAt) {
            return replacedAt;
        } catch {
            return UNKNOWN;
        }
    }

    function _stateReplacedAt(uint256 id, uint256 state) private view returns (uint256) {
        try STATE.getStateReplacedAt(id, state) returns (uint256 replacedAt) {
            return replacedAt;
        } catch {
            return UNKNOWN;
        }
    }

    function _subjectOfSigV2(uint256[] memory signals) private pure returns (Subject memory) {
        return
            Subject({
                userId: signals[uint256(SigV2Signal.UserId)],
                gistRoot: signals[uint256(SigV2Signal.GistRoot)],
                issuerId: signals[uint256(SigV2Signal.IssuerId)],
                issuerState: signals[uint256(SigV2Signal.IssuerState)],
                nonRevocationState: signals[uint256(SigV2Signal.NonRevocationState)]
            });
    }

    function _subjectOfMtpV2(uint256[] memory signals) private pure returns (Subject memory) {
        return
            Subject({
                userId: signals[uint256(MtpV2Signal.UserId)],
                gistRoot: signals[uint256(MtpV2Signal.GistRoot)],
                issuerId: signals[uint256(MtpV2Signal.IssuerId)],
                issuerState: signals[uint256(MtpV2Signal.IssuerState)],
                nonRevocationState: signals[uint256(MtpV2Signal.NonRevocationState)]
            });
    }

    function _subjectOfV3(uint256[] memory signals) private pure returns (Subject memory) {
        return
            Subject({
                userId: signals[uint256(V3Signal.UserId)],
                gistRoot: signals[uint256(V3Signal.GistRoot)],
                issuerId: signals[uint256(V3Signal.IssuerId)],
                issuerState: signals[uint256(V3Signal.IssuerState)],
                nonRevocationState: signals[uint256(V3Signal.NonRevocationState)]
            });
    }
}
