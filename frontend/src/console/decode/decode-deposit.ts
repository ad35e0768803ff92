import { type Deposit, decodeDeposit } from "@veilgate/protocol";
import { type Address, formatEther, type Hex } from "viem";
import type { Decoded, Fact, Network } from "./decode-payload";

/** Undefined unless the sender is a portal, and the payload is its deposit. */
export function decodeDepositInput(sender: Address, payload: Hex, network: Network): Decoded | undefined {
  try {
    const deposit = decodeDeposit(sender, payload, network.portals);
    if (!deposit) return undefined;
    const [asset, ...facts] = describeAsset(deposit, network.coin);
    if (deposit.execLayerData !== "0x") facts.push(["data", deposit.execLayerData]);
    return { title: `Deposit of ${asset}`, facts: [["depositor", deposit.depositor], ...facts] };
  } catch {
    return undefined;
  }
}

function describeAsset(deposit: Deposit, coin: string): [asset: string, ...facts: Fact[]] {
  if (deposit.kind === "ether") return [`${formatEther(deposit.amount)} ${coin}`];
  const token: Fact = ["token", deposit.token];
  if (deposit.kind === "erc20") return ["ERC-20 tokens", token, ["amount", `${deposit.amount} base units`]];
  if (deposit.kind === "erc721") return ["an ERC-721 token", token, ["tokenId", String(deposit.tokenId)]];
  const { tokenIds, amounts } = deposit;
  return ["ERC-1155 tokens", token, ["tokenIds", tokenIds.join("\n")], ["amounts", amounts.join("\n")]];
}
