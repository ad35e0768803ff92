import {
  type Address,
  type Client,
  decodeFunctionData,
  getAbiItem,
  type Hex,
  isAddressEqual,
  toFunctionSelector,
} from "viem";
import { getBlockNumber } from "viem/actions";
import { countInputs, type LoggedInput, readInputLog } from "../chain/input-log.js";
import type { InputResult, RollupClient } from "./rollup-client.js";
import { applicationInputsAbi, type RefusalReport } from "./rollup-messages.js";

/**
 * An input that reclaims a deposit, with the backend's answer. Its status is `asked` until the node has run it.
 *
 * @example
 * const whyNot = (reclaim: Reclaim) => (reclaim.status === "refused" ? reclaim.refusal.message : undefined);
 */
export type Reclaim =
  | { status: "asked" | "granted"; index: bigint }
  | { status: "refused"; index: bigint; refusal: RefusalReport };

/**
 * Finds the inputs by which the gate has reclaimed one deposit, and gives their indexes, oldest first.
 *
 * @example
 * import { type Deployment, findReclaims, type SigningClient } from "@veilgate/protocol";
 *
 * declare const client: SigningClient, deployment: Deployment;
 *
 * const deposit = { index: 12n, blockNumber: 7_000_000n };
 * const indexes = await findReclaims(client, deployment.contracts, deposit);
 */
export async function findReclaims(
  client: Client,
  contracts: Record<"gate" | "inputBox" | "application", Address>,
  deposit: Pick<LoggedInput, "index" | "blockNumber">,
): Promise<bigint[]> {
  const item = getAbiItem({ abi: applicationInputsAbi, name: "reclaim" });
  const selector = toFunctionSelector(item);
  return findLaterGateInputs(
    client,
    contracts,
    deposit,
    (data) =>
      data.startsWith(selector) && decodeFunctionData({ abi: [item], data }).args[0] === deposit.index,
  );
}

/** The indexes of the gate's inputs that came after a deposit and that `isWanted` picks, oldest first. */
export async function findLaterGateInputs(
  client: Client,
  { gate, inputBox, application }: Record<"gate" | "inputBox" | "application", Address>,
  deposit: Pick<LoggedInput, "index" | "blockNumber">,
  isWanted: (payload: Hex) => boolean,
): Promise<bigint[]> {
  const toBlock = await getBlockNumber(client, { cacheTime: 0 });
  const count = await countInputs(client, { inputBox, application }, toBlock);
  const range = { first: deposit.index + 1n, count, fromBlock: deposit.blockNumber, toBlock };
  const found: bigint[] = [];
  await readInputLog(client, { inputBox, application, ...range }, ({ index, sender, payload }) => {
    if (isAddressEqual(sender, gate) && isWanted(payload)) found.push(index);
  });
  return found;
}

/** Reads the node's result of a reclaim. A granted one has a report too, since every refund gives its reason. */
export function toReclaim(index: bigint, result: InputResult | undefined): Reclaim {
  if (!result) return { status: "asked", index };
  const { refusal } = result;
  if (!refusal || refusal.code === "DEPOSIT_RECLAIMED") return { status: "granted", index };
  return { status: "refused", index, refusal };
}

/**
 * Among one deposit's reclaims, finds the first that the backend has granted or has not run yet. If the backend
 * refused them all, it gives the last.
 *
 * @example
 * import { createRollupClient, type Deployment, readDecidingReclaim } from "@veilgate/protocol";
 *
 * declare const deployment: Deployment;
 * declare const indexes: bigint[]; // From findReclaims.
 *
 * const reclaim = await readDecidingReclaim(createRollupClient(deployment), indexes);
 */
export async function readDecidingReclaim(
  rollup: Pick<RollupClient, "readInput">,
  indexes: readonly bigint[],
): Promise<Reclaim | undefined> {
  let reclaim: Reclaim | undefined;
  for (const index of indexes) {
    reclaim = toReclaim(index, await rollup.readInput(index));
    if (reclaim.status !== "refused") break;
  }
  return reclaim;
}
