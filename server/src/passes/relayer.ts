import { gateAbi } from "@veilgate/on-chain-verification";
import { type SignedPass, toPassStruct, VeilgateError } from "@veilgate/protocol";
import { hashSecret, lockFor } from "@veilgate/service";
import pLimit from "p-limit";
import {
  BaseError,
  encodeFunctionData,
  type Hash,
  type Hex,
  InsufficientFundsError,
  keccak256,
  type LocalAccount,
} from "viem";
import type { Parts } from "../parts.js";
import type { Database, Tables } from "../tables.js";
import { toDate, toSeconds } from "../time.js";
import { type Gate, onChain } from "./gate.js";

/** Submits a session's pass, once, and gives the transaction. `RATE_LIMITED` comes with its `retryAfter`. */
export type Relayer = (
  sessionId: string,
  pass: SignedPass,
) => Promise<{ txHash: Hash } | { retryAfter: number }>;

type Relay = Tables["gateway_relays"];

const HOUR = 3600;
const DAY = 24 * HOUR;
const MAX_WAITING = 32;

export function createRelayer(parts: Parts): Relayer {
  const { db, gate, settings, now } = parts;
  const account = settings.VEILGATE_RELAYER_KEY;
  // The lock below holds a database connection, so those who wait for it wait here.
  const inTurn = pLimit(1);

  async function findSent(from: Database, sessionId: string): Promise<{ txHash: Hash } | undefined> {
    const sent = await from
      .selectFrom("gateway_relays")
      .selectAll()
      .where("session_id", "=", sessionId)
      .executeTakeFirst();
    return sent && { txHash: sent.tx_hash as Hash };
  }

  /** The seconds until both limits have room. They are counted in the database, and so hold across replicas. */
  async function timeToWait(
    from: Database,
    { person, address }: Pick<Relay, "person" | "address">,
  ): Promise<number> {
    const newest = from.selectFrom("gateway_relays").select("sent_at").orderBy("sent_at", "desc").limit(1);
    const ofAll = await newest.offset(settings.VEILGATE_RELAYS_PER_HOUR - 1).executeTakeFirst();
    const ofPerson = await newest
      .where((row) => row.or([row("person", "=", person), row("address", "=", address)]))
      .offset(settings.VEILGATE_RELAYS_PER_PERSON - 1)
      .executeTakeFirst();
    const freeAt = Math.max(
      ofAll ? toSeconds(ofAll.sent_at) + HOUR : 0,
      ofPerson ? toSeconds(ofPerson.sent_at) + DAY : 0,
    );
    return freeAt - now();
  }

  return async (sessionId, pass) => {
    if (!gate || !account)
      throw new VeilgateError("RELAY_DISABLED", "This gateway relays no passes.", { hint: SEND_IT });
    const earlier = await findSent(db, sessionId);
    if (earlier) return earlier;
    const sign = await prepare(gate, account, pass);
    if (inTurn.pendingCount >= MAX_WAITING)
      throw new VeilgateError("SERVICE_BUSY", "The relayer is full. Try again.");
    const who = {
      person: hashSecret(pass.nullifier === "0" ? pass.userId : pass.nullifier),
      address: hashSecret(pass.user),
    };

    const send = async (transaction: Database): ReturnType<Relayer> => {
      const sent = await findSent(transaction, sessionId);
      if (sent) return sent;
      const retryAfter = await timeToWait(transaction, who);
      if (retryAfter > 0) return { retryAfter };
      const serializedTransaction = await sign();
      const txHash = keccak256(serializedTransaction);
      const times = { sent_at: toDate(now()), delete_at: toDate(now() + DAY) };
      await transaction
        .insertInto("gateway_relays")
        .values({ session_id: sessionId, ...who, tx_hash: txHash, ...times })
        .execute();
      await gate.client.sendRawTransaction({ serializedTransaction }).catch(explainUnsent);
      parts.metrics.relays.inc();
      return { txHash };
    };
    return inTurn(() =>
      db.transaction().execute(async (transaction) => {
        // Replicas share the account, and so its nonce.
        await lockFor(transaction, "gateway/relayer");
        return send(transaction);
      }),
    );
  };
}

export const SEND_IT = "Anyone can send the pass to the gate's admitWithPass.";

/** Throws the gate's refusal before any gas is spent. The function that it gives signs with the next nonce. */
async function prepare(
  { client, chainId }: Gate,
  account: LocalAccount,
  pass: SignedPass,
): Promise<() => Promise<Hex>> {
  const call = {
    abi: gateAbi,
    functionName: "admitWithPass",
    args: [toPassStruct(pass), pass.signature],
  } as const;
  const [gas, fees] = await onChain(
    Promise.all([client.estimateContractGas({ ...call, address: pass.gate }), client.estimateFeesPerGas()]),
  );
  return async () => {
    const nonce = await onChain(
      client.getTransactionCount({ address: account.address, blockTag: "pending" }),
    );
    return account.signTransaction({
      chainId,
      to: pass.gate,
      data: encodeFunctionData(call),
      nonce,
      gas: (gas * 5n) / 4n,
      ...fees,
    });
  };
}

function explainUnsent(error: unknown): never {
  const isBroke =
    error instanceof BaseError && InsufficientFundsError.nodeMessage.test(error.details.toLowerCase());
  const reason = isBroke
    ? "The relayer has run out of funds"
    : "The chain did not take the relayer's transaction";
  throw new VeilgateError("RELAY_FAILED", `${reason}.`, { hint: SEND_IT });
}
