import * as generated from "./generated/development.js";

/**
 * The ABI of an ERC-20 token that anyone can mint, for trying deposits.
 *
 * @example
 * import { freeErc20Abi } from "@veilgate/on-chain-verification/development";
 * import { type SigningClient, transact } from "@veilgate/protocol";
 * import type { Address } from "viem";
 *
 * declare const client: SigningClient, address: Address;
 *
 * // Gives the caller 1000 units.
 * await transact(client, { address, abi: freeErc20Abi, functionName: "mint", args: [1000n] });
 */
export const freeErc20Abi: typeof generated.freeErc20Abi = generated.freeErc20Abi;

/**
 * The bytecode that deploys the token of `freeErc20Abi`.
 *
 * @example
 * import { freeErc20Abi, freeErc20Bytecode } from "@veilgate/on-chain-verification/development";
 * import type { SigningClient } from "@veilgate/protocol";
 * import { deployContract } from "viem/actions";
 *
 * declare const client: SigningClient;
 *
 * await deployContract(client, { abi: freeErc20Abi, bytecode: freeErc20Bytecode, chain: client.chain });
 */
export const freeErc20Bytecode: typeof generated.freeErc20Bytecode = generated.freeErc20Bytecode;

/**
 * The ABI of an ERC-721 token that anyone can mint, for trying deposits.
 *
 * @example
 * import { freeErc721Abi } from "@veilgate/on-chain-verification/development";
 * import { type SigningClient, transact } from "@veilgate/protocol";
 * import type { Address } from "viem";
 *
 * declare const client: SigningClient, address: Address;
 *
 * // Gives the caller the token 1.
 * await transact(client, { address, abi: freeErc721Abi, functionName: "mint", args: [1n] });
 */
export const freeErc721Abi: typeof generated.freeErc721Abi = generated.freeErc721Abi;

/**
 * The bytecode that deploys the token of `freeErc721Abi`.
 *
 * @example
 * import { freeErc721Abi, freeErc721Bytecode } from "@veilgate/on-chain-verification/development";
 * import type { SigningClient } from "@veilgate/protocol";
 * import { deployContract } from "viem/actions";
 *
 * declare const client: SigningClient;
 *
 * await deployContract(client, { abi: freeErc721Abi, bytecode: freeErc721Bytecode, chain: client.chain });
 */
export const freeErc721Bytecode: typeof generated.freeErc721Bytecode = generated.freeErc721Bytecode;

/**
 * The ABI of an ERC-1155 token that anyone can mint, for trying deposits.
 *
 * @example
 * import { freeErc1155Abi } from "@veilgate/on-chain-verification/development";
 * import { type SigningClient, transact } from "@veilgate/protocol";
 * import type { Address } from "viem";
 *
 * declare const client: SigningClient, address: Address;
 *
 * // Gives the caller 50 units of the token 1.
 * await transact(client, { address, abi: freeErc1155Abi, functionName: "mint", args: [1n, 50n] });
 */
export const freeErc1155Abi: typeof generated.freeErc1155Abi = generated.freeErc1155Abi;

/**
 * The bytecode that deploys the token of `freeErc1155Abi`.
 *
 * @example
 * import { freeErc1155Abi, freeErc1155Bytecode } from "@veilgate/on-chain-verification/development";
 * import type { SigningClient } from "@veilgate/protocol";
 * import { deployContract } from "viem/actions";
 *
 * declare const client: SigningClient;
 *
 * await deployContract(client, { abi: freeErc1155Abi, bytecode: freeErc1155Bytecode, chain: client.chain });
 */
export const freeErc1155Bytecode: typeof generated.freeErc1155Bytecode = generated.freeErc1155Bytecode;
