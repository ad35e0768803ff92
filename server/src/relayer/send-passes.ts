import { gateAbi } from "@veilgate/on-chain-verification";
import { type SignedPass, VeilgateError } from "@veilgate/protocol";
import { broadcast } from "@veilgate/protocol/internal/chain";
import { toPassStruct } from "@veilgate/protocol/internal/gate";
import { requireFeeWithinCap } from "@veilgate/service";
import { encodeFunctionData, type Hex, keccak256 } from "viem";
import { onChain } from "../passes/gate.js";
import type { RelayRow, TransactionRow } from "../tables.js";
import { firstOffer } from "./fees.js";
import { failUncarried, findRelay, listUncarried } from "./relay-store.js";
import {
  isTooLate,
  locked,
  type Market,
  passExpired,
  type Relaying,
  readMarket,
  SEND_IT,
} from "./relaying.js";
import { addTransaction, type Call, listTransactions, updateTransaction } from "./transaction-store.js";

/** A call that the gate would take now, at a price within the cap. */
export interface Prepared {
  call: Call;
  deadline: number;
  market: Market;
}

/**
 * Throws the gate's refusal before any gas is spent. A new pass is refused if the usual price is above the cap. One
 * that `isTakenOn` has a visitor waiting, so it is offered at the cap for as long as that covers the base fee.
 */
export async function prepare(
  relaying: Relaying,
  pass: SignedPass,
  { isTakenOn }: { isTakenOn: boolean },
): Promise<Prepared> {
  const { gate, settings } = relaying;
  // A pass for a gate of version 1 names its holder's identity, and must not even be simulated.
  await gate.requireVersion();
  const market = await readMarket(relaying);
  if (isTooLate(pass.deadline, market)) throw passExpired();
  const admit = {
    abi: gateAbi,
    functionName: "admitWithPass",
    args: [toPassStruct(pass), pass.signature],
  } as const;
  const gas = await onChain(gate.client.estimateContractGas({ ...admit, address: pass.gate }));
  requireFeeWithinCap(
    settings,
    gate.chainId,
    isTakenOn ? { maxFeePerGas: market.block.baseFee } : market.estimate,
    SEND_IT,
  );
  const call = { to: pass.gate, data: encodeFunctionData(admit), gas: (gas * 5n) / 4n };
  return { call, deadline: pass.deadline, market };
}

/**
 * Puts a waiting pass in a new transaction, and broadcasts that. If the account has no funds for it, the transaction
 * is forgotten, so that it holds up no later one, and the pass waits again.
 */
export async function send(
  relaying: Relaying,
  sessionId: string,
  prepared: Prepared,
): Promise<"unfunded" | undefined> {
  const { db, gate, metrics } = relaying;
  const row = await carry(relaying, sessionId, prepared);
  if (!row) return undefined;
  const outcome = await broadcast(gate.client, row.signed as Hex);
  if (outcome === "unfunded" && (await forget(relaying, row))) return outcome;
  metrics.relays.inc();
  if (outcome === "taken")
    await updateTransaction(db, row, {}, { status: "sent", txHash: keccak256(row.signed as Hex) });
  return undefined;
}

/** Gives nothing if another replica was quicker. */
async function carry(
  relaying: Relaying,
  sessionId: string,
  { call, deadline, market }: Prepared,
): Promise<TransactionRow | undefined> {
  const { gate, account, feeCap } = relaying;
  const counted = await onChain(
    gate.client.getTransactionCount({ address: account.address, blockTag: "pending" }),
  );
  return locked(relaying.db, async (db) => {
    const relay = await findRelay(db, sessionId);
    if (relay?.status !== "waiting" || relay.transaction_id) return undefined;
    // An RPC's count can lag behind the transactions that it has taken, and leaves out those that it has dropped.
    const last = (await listTransactions({ ...relaying, db })).findLast(
      ({ sender }) => sender === account.address,
    );
    const nonce = Math.max(counted, (last?.nonce ?? -1) + 1);
    const offer = { ...call, ...firstOffer(market.estimate, feeCap), nonce };
    const row = await addTransaction({ ...relaying, db }, offer, market, deadline);
    await db
      .updateTable("gateway_relays")
      .set({ transaction_id: row.id })
      .where("session_id", "=", sessionId)
      .execute();
    return row;
  });
}

function forget({ db }: Relaying, { id, version }: TransactionRow): Promise<boolean> {
  return db.transaction().execute(async (into) => {
    const { numDeletedRows } = await into
      .deleteFrom("gateway_transactions")
      .where("id", "=", id)
      .where("version", "=", version)
      .executeTakeFirst();
    if (numDeletedRows === 0n) return false;
    await into
      .updateTable("gateway_relays")
      .set({ transaction_id: null })
      .where("transaction_id", "=", id)
      .execute();
    return true;
  });
}

/** Sends the passes that a crash or a lost nonce has left waiting. It throws while the chain or its fees allow none. */
export async function sendUncarried(relaying: Relaying): Promise<void> {
  for (const relay of await listUncarried(relaying.db)) await sendOrGiveUp(relaying, relay);
}

async function sendOrGiveUp(relaying: Relaying, relay: RelayRow): Promise<void> {
  const { db, gate } = relaying;
  const pass: SignedPass = JSON.parse(relay.pass as string);
  try {
    if (gate.isAt(pass.gate, pass.chainId)) {
      if (await send(relaying, relay.session_id, await prepare(relaying, pass, { isTakenOn: true })))
        await failUncarried(db, relay, unfunded());
    }
    // While replicas are moved to a new gate one by one, another may still serve this pass's gate.
    else if (relaying.now() > pass.deadline) throw passExpired();
  } catch (error) {
    const isFinal =
      error instanceof VeilgateError && ["SESSION_EXPIRED", "CONTRACT_REFUSED"].includes(error.code);
    if (!isFinal) throw error;
    await failUncarried(db, relay, error);
  }
}

export function unfunded(): VeilgateError {
  return new VeilgateError("RELAY_FAILED", "The relayer has run out of funds.", { hint: SEND_IT });
}
