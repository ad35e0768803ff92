// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

/// @title For trying deposits: wrapped Ether, with the two habits of WETH9 that matter to a refund
/// @notice It accepts any call that it doesn't know, and a holder needs no allowance of their own.
contract DevelopmentWETH is ERC20("Development wrapped Ether", "WETH") {
    // solhint-disable-next-line no-complex-fallback, use-natspec
    fallback() external payable {
        deposit();
    }

    // solhint-disable-next-line use-natspec
    receive() external payable {
        deposit();
    }

    /// @notice Gives the caller tokens for their Ether.
    function deposit() public payable {
        _mint(msg.sender, msg.value);
    }

    function _spendAllowance(address owner, address spender, uint256 value) internal override {
        if (owner != spender) super._spendAllowance(owner, spender, value);
    }
}
