// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {UpgradeWalk} from "./support/UpgradeWalk.sol";

contract UpgradeInvariantTest {
    UpgradeWalk private _walk;

    function setUp() public {
        _walk = new UpgradeWalk();
    }

    /// @dev A step that reverts fails this too, and each step checks any upgrade that finishes in it.
    function invariantTheCountIsTrueAndNoUpgradeFinishesWithOtherInputs() public view {
        _walk.assertCount();
    }

    /// @dev Forge asks this which contracts to call.
    function targetContracts() public view returns (address[] memory targets) {
        targets = new address[](1);
        targets[0] = address(_walk);
    }
}
