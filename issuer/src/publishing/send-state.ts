import { type TransactionFate, VeilgateError } from "@veilgate/protocol";
import { broadcast } from "@veilgate/protocol/internal/chain";
import { lockFor, requireFeeWithinCap } from "@veilgate/service";
import { type FeeValuesEIP1559, type Hex, keccak256, type LocalAccount, parseTransaction } from "viem";
import { type Parts, secondsAfter } from "../parts.js";
import type { IdentityRow, StateRow } from "../tables.js";
import { isFresh, lacksOldState } from "./lag.js";
import type { StateChain } from "./networks.js";
import { readLatestState } from "./state-contract.js";
import { readFateOf } from "./state-fate.js";
import { readState, UNSIGNED, updateUnpublished } from "./states.js";
import { buildTransitionCall } from "./transition-call.js";

interface Sending {
  parts: Pick<Parts, "db" | "now" | "settings">;
  chain: StateChain;
  account: LocalAccount;
  state: StateRow;
}

const REPLACE_AFTER_SECONDS = 60;
const STUCK_AFTER_SECONDS = 600;

/** A node may have taken the transaction, so its state has not failed yet. */
export class UnknownOutcome extends VeilgateError {}

/** The parts that are needed for sending a state to the chain. */
export type SendingParts = Pick<
  Parts,
  "db" | "keyRing" | "networks" | "now" | "proveTransition" | "settings"
>;

/**
 * Sees to it that a node has a transaction for this state. One is stored before it is sent, so after a crash the
 * same bytes go again. The contract takes a state only once, so a second transaction could only waste gas.
 */
export async function sendState(parts: SendingParts, identity: IdentityRow, state: StateRow): Promise<void> {
  const chain = parts.networks.chainOf(identity.did);
  const sending = { parts, chain, state, account: await payerOf(parts, identity) };
  const { address } = sending.account;
  let signed = state.sender === senderOf(sending) ? (state.signed as Hex) : undefined;
  const fate = signed && (await readFateOf(chain, state));
  if (fate?.status === "mined") return;
  if (!signed) {
    const call = (state.call as Hex | null) ?? (await buildTransitionCall(parts, identity, state));
    signed = await sign(sending, call, await chain.client.estimateFeesPerGas()).catch(async (error) => {
      // Its proof may be what the contract refused, so the next attempt makes another.
      const isSound = lacksOldState(error) || Object(error).code === "FEE_TOO_HIGH";
      await updateUnpublished(parts, state, { call: isSound ? call : null });
      throw error;
    });
  } else if (fate?.status === "reverted" || fate?.status === "replaced") {
    await updateUnpublished(parts, state, UNSIGNED);
    throw failure(describeEnd(fate));
  } else if (
    fate?.status !== "pending" &&
    (await chain.client.getTransactionCount({ address })) > (state.sender_nonce ?? 0)
  ) {
    // An RPC that has pruned old blocks can't show what took the nonce, but the contract shows whether it was this.
    if (!(await isLost(sending))) return;
    await updateUnpublished(parts, state, UNSIGNED);
    throw failure("The transaction reverted, or another took its nonce.");
  } else if (
    state.status === "pending" &&
    secondsAfter(state.modified_at, STUCK_AFTER_SECONDS) < parts.now()
  ) {
    // If an earlier transaction of the account was dropped, this one waits behind a gap. The next will fill it.
    const free = await chain.client.getTransactionCount({ address, blockTag: "pending" });
    if (free < (state.sender_nonce ?? 0)) await updateUnpublished(parts, state, UNSIGNED);
    throw failure(`The transaction has not been mined in ${STUCK_AFTER_SECONDS / 60} minutes.`);
  } else if (secondsAfter(state.modified_at, REPLACE_AFTER_SECONDS) < parts.now()) {
    signed = await outbid(sending, signed);
  }
  // Another replica has signed one meanwhile, and sends it.
  if (!signed) return;

  const outcome = await broadcast(chain.client, signed);
  const isHeld = outcome === "taken" || (fate?.status === "pending" && signed === state.signed);
  if (!isHeld && outcome === "unknown")
    throw new UnknownOutcome("PUBLISH_FAILED", "The chain did not say whether it took the transaction.");
  if (isHeld) {
    if (state.status !== "pending")
      await updateUnpublished(parts, state, { status: "pending", failure: null });
    return;
  }
  // One that was stored earlier may have reached a node and still be mined, so its nonce is kept.
  if (!state.signed) await updateUnpublished(parts, state, UNSIGNED);
  throw failure(
    outcome === "unfunded" ? `${address} can't pay for the gas.` : "The chain refused the transaction.",
  );
}

function describeEnd(fate: Extract<TransactionFate, { status: "reverted" | "replaced" }>): string {
  if (fate.status === "reverted") return `The transaction ${fate.receipt.transactionHash} reverted.`;
  return `The transaction ${fate.sent.hash} was ${fate.cancelled ? "cancelled" : "replaced"} by ${fate.by}.`;
}

/** Whether one and the same block has the transaction's nonce used, and lacks its state. */
async function isLost({ chain, account: { address }, state }: Sending): Promise<boolean> {
  const blockNumber = await chain.client.getBlockNumber();
  if ((await readLatestState(chain, state.did, blockNumber))?.state === state.state) return false;
  // The nonce comes second: while anvil mines, it answers for its last block from the next.
  return (await chain.client.getTransactionCount({ address, blockNumber })) > (state.sender_nonce ?? 0);
}

export async function payerOf(
  { keyRing, settings }: Pick<Parts, "keyRing" | "settings">,
  { account_key_id }: IdentityRow,
): Promise<LocalAccount> {
  const account = account_key_id ? await keyRing.account(account_key_id) : settings.VEILGATE_PUBLISHER_KEY;
  if (!account)
    throw failure("A BJJ identity needs VEILGATE_PUBLISHER_KEY, an account that pays for its gas.");
  return account;
}

/**
 * Replaces a transaction with a dearer one, but only while the market's fee is higher than its own, and never
 * above the cap.
 */
async function outbid(sending: Sending, signed: Hex): Promise<Hex | undefined> {
  const { data = "0x", nonce = 0, maxFeePerGas = 0n, maxPriorityFeePerGas = 0n } = parseTransaction(signed);
  const market = await sending.chain.client.estimateFeesPerGas();
  if (market.maxFeePerGas <= maxFeePerGas) return signed;
  // A node takes a replacement only if both fees are a tenth higher.
  const above = (fee: bigint, least: bigint): bigint =>
    least > (fee * 9n) / 8n ? least : (fee * 9n) / 8n + 1n;
  const fees = {
    maxFeePerGas: above(maxFeePerGas, market.maxFeePerGas),
    maxPriorityFeePerGas: above(maxPriorityFeePerGas, market.maxPriorityFeePerGas),
  };
  return sign(sending, data, fees, nonce).catch(async (error) => {
    // The transaction that is signed may be mined once fees fall, as long as a node has it.
    if (Object(error).code === "FEE_TOO_HIGH") await broadcast(sending.chain.client, signed);
    throw error;
  });
}

/** Simulates the call, signs it and stores that. Gives nothing if another replica has changed the state's transaction. */
async function sign(
  sending: Sending,
  data: Hex,
  fees: FeeValuesEIP1559,
  replacing?: number,
): Promise<Hex | undefined> {
  const { parts, account, state } = sending;
  const { client, chainId, stateAddress: to } = sending.chain;
  requireFeeWithinCap(parts.settings, chainId, fees);
  const sender = senderOf(sending);
  // Other identities' states deepen the contract's tree meanwhile.
  const gas = ((await client.estimateGas({ account: account.address, to, data })) * 3n) / 2n;
  let nonce =
    replacing ?? (await client.getTransactionCount({ address: account.address, blockTag: "pending" }));
  return parts.db.transaction().execute(async (db) => {
    await lockFor(db, `issuer/sender/${sender}`);
    const current = await readState(db, state);
    if (current.status === "published" || current.signed !== state.signed) return undefined;
    if (replacing === undefined) {
      // Identities that share an account may have signed what no node has seen, or what was mined after the count.
      const others = await db
        .selectFrom("issuer_states")
        .select(["sender_nonce", "signed", "modified_at"])
        .where("sender", "=", sender)
        .where("sender_nonce", ">=", nonce)
        .execute();
      const held = others.filter((other) => other.signed !== null || isFresh(other, parts));
      while (held.some(({ sender_nonce }) => sender_nonce === nonce)) nonce++;
    }
    const signed = await account.signTransaction({ chainId, to, data, nonce, gas, ...fees });
    const tx_hashes = [...new Set([...current.tx_hashes, keccak256(signed)])];
    await updateUnpublished({ ...parts, db }, state, {
      call: data,
      signed,
      sender,
      sender_nonce: nonce,
      tx_hashes,
    });
    return signed;
  });
}

function senderOf({ chain, account }: Sending): string {
  return `${chain.chainId}:${account.address}`;
}

function failure(message: string): VeilgateError {
  return new VeilgateError("PUBLISH_FAILED", message);
}
