// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {ILegacyVerifier} from "../../contracts/interfaces/ILegacyVerifier.sol";
import {IUniversalVerifier} from "../../contracts/interfaces/IUniversalVerifier.sol";

/// @dev Stands in for one generation of iden3's verifier, and stores a proof without checking it. Like the
/// real ones, it refuses the other generation's calls, an unknown request, and an id that is taken. The
/// current generation also refuses to read a signal that is not there.
contract MockVerifier is IUniversalVerifier, ILegacyVerifier {
    struct Proof {
        bool exists;
        mapping(string name => bool) has;
        mapping(string name => uint256) values;
    }

    bool private immutable IS_LEGACY;
    address private immutable STATE;

    mapping(uint256 requestId => address) public creatorOf;
    uint256 private _count;
    mapping(uint256 requestId => bool) private _isDisabled;
    mapping(uint256 requestId => mapping(address user => Proof)) private _proofs;

    modifier only(bool isLegacy) {
        require(isLegacy == IS_LEGACY, "no such function");
        _;
    }

    modifier known(uint256 id) {
        require(creatorOf[id] != address(0), "unknown request");
        _;
    }

    constructor(bool isLegacy, address state) {
        (IS_LEGACY, STATE) = (isLegacy, state);
    }

    function register(uint256 id) external {
        require(creatorOf[id] == address(0), "id taken");
        require(!IS_LEGACY || id <= type(uint64).max, "id too long");
        creatorOf[id] = msg.sender;
        ++_count;
    }

    function disable(uint256 id) external known(id) {
        require(msg.sender == creatorOf[id], "not its creator");
        _isDisabled[id] = true;
    }

    function store(uint256 id, address user, string calldata name, uint256 value) external known(id) {
        require(!_isDisabled[id], "request disabled");
        Proof storage proof = _proofs[id][user];
        (proof.exists, proof.has[name], proof.values[name]) = (true, true, value);
    }

    function getStateAddress() external view returns (address) {
        return STATE;
    }

    function getRequestsCount() external view only(false) returns (uint256) {
        return _count;
    }

    function isRequestEnabled(uint256 id) external view only(false) known(id) returns (bool) {
        return !_isDisabled[id];
    }

    function isRequestProofVerified(
        address user,
        uint256 id
    ) external view only(false) known(id) returns (bool) {
        return _proofs[id][user].exists;
    }

    function getResponseFieldValue(
        uint256 id,
        address user,
        string calldata name
    ) external view only(false) known(id) returns (uint256) {
        require(_proofs[id][user].has[name], "no such signal");
        return _proofs[id][user].values[name];
    }

    function getZKPRequestsCount() external view only(true) returns (uint256) {
        return _count;
    }

    function isZKPRequestEnabled(uint64 id) external view only(true) known(id) returns (bool) {
        return !_isDisabled[id];
    }

    function isProofVerified(address user, uint64 id) external view only(true) known(id) returns (bool) {
        return _proofs[id][user].exists;
    }

    function getProofStorageField(
        address user,
        uint64 id,
        string calldata name
    ) external view only(true) known(id) returns (uint256) {
        return _proofs[id][user].values[name];
    }
}
