// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

/// @title For trying deposits: an ERC-20 token
/// @notice Anyone can mint it, so it is worth nothing.
contract FreeERC20 is ERC20("Free token", "FREE") {
    /// @notice Gives the caller new tokens.
    /// @param amount How many.
    function mint(uint256 amount) external {
        _mint(msg.sender, amount);
    }
}
