// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {IState} from "../../contracts/interfaces/IState.sol";

/// @dev Stands in for iden3's State contract on one chain. Like it, it reverts for what it doesn't know.
contract MockState is IState {
    struct Entry {
        bool exists;
        uint256 replacedAt;
    }

    uint256 private _root;
    mapping(uint256 root => Entry) private _roots;
    mapping(uint256 id => mapping(uint256 state => Entry)) private _states;

    function addRoot(uint256 root) external {
        _roots[_root].replacedAt = block.timestamp;
        (_root, _roots[root]) = (root, Entry(true, 0));
    }

    function addState(uint256 id, uint256 state, uint256 replacedAt) external {
        _states[id][state] = Entry(true, replacedAt);
    }

    function getGISTRoot() external view returns (uint256) {
        return _root;
    }

    function stateExists(uint256 id, uint256 state) external view returns (bool) {
        return _states[id][state].exists;
    }

    function getStateReplacedAt(uint256 id, uint256 state) external view returns (uint256) {
        require(_states[id][state].exists, "unknown state");
        return _states[id][state].replacedAt;
    }

    function getGistRootReplacedAt(bytes2 idType, uint256 root) external view returns (uint256) {
        require(isIdTypeSupported(idType) && _roots[root].exists, "unknown root");
        return _roots[root].replacedAt;
    }

    function processCrossChainProofs(bytes calldata) external pure {
        revert("not signed by the oracle");
    }

    function isIdTypeSupported(bytes2 idType) public pure returns (bool) {
        return idType == 0x0112;
    }
}
