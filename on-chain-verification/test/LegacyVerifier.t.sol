// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {OnChainRouteTest} from "./OnChainRoute.t.sol";

contract LegacyVerifierTest is OnChainRouteTest {
    function setUp() public override {
        _start(true);
    }
}
