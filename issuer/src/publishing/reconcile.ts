import { VeilgateError } from "@veilgate/protocol";
import { isProduction, lockFor } from "@veilgate/service";
import { findIdentity } from "../identities/identities.js";
import { type Parts, secondsAfter } from "../parts.js";
import type { StateRow } from "../tables.js";
import { ignoreRpcError, isFresh } from "./lag.js";
import { databaseBehind, requireCurrent } from "./stale-database.js";
import { readLatestState, type StateOnChain } from "./state-contract.js";
import { findMinedHash } from "./state-fate.js";
import { latestPublished, selectStates, UNSIGNED } from "./states.js";

/** `lagging`: the RPC lacks a state that it has just shown, and so would refuse the next one. */
export type Reconciled = "agreed" | "lagging";

/** After this long, a state that the chain has is recorded without its receipt, which the RPC may have pruned. */
const RECEIPT_SECONDS = 600;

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
  const identity = await findIdentity(parts.db, did);
  const believed = await latestPublished(parts.db, did);
  const { missing_state_time: missingAt } = identity;
  const isStillMissing = missingAt && !(await forgetIfGone(parts, believed, missingAt));
  requireCurrent(parts.settings, isStillMissing ? identity : { ...identity, missing_state_time: null });
  let reading: Reading | undefined = await read(parts, believed);
  if (reading.actual.number < believed.number) reading = await confirmLoss(parts, believed, reading);
  if (!reading) return "lagging";
  // A reorganisation can also move a state to another block.
  const isSame =
    reading.actual.number === believed.number &&
    (reading.onChain?.block_number ?? null) === believed.block_number;
  return isSame ? "agreed" : record(parts, believed, reading);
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
  if (actual) return { onChain, actual };
  await db
    .updateTable("issuer_identities")
    .set({ missing_state_time: onChain?.block_time })
    .where("did", "=", did)
    .execute();
  throw databaseBehind(did);
}

/**
 * Says whether a reorganisation has dropped the state that the database lacks. Only a later block can show that,
 * since a node that lags gives the database's own last state too.
 */
async function forgetIfGone(
  parts: Pick<Parts, "db" | "networks">,
  believed: StateRow,
  missingAt: Date,
): Promise<boolean> {
  const head = await parts.networks.chainOf(believed.did).client.getBlock().catch(ignoreRpcError);
  const isLater = head && Number(head.timestamp) * 1000 > missingAt.getTime();
  if (!isLater || !(await read(parts, believed, head.number).catch(ignoreRpcError))) return false;
  await parts.db
    .updateTable("issuer_identities")
    .set({ missing_state_time: null })
    .where("did", "=", believed.did)
    .execute();
  return true;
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
): Promise<Reconciled> {
  const { db, now } = parts;
  const { did } = believed;
  const mined = await findMinedHash(parts.networks.chainOf(did), actual);
  // A read of the receipts may lag or fail, and the last hash would only be a guess: a faster copy may have been mined.
  const mayYetShow = actual.tx_hashes.length > 0 && secondsAfter(actual.modified_at, RECEIPT_SECONDS) > now();
  if (!mined && mayYetShow) return "lagging";
  const tx_hashes = mined ? [...actual.tx_hashes.filter((hash) => hash !== mined), mined] : actual.tx_hashes;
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
  return "agreed";
}
