import type { Deposit } from "@veilgate/protocol";
import { type Address, encodeFunctionData, type Hex, parseAbi, toHex } from "viem";
import { parseAddress } from "../addresses.js";
import { type Input, isV2, type Voucher } from "../rollup-app.js";

const abi = parseAbi([
  "function withdrawEther(address receiver, uint256 value)",
  "function transfer(address to, uint256 amount)",
  "function safeTransferFrom(address from, address to, uint256 tokenId, bytes data)",
  "function safeTransferFrom(address from, address to, uint256 tokenId, uint256 amount, bytes data)",
  "function safeBatchTransferFrom(address from, address to, uint256[] tokenIds, uint256[] amounts, bytes data)",
]);

/**
 * What a voucher's builder needs of the input being handled, which tells Rollups v2 from v1.5. An input of v1.5 doesn't
 * name its application, so there you add `application`, for every asset but an ERC-20 token.
 *
 * @example
 * import type { Input } from "@veilgate/whitelist";
 * import type { Address } from "viem";
 *
 * const onV1 = (input: Input, application: Address): VoucherContext => ({ ...input, application });
 */
export interface VoucherContext extends Pick<Input, "metadata"> {
  application?: Address | undefined;
}

/**
 * Builds the voucher that pays Ether out of the application.
 *
 * @example
 * import { etherVoucher, type Input } from "@veilgate/whitelist";
 *
 * const oneWeiBack = (input: Input) => etherVoucher(input, { to: input.sender, amount: 1n });
 */
export function etherVoucher(
  context: VoucherContext,
  { to, amount }: { to: Address; amount: bigint },
): Voucher {
  if (isV2(context)) return voucher(context, to, "0x", amount);
  const payload = encodeFunctionData({ abi, functionName: "withdrawEther", args: [to, amount] });
  return voucher(context, applicationOf(context), payload);
}

/**
 * Builds the voucher that pays an ERC-20 token out of the application.
 *
 * @example
 * import { erc20Voucher, type Input } from "@veilgate/whitelist";
 * import type { Address } from "viem";
 *
 * const pay = (input: Input, token: Address) => erc20Voucher(input, { token, to: input.sender, amount: 5n });
 */
export function erc20Voucher(
  context: VoucherContext,
  { token, to, amount }: { token: Address; to: Address; amount: bigint },
): Voucher {
  return voucher(context, token, encodeFunctionData({ abi, functionName: "transfer", args: [to, amount] }));
}

/**
 * Builds the voucher that sends an ERC-721 token out of the application, by a safe transfer.
 *
 * @example
 * import { erc721Voucher, type Input } from "@veilgate/whitelist";
 * import type { Address } from "viem";
 *
 * const give = (input: Input, token: Address) => erc721Voucher(input, { token, to: input.sender, tokenId: 7n });
 */
export function erc721Voucher(
  context: VoucherContext,
  { token, to, tokenId }: { token: Address; to: Address; tokenId: bigint },
): Voucher {
  // Call the function that the portal called. `transferFrom` is also ERC-20's, so it would pay out a token
  // such as WETH, whose fallback accepts the portal's call and moves nothing.
  const args = [applicationOf(context), to, tokenId, "0x"] as const;
  return voucher(context, token, encodeFunctionData({ abi, functionName: "safeTransferFrom", args }));
}

/**
 * Builds the voucher that sends ERC-1155 tokens out of the application. One id goes by a single transfer, unless
 * `batch` is set.
 *
 * @example
 * import { erc1155Voucher, type Input } from "@veilgate/whitelist";
 * import type { Address } from "viem";
 *
 * const give = (input: Input, token: Address) =>
 *   erc1155Voucher(input, { token, to: input.sender, tokenIds: [1n, 2n], amounts: [10n, 20n] });
 */
export function erc1155Voucher(
  context: VoucherContext,
  transfer: {
    token: Address;
    to: Address;
    tokenIds: readonly bigint[];
    amounts: readonly bigint[];
    batch?: boolean;
  },
): Voucher {
  if (transfer.tokenIds.length !== transfer.amounts.length)
    throw new TypeError("Give one amount for each token id.");
  return transferErc1155(context, transfer);
}

/** The voucher that gives a deposit back, or undefined if that takes the application's unknown address. */
export function refundVoucher(context: VoucherContext, deposit: Deposit): Voucher | undefined {
  const to = deposit.depositor;
  if (deposit.kind === "erc20") return erc20Voucher(context, { ...deposit, to });
  if (!context.application && !(deposit.kind === "ether" && isV2(context))) return undefined;
  if (deposit.kind === "ether") return etherVoucher(context, { ...deposit, to });
  if (deposit.kind === "erc721") return erc721Voucher(context, { ...deposit, to });
  // A depositor's own token can accept lists of two lengths, and that must not fail the input.
  return transferErc1155(context, { ...deposit, to });
}

function transferErc1155(
  context: VoucherContext,
  { token, to, tokenIds, amounts, batch }: Parameters<typeof erc1155Voucher>[1],
): Voucher {
  const from = applicationOf(context);
  const [[tokenId = 0n], [amount = 0n]] = [tokenIds, amounts];
  const call =
    batch || tokenIds.length !== 1
      ? ({ functionName: "safeBatchTransferFrom", args: [from, to, tokenIds, amounts, "0x"] } as const)
      : ({ functionName: "safeTransferFrom", args: [from, to, tokenId, amount, "0x"] } as const);
  return voucher(context, token, encodeFunctionData({ abi, ...call }));
}

/** Only a voucher of v2 has a value. */
function voucher(context: VoucherContext, destination: Address, payload: Hex, value = 0n): Voucher {
  if (!parseAddress(destination ?? "")) throw new TypeError("A voucher's destination must be an address.");
  return { destination, payload, ...(isV2(context) && { value: toHex(value, { size: 32 }) }) };
}

function applicationOf({ metadata, application }: VoucherContext): Address {
  const address = parseAddress(application ?? metadata.app_contract ?? "");
  if (address) return address;
  throw new TypeError(
    "This voucher needs the application's address. On Rollups v1.5, pass { ...input, application }.",
  );
}
