// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {IInputBox} from "../../contracts/interfaces/IInputBox.sol";
import {ICheats, VM} from "./ICheats.sol";

/// @dev Deploys Cartesi's real InputBox, and reads back what it was sent, as a node would.
abstract contract Inputs {
    struct Input {
        address sender;
        uint64 time;
        bytes payload;
    }

    /// @dev The longest payload that the InputBox takes.
    uint256 internal constant MAX_PAYLOAD_BYTES = 65_216;
    bytes32 private constant INPUT_ADDED = keccak256("InputAdded(address,uint256,bytes)");

    IInputBox internal box;
    mapping(address application => mapping(uint256 index => bytes)) private _logged;
    uint160 private _applications;

    function _deployInputBox() internal {
        box = IInputBox(_deploy("node_modules/@cartesi/rollups/out/InputBox.sol/InputBox.json", ""));
        VM.recordLogs();
    }

    function _deploy(string memory artifact, bytes memory args) internal returns (address deployed) {
        bytes memory code = bytes.concat(VM.getCode(artifact), args);
        // solhint-disable-next-line no-inline-assembly
        assembly {
            deployed := create(0, add(code, 32), mload(code))
            if iszero(deployed) {
                returndatacopy(0, 0, returndatasize())
                revert(0, returndatasize())
            }
        }
    }

    /// @dev Neither the gate nor the InputBox calls an application, so any code will do.
    function _newApplication() internal returns (address application) {
        application = address(0xA0000 + ++_applications);
        VM.etch(application, hex"00");
    }

    /// @dev Forge also records the logs of calls that reverted. A later log of the same index replaces those.
    function _readLogs() internal {
        ICheats.Log[] memory logs = VM.getRecordedLogs();
        for (uint256 i = 0; i < logs.length; ++i) {
            bytes32[] memory topics = logs[i].topics;
            if (logs[i].emitter != address(box) || topics[0] != INPUT_ADDED) continue;
            address application = address(uint160(uint256(topics[1])));
            _logged[application][uint256(topics[2])] = abi.decode(logs[i].data, (bytes));
        }
    }

    function _encoded(address application, uint256 index) internal returns (bytes memory encoded) {
        _readLogs();
        encoded = _logged[application][index];
        VM.assertEq(keccak256(encoded), box.getInputHash(application, index));
    }

    function _encodedFrom(address application, uint256 first) internal returns (bytes[] memory inputs) {
        inputs = new bytes[](_count(application) - first);
        for (uint256 i = 0; i < inputs.length; ++i) inputs[i] = _encoded(application, first + i);
    }

    function _last(address application) internal returns (Input memory) {
        return _open(_encoded(application, _count(application) - 1));
    }

    function _count(address application) internal view returns (uint64) {
        return uint64(box.getNumberOfInputs(application));
    }

    function _open(bytes memory encoded) internal pure returns (Input memory input) {
        (, , input.sender, , input.time, , , input.payload) = abi.decode(
            _argumentsOf(encoded),
            (uint256, address, address, uint256, uint64, uint256, uint256, bytes)
        );
    }

    function _argumentsOf(bytes memory data) internal pure returns (bytes memory args) {
        args = new bytes(data.length - 4);
        // solhint-disable-next-line no-inline-assembly
        assembly {
            mcopy(add(args, 32), add(data, 36), mload(args))
        }
    }

    function _one(bytes memory item) internal pure returns (bytes[] memory list) {
        list = new bytes[](1);
        list[0] = item;
    }
}
