// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";

/// @title For trying deposits: an ERC-721 token
/// @notice Anyone can mint it, so it is worth nothing.
contract FreeERC721 is ERC721("Free collectible", "FREE") {
    /// @notice Gives the caller a new token.
    /// @param tokenId An id that nobody has.
    function mint(uint256 tokenId) external {
        _mint(msg.sender, tokenId);
    }
}
