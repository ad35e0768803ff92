// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.27;

import {IMachineRoute} from "../../contracts/interfaces/IMachineRoute.sol";
import {IModeration} from "../../contracts/interfaces/IModeration.sol";
import {IOnChainRoute} from "../../contracts/interfaces/IOnChainRoute.sol";
import {IOutbox} from "../../contracts/interfaces/IOutbox.sol";
import {IPasses} from "../../contracts/interfaces/IPasses.sol";
import {IPolicies} from "../../contracts/interfaces/IPolicies.sol";
import {ISuccession} from "../../contracts/interfaces/ISuccession.sol";
import {IUpgrades} from "../../contracts/interfaces/IUpgrades.sol";
import {IVeilgate} from "../../contracts/interfaces/IVeilgate.sol";

/// @dev The whole gate, with what it has from OpenZeppelin.
interface IGate is
    IVeilgate,
    IOutbox,
    IPolicies,
    IOnChainRoute,
    IPasses,
    IMachineRoute,
    IModeration,
    IUpgrades,
    ISuccession
{
    error OwnableUnauthorizedAccount(address account);

    function transferOwnership(address next) external;
    function acceptOwnership() external;
    function renounceOwnership() external;
    function multicall(bytes[] calldata calls) external returns (bytes[] memory);
    function owner() external view returns (address);
}
