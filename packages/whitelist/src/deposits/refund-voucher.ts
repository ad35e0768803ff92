import type { Deposit } from "@veilgate/protocol";
import { type Address, encodeFunctionData, type Hex, parseAbi, toHex } from "viem";
import type { Voucher } from "../rollup-app.js";

const abi = parseAbi([
  "function withdrawEther(address receiver, uint256 value)",
  "function transfer(address to, uint256 amount)",
  "function safeTransferFrom(address from, address to, uint256 tokenId, bytes data)",
  "function safeTransferFrom(address from, address to, uint256 tokenId, uint256 amount, bytes data)",
  "function safeBatchTransferFrom(address from, address to, uint256[] tokenIds, uint256[] amounts, bytes data)",
]);

export interface Rollup {
  /** Only a v2 voucher can carry Ether. */
  v2: boolean;
  application: Address | undefined;
}

/** The voucher that gives a deposit back, or undefined if that takes the application's unknown address. */
export function refundVoucher(deposit: Deposit, { v2, application }: Rollup): Voucher | undefined {
  const { depositor } = deposit;
  const voucher = (destination: Address, payload: Hex, value = 0n): Voucher => ({
    destination,
    payload,
    ...(v2 && { value: toHex(value, { size: 32 }) }),
  });

  if (deposit.kind === "ether" && v2) return voucher(depositor, "0x", deposit.amount);
  if (deposit.kind === "erc20") {
    const args = [depositor, deposit.amount] as const;
    return voucher(deposit.token, encodeFunctionData({ abi, functionName: "transfer", args }));
  }
  if (!application) return undefined;
  if (deposit.kind === "ether") {
    const args = [depositor, deposit.amount] as const;
    return voucher(application, encodeFunctionData({ abi, functionName: "withdrawEther", args }));
  }
  return voucher(deposit.token, encodeTransfer(deposit, application));
}

function encodeTransfer(deposit: Extract<Deposit, { kind: "erc721" | "erc1155" }>, from: Address): Hex {
  const to = deposit.depositor;
  if (deposit.kind === "erc721") {
    // Call the function that the portal called. `transferFrom` is also ERC-20's, so it would pay out a token
    // such as WETH, whose fallback accepts the portal's call and moves nothing.
    const args = [from, to, deposit.tokenId, "0x"] as const;
    return encodeFunctionData({ abi, functionName: "safeTransferFrom", args });
  }
  const { tokenIds, amounts, batch } = deposit;
  const [[tokenId = 0n], [amount = 0n]] = [tokenIds, amounts];
  return batch
    ? encodeFunctionData({
        abi,
        functionName: "safeBatchTransferFrom",
        args: [from, to, tokenIds, amounts, "0x"],
      })
    : encodeFunctionData({ abi, functionName: "safeTransferFrom", args: [from, to, tokenId, amount, "0x"] });
}
