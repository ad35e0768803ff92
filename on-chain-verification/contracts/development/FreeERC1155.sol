// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";

/// @title For trying deposits: an ERC-1155 token
/// @notice Anyone can mint it, so it is worth nothing.
contract FreeERC1155 is ERC1155("") {
    /// @notice Gives the caller new tokens.
    /// @param tokenId Of which kind.
    /// @param amount How many.
    function mint(uint256 tokenId, uint256 amount) external {
        _mint(msg.sender, tokenId, amount, "");
    }
}
