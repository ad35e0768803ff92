import { gateAbi } from "@veilgate/on-chain-verification";
import { VeilgateError } from "@veilgate/protocol";
import { MAX_BATCHED_PASSES, PASS_LIFETIME, toVoidTypedData } from "@veilgate/protocol/internal/gate";
import { requireFeeWithinCap } from "@veilgate/service";
import { type RawBuilder, sql } from "kysely";
import { type Address, encodeFunctionData } from "viem";
import { onChain } from "../passes/gate.js";
import { findPassKey } from "../passes/sign-pass.js";
import type { Database, VoidingRow } from "../tables.js";
import { toSeconds } from "../time.js";
import { type Relaying, readMarket } from "./relaying.js";
import { type Prepared, sendCall } from "./send-call.js";

/** One order voids the passes of one signer under one policy. */
type Group = Pick<VoidingRow, "policy" | "signer">;

const uncarriedOn = ({ gate }: Relaying): RawBuilder<boolean> =>
  sql`not is_done and transaction_id is null and chain_id = ${String(gate.chainId)}`;

/**
 * Sends one batch for each group of voidings that no transaction carries, and gives whether more may be left. A voiding
 * is given up only when its admission has ended anyway, so a failure is stored with it, and then thrown.
 */
export async function sendVoidings(relaying: Relaying): Promise<boolean> {
  const { db } = relaying;
  const waiting = db.selectFrom("gateway_voidings").where(uncarriedOn(relaying));
  const failures: unknown[] = [];
  let isFull = false;
  for (const group of await waiting.select(["policy", "signer"]).distinct().execute()) {
    const rows = await waiting
      .selectAll()
      .where((row) => row.and(group))
      .orderBy("queued_at")
      .limit(MAX_BATCHED_PASSES)
      .execute();
    try {
      if (rows.length > 0) await sendBatch(relaying, group, rows);
      isFull ||= rows.length === MAX_BATCHED_PASSES;
    } catch (error) {
      failures.push(error);
      if (error instanceof VeilgateError) await change(db, rows, { failure: error.message });
    }
  }
  if (failures.length > 0 && !isFull) throw failures[0];
  return isFull;
}

async function sendBatch(relaying: Relaying, group: Group, rows: VoidingRow[]): Promise<void> {
  const prepared = await prepareOrder(relaying, group, rows);
  if (!prepared) return change(relaying.db, rows, { is_done: true });
  const outcome = await sendCall(relaying, prepared, {
    async isUncarried(db) {
      const free = db.selectFrom("gateway_voidings").select("session_id").where(uncarriedOn(relaying));
      return (await free.where(isAmong(rows)).execute()).length === rows.length;
    },
    load: (db, id) => change(db, rows, { transaction_id: id, failure: null }),
  });
  if (outcome === "unfunded") throw new VeilgateError("RELAY_FAILED", "The relayer has run out of funds.");
}

/** Gives nothing if the gate has revoked the signer, which has ended all that its passes gave. */
async function prepareOrder(
  relaying: Relaying,
  { policy, signer }: Group,
  rows: VoidingRow[],
): Promise<Prepared | undefined> {
  const { gate, settings } = relaying;
  await gate.requireVersion();
  if (await gate.isSignerRevoked(signer as Address)) return undefined;
  const key = findPassKey(settings, signer as Address);
  if (!key)
    throw new VeilgateError("PASSES_DISABLED", `VEILGATE_FORMER_PASS_KEYS lacks the key of ${signer}.`);

  const market = await readMarket(relaying);
  const passes = rows.map((row) => ({
    user: row.address as Address,
    provedAt: BigInt(toSeconds(row.proved_at)),
  }));
  const deadline = Math.floor(market.time) + PASS_LIFETIME;
  const order = { chainId: gate.chainId, gate: gate.address, policy, passes, deadline: BigInt(deadline) };
  const signature = await key.signTypedData(toVoidTypedData(order));
  const voiding = {
    abi: gateAbi,
    functionName: "voidPasses",
    args: [policy, passes, order.deadline, signature],
  } as const;
  const gas = await onChain(gate.client.estimateContractGas({ ...voiding, address: gate.address }));
  // As for a pass that is taken on, the offer goes up to the cap for as long as that covers the base fee.
  requireFeeWithinCap(settings, gate.chainId, { maxFeePerGas: market.block.baseFee });
  return {
    call: { to: gate.address, data: encodeFunctionData(voiding), gas: (gas * 5n) / 4n },
    deadline,
    market,
  };
}

function isAmong(rows: VoidingRow[]): RawBuilder<boolean> {
  return sql`session_id = any(${rows.map((row) => row.session_id)}::uuid[])`;
}

async function change(db: Database, rows: VoidingRow[], changes: Partial<VoidingRow>): Promise<void> {
  await db.updateTable("gateway_voidings").set(changes).where(isAmong(rows)).execute();
}
