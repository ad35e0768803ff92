import { VeilgateError } from "@veilgate/protocol";
import { isProduction, lockFor } from "@veilgate/service";
import type { Hash } from "viem";
import type { Parts } from "../parts.js";
import type { StateRow } from "../tables.js";
import { ignoreRpcError, isFresh } from "./lag.js";
import type { StateChain } from "./networks.js";
import { readLatestState, type StateOnChain } from "./state-contract.js";
import { latestPublished, selectStates, UNSIGNED } from "./states.js";

/** `lagging`: the RPC lacks a state that it has just shown, and so would refuse the next one. */
export type Reconciled = "agreed" | "lagging";

interface Reading {
  onChain: StateOnChain | undefined;
  actual: StateRow;
}

/**
 * Takes the chain's word for which of an identity's states are published. So it makes no difference where an
 * earlier attempt ended, and a state that a reorganisation drops is published again.
 */
export async function reconcile(
  parts: Pick<Parts, "db" | "networks" | "now" | "settings">,
  did: string,
): Promise<Reconciled> {
  const believed = await latestPublished(parts.db, did);
  let reading: Reading | undefined = await read(parts, believed);
  if (reading.actual.number < believed.number) reading = await confirmLoss(parts, believed, reading);
  if (!reading) return "lagging";
  if (reading.actual.number !== believed.number) await record(parts, believed, reading);
  return "agreed";
}

async function read(
  { db, networks }: Pick<Parts, "db" | "networks">,
  believed: StateRow,
  blockNumber?: bigint,
): Promise<Reading> {
  const { did } = believed;
  const onChain = await readLatestState(networks.chainOf(did), did, blockNumber);
  if (onChain ? onChain.state === believed.state : believed.number === 0)
    return { onChain, actual: believed };

  const states = selectStates(db, did);
  const actual = await (onChain
    ? states.where("state", "=", onChain.state)
    : states.where("number", "=", 0)
  ).executeTakeFirst();
  if (!actual) {
    throw new VeilgateError(
      "PUBLISH_FAILED",
      "The chain holds a state of this identity that the database doesn't.",
      {
        hint: "Restore a later backup. Publishing from this one would undo revocations, so the issuer won't.",
      },
    );
  }
  return { onChain, actual };
}

/**
 * Confirms that the chain has lost a state, from a block later than the state's own. A false alarm would undo
 * revocations.
 */
async function confirmLoss(
  parts: Pick<Parts, "db" | "networks" | "now" | "settings">,
  believed: StateRow,
  first: Reading,
): Promise<Reading | undefined> {
  const head = await parts.networks.chainOf(believed.did).client.getBlock().catch(ignoreRpcError);
  // Blocks are compared by time, since on some rollups a contract sees the block number of another chain.
  const isLater = head && Number(head.timestamp) * 1000 > Number(believed.block_time);
  const second = isLater ? await read(parts, believed, head.number).catch(ignoreRpcError) : undefined;
  if (second || isFresh(believed, parts)) return second;
  // A development chain can be wound back, and then makes no later block by itself.
  if (head && !isLater && !isProduction(parts.settings)) return first;
  throw new VeilgateError(
    "PUBLISH_FAILED",
    "The RPC lacks the block that holds this identity's last state.",
    {
      hint: "Is its node in sync?",
    },
  );
}

async function record(
  parts: Pick<Parts, "db" | "networks" | "now">,
  believed: StateRow,
  { onChain, actual }: Reading,
): Promise<void> {
  const { db, now } = parts;
  const { did } = believed;
  const tx_hashes = await withMinedLast(parts.networks.chainOf(did), actual);
  await db.transaction().execute(async (transaction) => {
    await lockFor(transaction, `issuer/states/${did}`);
    // Another replica has read the chain since, and what we read may be the older.
    if ((await latestPublished(transaction, did)).number !== believed.number) return;
    const update = transaction
      .updateTable("issuer_states")
      .where("did", "=", did)
      .set({ failure: null, modified_at: now() });
    await update
      .set({ status: "created", ...UNSIGNED })
      .where("number", ">", actual.number)
      .where("status", "=", "published")
      .execute();
    await update
      .set({ status: "published", signed: null })
      .where("number", "<=", actual.number)
      .where("status", "!=", "published")
      .execute();
    if (onChain)
      await update
        .set({ ...onChain, tx_hashes })
        .where("number", "=", actual.number)
        .execute();
  });
}

/** Of a transaction and its replacements, any one may be the one that was mined. */
async function withMinedLast({ client }: StateChain, { tx_hashes: hashes }: StateRow): Promise<string[]> {
  for (const hash of hashes.length > 1 ? hashes.toReversed() : []) {
    const receipt = await client.request({ method: "eth_getTransactionReceipt", params: [hash as Hash] });
    if (receipt?.status === "0x1") return [...hashes.filter((other) => other !== hash), hash];
  }
  return hashes;
}
