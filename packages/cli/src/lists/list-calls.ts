import { gateAbi } from "@veilgate/on-chain-verification";
import { gateCalls } from "@veilgate/on-chain-verification/internal";
import { explainRevert, type SigningClient } from "@veilgate/protocol";
import type { Address, Hex } from "viem";
import { estimateContractGas } from "viem/actions";
import { callGate } from "../operate/moderation.js";
import type { Target } from "../operate/target.js";

export type ListAction = "add" | "revoke" | "ban";

export interface ListOrder<Action = ListAction> {
  action: Action;
  policy: string | undefined;
}

/** No command unbans a list, but an unban is called and batched in the same way. */
export type GateOrder = ListOrder<ListAction | "unban">;

/** The addresses of one transaction. */
export interface ListBatch {
  target: Target;
  addresses: Address[];
  /** An estimate. */
  gas: bigint;
}

/** Half of what a transaction may take (EIP-7825), so that a busy block has room for it too. */
const BATCH_GAS = 8_000_000n;
/** Enough calls that what only the first one costs hardly counts. */
const SAMPLE_CALLS = 20;

export function callOf({ action, policy }: GateOrder, user: Address): Hex {
  if (action === "ban" || action === "unban") return gateCalls[action](user);
  if (policy === undefined) return gateCalls[action === "add" ? "addToWhiteList" : "revokeAll"](user);
  return gateCalls[action === "add" ? "grant" : "revoke"](policy, user);
}

/** Splits addresses by their gas, which grows with the former applications. It throws if the gate would refuse them. */
export async function splitIntoBatches(
  target: Target,
  sender: SigningClient,
  order: GateOrder,
  addresses: Address[],
): Promise<ListBatch[]> {
  const sample = addresses.slice(0, SAMPLE_CALLS).map((user) => callOf(order, user));
  if (sample.length === 0) return [];
  const call = { address: target.gate, abi: gateAbi, functionName: "multicall", args: [sample] } as const;
  const total = await callGate(target, sender, order.action, () =>
    estimateContractGas(target.reader, { ...call, account: sender.account.address }).catch(explainRevert),
  );
  const each = total / BigInt(sample.length);
  const size = Math.max(1, Number(BATCH_GAS / each));
  return Array.from({ length: Math.ceil(addresses.length / size) }, (_, index) => {
    const part = addresses.slice(index * size, (index + 1) * size);
    return { target, addresses: part, gas: each * BigInt(part.length) };
  });
}
