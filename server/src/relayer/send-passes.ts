import { gateAbi } from "@veilgate/on-chain-verification";
import { type SignedPass, VeilgateError } from "@veilgate/protocol";
import { toPassStruct } from "@veilgate/protocol/internal/gate";
import { requireFeeWithinCap } from "@veilgate/service";
import { encodeFunctionData } from "viem";
import { onChain } from "../passes/gate.js";
import type { RelayRow } from "../tables.js";
import { failUncarried, findRelay, listUncarried } from "./relay-store.js";
import { isTooLate, passExpired, type Relaying, readMarket, SEND_IT } from "./relaying.js";
import { type Prepared, sendCall } from "./send-call.js";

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
  await relaying.bans.refuseIfBanned({ ...pass, address: pass.user });
  requireFeeWithinCap(
    settings,
    gate.chainId,
    isTakenOn ? { maxFeePerGas: market.block.baseFee } : market.estimate,
    SEND_IT,
  );
  const call = { to: pass.gate, data: encodeFunctionData(admit), gas: (gas * 5n) / 4n };
  return { call, deadline: pass.deadline, market };
}

/** Puts a waiting pass in a new transaction. If the account has no funds for that, the pass waits again. */
export async function send(
  relaying: Relaying,
  sessionId: string,
  prepared: Prepared,
): Promise<"unfunded" | undefined> {
  const outcome = await sendCall(relaying, prepared, {
    async isUncarried(db) {
      const relay = await findRelay(db, sessionId);
      return relay?.status === "waiting" && !relay.transaction_id;
    },
    load: (db, id) =>
      db
        .updateTable("gateway_relays")
        .set({ transaction_id: id })
        .where("session_id", "=", sessionId)
        .execute(),
  });
  if (outcome === "carried") relaying.metrics.relays.inc();
  return outcome === "unfunded" ? outcome : undefined;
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
      error instanceof VeilgateError &&
      ["SESSION_EXPIRED", "CONTRACT_REFUSED", "BANNED"].includes(error.code);
    if (!isFinal) throw error;
    await failUncarried(db, relay, error);
  }
}

export function unfunded(): VeilgateError {
  return new VeilgateError("RELAY_FAILED", "The relayer has run out of funds.", { hint: SEND_IT });
}
