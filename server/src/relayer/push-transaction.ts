import {
  type RelayState,
  readTransactionFate,
  type SentTransaction,
  VeilgateError,
} from "@veilgate/protocol";
import { broadcast } from "@veilgate/protocol/internal/chain";
import {
  type FeeValuesEIP1559,
  type Hash,
  type Hex,
  keccak256,
  parseTransaction,
  type TransactionReceipt,
} from "viem";
import { onChain } from "../passes/gate.js";
import type { TransactionRow } from "../tables.js";
import { toDate, toSeconds } from "../time.js";
import { firstOffer, higherOffer } from "./fees.js";
import type { Queued } from "./gather.js";
import { listCarried } from "./relay-store.js";
import { isTooLate, locked, type Market, passExpired, type Relaying } from "./relaying.js";
import {
  addTransaction,
  type Call,
  type Exceptions,
  listTransactions,
  type Offer,
  OPEN_FOR,
  sign,
  updateTransaction,
} from "./transaction-store.js";

/** The seconds after which the first transaction in line offers more, even if its fees look sufficient. */
const STALLED_AFTER = 30;
/** The seconds past its deadline for which a mined transaction is still watched, in case its block is reorganised away. */
const WATCHED_FOR = 300;
/** Each look finds a copy that is older than these by its nonce, which costs more calls but is seldom needed. */
const EARLIER_HASHES = 2;
const GAPS_AT_ONCE = 16;

export interface Look {
  /** Whether no other open transaction of its sender has a lower nonce. */
  isFirst: boolean;
  market(): Promise<Market>;
}

const carriersOf = (row: TransactionRow): Hash[] => JSON.parse(row.carriers);
const isCancellation = (row: TransactionRow): boolean =>
  !carriersOf(row).includes(keccak256(row.signed as Hex));

/** Reads a transaction's fate, stores it, and takes the step that the fate calls for. Any replica may call it at any time. */
export async function pushTransaction(relaying: Relaying, row: TransactionRow, look: Look): Promise<void> {
  const { db, gate, now } = relaying;
  let fate = await readTransactionFate(gate.client, JSON.parse(row.sent));
  // The pass may have been mined in spite of its cancellation.
  if (fate.status === "replaced" && carriersOf(row).includes(fate.by)) {
    fate = await readTransactionFate(gate.client, { hash: fate.by });
    if (!("receipt" in fate)) return;
  }
  if ("error" in fate)
    throw new VeilgateError("CHAIN_UNAVAILABLE", "The gate's chain can't be read. Try again.");
  const delete_at = toDate(Math.max(now(), toSeconds(row.deadline)) + WATCHED_FOR);
  if (fate.status === "replaced") {
    await updateTransaction(db, row, { status: "replaced", delete_at }, { status: "waiting" });
  } else if ("receipt" in fate) {
    const state = outcomeOf(row, fate.receipt.transactionHash, fate.status);
    const spared = state.status === "failed" ? await findSpared(relaying, row, fate.receipt) : [];
    const changes = row.status === "mined" ? {} : ({ status: "mined", delete_at } as const);
    await updateTransaction(db, row, changes, state, { spared });
    if (spared.length > 0) relaying.sendAgain();
  } else await keepGoing(relaying, row, { ...look, isHeld: fate.status === "pending" });
}

function outcomeOf(row: TransactionRow, txHash: Hash, status: "mined" | "reverted"): RelayState {
  // Unless the row cancels, a hash that it doesn't know is the same call, which someone with the key has sped up.
  if (isCancellation(row) && !carriersOf(row).includes(txHash))
    return { status: "failed", failure: passExpired() };
  if (status === "mined") return { status, txHash };
  return {
    status: "failed",
    failure: { code: "CONTRACT_REFUSED", message: `The transaction ${txHash} reverted.` },
  };
}

/**
 * A batch lapses with its earliest pass, and is then cancelled or reverts. That must not cost the others their relays.
 * A revert for any other reason, such as a pause, concerns them all.
 */
async function findSpared(
  { db, gate }: Relaying,
  row: TransactionRow,
  { blockNumber, status }: TransactionReceipt,
): Promise<Queued[]> {
  const carried = await listCarried(db, row.id);
  if (carried.length < 2) return [];
  const time = Number((await onChain(gate.client.getBlock({ blockNumber }))).timestamp);
  const isCancelled = status === "success";
  return isCancelled || time > toSeconds(row.deadline)
    ? carried.filter(({ pass }) => pass.deadline > time)
    : [];
}

/** Outbids, cancels or resends a transaction that is in no block. */
async function keepGoing(
  relaying: Relaying,
  known: TransactionRow,
  look: Look & { isHeld: boolean },
): Promise<void> {
  const { db, gate } = relaying;
  const market = await look.market();
  const carried = await listCarried(db, known.id);
  const banned = await findBanned(relaying, carried);
  // While a batch has other people's passes it goes on, and the backend refuses the banned ones.
  const isFutile = banned.length > 0 && banned.length === carried.length;
  const isLate = isFutile || isTooLate(toSeconds(known.deadline), market);
  // An RPC that lags hides a receipt too, so one that was seen in a block gets a second look before it is replaced.
  const offer = known.status === "open" && (await chooseOffer(relaying, known, market, { ...look, isLate }));
  const row = offer ? await replace(relaying, known, offer, market) : known;
  if (!row) return;
  const maySend = isCancellation(row) || !isLate;
  const isHeld =
    (look.isHeld && !offer) || (maySend && (await broadcast(gate.client, row.signed as Hex)) === "taken");
  let state: RelayState = { status: "waiting" };
  let spared: Queued[] = [];
  if (await hasMissedDeadline(relaying, row, market)) {
    state = { status: "failed", failure: passExpired() };
    spared = carried.filter(({ pass }) => pass.deadline > market.block.timestamp);
  } else if (isHeld && !isCancellation(row)) state = { status: "sent", txHash: keccak256(row.signed as Hex) };
  const reopened = { status: "open", delete_at: toDate(market.time + OPEN_FOR) } as const;
  await updateTransaction(db, row, row.status === "open" ? {} : reopened, state, { banned, spared });
  if (spared.length > 0) relaying.sendAgain();
}

async function findBanned({ bans }: Relaying, carried: Queued[]): Promise<Required<Exceptions>["banned"]> {
  const found = await Promise.all(carried.map(({ pass }) => bans.findKnown({ ...pass, address: pass.user })));
  return carried.flatMap((queued, index) => {
    const ban = found[index];
    return ban ? [{ queued, ban }] : [];
  });
}

async function chooseOffer(
  relaying: Relaying,
  row: TransactionRow,
  market: Market,
  { isFirst, isHeld, isLate }: { isFirst: boolean; isHeld: boolean; isLate: boolean },
): Promise<Offer | undefined> {
  const { account, feeCap } = relaying;
  if (row.sender !== account.address) return undefined;
  const { block, estimate, time } = market;
  const { to, data, gas, maxFeePerGas = 0n, maxPriorityFeePerGas = 0n } = parseTransaction(row.signed as Hex);
  const higher = higherOffer({ maxFeePerGas, maxPriorityFeePerGas }, estimate, feeCap);
  const offer = (call: Call, fees: FeeValuesEIP1559): Offer => ({ ...call, ...fees, nonce: row.nonce });
  if (isLate && !isCancellation(row)) {
    const fees = higher ?? (isHeld ? undefined : firstOffer(estimate, feeCap));
    return fees && offer(await emptyCall(relaying), fees);
  }
  const isStalled = isFirst && time - toSeconds(row.priced_at) >= STALLED_AFTER;
  const isPricedOut = maxFeePerGas < block.baseFee + estimate.maxPriorityFeePerGas;
  // An offer that still could not be mined would only use up the room under the cap.
  if (!(isStalled || isPricedOut) || !higher || higher.maxFeePerGas < block.baseFee) return undefined;
  return offer({ to, data, gas } as Call, higher);
}

async function replace(
  relaying: Relaying,
  row: TransactionRow,
  offer: Offer,
  market: Market,
): Promise<TransactionRow | undefined> {
  const signing = await sign(relaying, offer, market);
  const last: SentTransaction = JSON.parse(row.sent);
  const earlier = [last.hash, ...(last.earlier ?? [])].slice(0, EARLIER_HASHES);
  const changes = {
    ...signing,
    sent: JSON.stringify({ ...JSON.parse(signing.sent), earlier }),
    carriers: JSON.stringify([...carriersOf(row), ...(offer.data ? [keccak256(signing.signed)] : [])]),
  };
  // The old hash is withdrawn before the broadcast that kills it.
  const replaced = await updateTransaction(relaying.db, row, changes, { status: "waiting" });
  if (!replaced) return undefined;
  const step = offer.data || isCancellation(row) ? "outbid" : "cancelled";
  relaying.metrics.replacements.inc({ step });
  relaying.logger.info({ nonce: row.nonce, maxFeePerGas: String(offer.maxFeePerGas) }, `A relay was ${step}`);
  return replaced;
}

/** A pass has failed only if its nonce was still free in a block that is past its deadline. */
async function hasMissedDeadline(
  { gate }: Relaying,
  row: TransactionRow,
  { block }: Market,
): Promise<boolean> {
  if (carriersOf(row).length === 0 || block.timestamp <= toSeconds(row.deadline)) return false;
  const counting = gate.client.getTransactionCount({ address: row.sender as Hex, blockNumber: block.number });
  return (await onChain(counting)) <= row.nonce;
}

/** Sends nothing to the relayer's own account, which only uses up a nonce. Some chains charge more gas for that than others. */
async function emptyCall({ gate, account: { address } }: Relaying): Promise<Call> {
  const gas = await onChain(gate.client.estimateGas({ to: address }));
  return { to: address, gas: (gas * 5n) / 4n };
}

/**
 * Uses up the free nonces below a transaction that has stalled, since it can't be mined before them. They belong to
 * transactions that this database doesn't know, such as those of an earlier release.
 */
export async function fillGaps(relaying: Relaying, first: TransactionRow, market: Market): Promise<void> {
  const { gate, account, feeCap } = relaying;
  if (first.sender !== account.address || market.time - toSeconds(first.priced_at) < STALLED_AFTER) return;
  const mined = await onChain(gate.client.getTransactionCount({ address: account.address }));
  if (mined >= first.nonce) return;
  const offer = { ...(await emptyCall(relaying)), ...firstOffer(market.estimate, feeCap) };
  await locked(relaying.db, async (db) => {
    const own = (await listTransactions({ ...relaying, db })).filter(
      ({ sender, status }) => sender === account.address && status !== "replaced",
    );
    for (let nonce = mined; nonce < Math.min(first.nonce, mined + GAPS_AT_ONCE); nonce++)
      if (!own.some((row) => row.nonce === nonce))
        await addTransaction({ ...relaying, db }, { ...offer, nonce }, market);
  });
}
