// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {IGateInputs} from "../contracts/interfaces/IGateInputs.sol";
import {IUpgrades} from "../contracts/interfaces/IUpgrades.sol";
import {VM} from "./support/ICheats.sol";
import {Fixture} from "./support/Fixture.sol";

contract ReclaimTest is Fixture {
    address private constant PORTAL = address(0x9027A1);

    function setUp() public {
        _start(false);
    }

    function testFuzzAnyonePassesOnAnInputWithItsTrueSender(address sender, bytes memory deposit) public {
        (uint64 index, uint64 counted) = (_count(app), gate.inputCount());
        VM.prank(sender);
        box.addInput(app, deposit);
        bytes memory input = _encoded(app, index);
        VM.prank(STRANGER);
        gate.reclaim(input);
        _assertLast(app, abi.encodeCall(IGateInputs.reclaim, (index, sender, deposit)));
        VM.assertEq(gate.inputCount(), counted);
    }

    function testFuzzAnAlteredDepositIsNotPassedOn(uint256 place, uint8 bit) public {
        bytes memory input = _deposit(app, abi.encodePacked(ALICE, uint256(1 ether)));
        uint64 count = _count(app);
        input[place % input.length] ^= bytes1(uint8(1) << (bit % 8));
        // Some changes break the encoding, and fail with no error's name.
        try gate.reclaim(input) {
            revert("An altered deposit was passed on.");
        } catch {
            VM.assertEq(_count(app), count);
        }
    }

    function testADepositThatWasUndoneIsUnknown() public {
        uint256 before = VM.snapshotState();
        bytes memory input = _deposit(app, "deposit");
        VM.revertToState(before);
        _expect(IUpgrades.UnknownInput.selector);
        gate.reclaim(input);
    }

    function testADepositToAnotherDAppIsUnknown() public {
        bytes memory input = _deposit(_newApplication(), "deposit");
        _expect(IUpgrades.UnknownInput.selector);
        gate.reclaim(input);
    }

    function testOnlyTheApplicationThatGotADepositIsAsked() public {
        (address abandoned, address next) = (_newApplication(), _newApplication());
        gate.upgradeApplication(abandoned, _snapshot());
        gate.upgradeApplication(next, _snapshot());
        gate.carry(new bytes[](0), true);
        gate.dismiss(app);
        address[2] memory earlier = [app, abandoned];
        for (uint256 i = 0; i < earlier.length; ++i) {
            uint64 index = _count(earlier[i]);
            gate.reclaim(_deposit(earlier[i], "deposit"));
            _assertLast(earlier[i], abi.encodeCall(IGateInputs.reclaim, (index, PORTAL, "deposit")));
        }
        VM.assertEq(_count(next), 1);
    }

    function testTheLargestDepositIsCutToFillTheLargestInput() public {
        _expect(bytes4(keccak256("InputTooLarge(address,uint256,uint256)")));
        box.addInput(app, new bytes(MAX_PAYLOAD_BYTES + 1));
        uint256[3] memory sizes = [65_056, 65_057, MAX_PAYLOAD_BYTES];
        for (uint256 i = 0; i < sizes.length; ++i) {
            (uint64 index, bytes memory deposit) = (_count(app), _pattern(sizes[i]));
            gate.reclaim(_deposit(app, deposit));
            _assertLast(app, abi.encodeCall(IGateInputs.reclaim, (index, PORTAL, _pattern(65_056))));
        }
        VM.assertTrue(_last(app).payload.length + 32 > MAX_PAYLOAD_BYTES);
    }

    function _deposit(address application, bytes memory payload) private returns (bytes memory) {
        VM.prank(PORTAL);
        box.addInput(application, payload);
        return _encoded(application, _count(application) - 1);
    }

    function _pattern(uint256 length) private pure returns (bytes memory data) {
        data = new bytes(length);
        for (uint256 i = 0; i < length; i += 31) data[i] = 0x01;
    }
}
