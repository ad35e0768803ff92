import type { Answer, RequestOf } from "@veilgate/admin/internal";
import { gateAbi } from "@veilgate/on-chain-verification";
import {
  type ErrorCode,
  type InputResult,
  type RollupClient,
  readTransactionFate,
  type SigningClient,
  VeilgateError,
} from "@veilgate/protocol";
import { requireMined } from "@veilgate/protocol/internal/chain";
import { type Address, encodeFunctionData, getAddress, type Hash, isAddressEqual } from "viem";
import { sendTransaction } from "viem/actions";
import { inputsOf, type Plan, planList, priceOf, toBatches } from "../lists/change-list.js";
import { callOf, type GateOrder, splitIntoBatches } from "../lists/list-calls.js";
import { toBatchFile } from "../multisig/batch-file.js";
import { createRehearsal } from "../multisig/rehearsal.js";
import { reachBackend } from "../operate/backend.js";
import { findRemainingBans } from "../operate/first-addresses.js";
import { batchSenderFor, findAudience } from "../operate/moderation.js";
import { requireApplication, type Target } from "../operate/target.js";

type Calls = Pick<Plan, "batches" | "notes" | "shortfall">;

/** The transactions that `veilgate whitelist` would send, for a wallet to sign. It reads no key, and sends nothing. */
export async function planChange(target: Target, request: RequestOf<"plan">): Promise<Answer.Plan> {
  requireApplication(target);
  const { action, policy } = request;
  const { chainId } = target;
  const sender = getAddress(request.sender ?? (await batchSenderFor(target, action)));
  const signer = createRehearsal(target.reader).signerOf(sender);
  const { rollup, silence } = await reachBackend(target.rollup);
  const { batches, notes, shortfall } = await (action === "unban"
    ? planUnban(target, rollup, signer, request.addresses)
    : planList(target, rollup, { action, policy }, request.addresses, signer)
  ).catch((error) => explainForWallet(error, target, sender));

  const order: GateOrder = { action, policy };
  const name = `veilgate whitelist ${action}`;
  return {
    chainId,
    sender,
    addresses: batches.flatMap((batch) => (batch.target === target ? batch.addresses : [])),
    transactions: batches.map(({ target: { gate }, addresses }) => ({
      to: gate,
      data: encodeFunctionData({
        abi: gateAbi,
        functionName: "multicall",
        args: [addresses.map((user) => callOf(order, user))],
      }),
    })),
    cost: await priceOf(target, batches),
    notes: silence && target.rollup ? [...notes, silence] : notes,
    shortfall: shortfall?.toJSON(),
    ...(!request.sender && {
      safeBatches: toBatches(order, batches).map((batch) => toBatchFile({ chainId, sender, name }, batch)),
    }),
  };
}

async function planUnban(
  target: Target,
  rollup: RollupClient | undefined,
  signer: SigningClient,
  users: Address[],
): Promise<Calls> {
  const { formers, shortfall } = await findAudience(target, signer.account.address, "unban");
  const plan: Calls = { batches: [], notes: [], shortfall };
  for (const gate of [target, ...formers])
    plan.batches.push(
      ...(await splitIntoBatches(gate, signer, { action: "unban", policy: undefined }, users)),
    );
  for (const user of users) {
    for (const address of rollup ? await findRemainingBans(target, rollup, user) : [])
      plan.notes.push(`The person stays banned until you also unban their first address, ${address}.`);
  }
  return plan;
}

/** The command's own words speak of keys and flags. */
function explainForWallet(error: unknown, { owner }: Target, sender: Address): never {
  const messages: Record<string, string> = {
    OwnableUnauthorizedAccount: `Only the gate's owner, ${owner}, can do this, and the wallet's account is ${sender}.`,
    NotModerator: `The wallet's account, ${sender}, is neither the gate's owner nor its moderator.`,
  };
  const message = error instanceof VeilgateError && messages[error.field ?? ""];
  if (!message) throw error;
  throw new VeilgateError("CONTRACT_REFUSED", message, {
    hint: "Switch to the right account, and choose the wallet again.",
  });
}

/** Looks once, through the command's own RPC: a wallet's may be on another chain by now. */
export async function readFate(target: Target, { sent }: RequestOf<"fate">): Promise<Answer.Fate> {
  const fate = await readTransactionFate(target.reader, sent);
  const seen = { status: fate.status, sent: fate.sent };
  if (fate.status === "pending" || fate.status === "unknown") return seen;
  let receipt: ReturnType<typeof requireMined>;
  try {
    receipt = requireMined(fate);
  } catch (error) {
    return { ...seen, failure: (error as VeilgateError).toJSON() };
  }
  const mined = { ...seen, minedAs: receipt.transactionHash };
  const refusals: NonNullable<InputResult["refusal"]>[] = [];
  const inputs = inputsOf(target, [receipt]);
  // The last comes first, so one question tells whether the node has got that far.
  for (const index of inputs.toReversed()) {
    const result = await target.rollup?.readInput(index).catch(() => undefined);
    if (!result) return mined;
    if (result.refusal) refusals.unshift(result.refusal);
  }
  if (!refusals[0]) return { ...mined, isTaken: true };
  const message = `The backend refused ${refusals.length} of the transaction's ${inputs.length} changes. ${refusals[0].message}`;
  return { ...mined, isTaken: true, failure: { code: refusals[0].code as ErrorCode, message } };
}

/** The local chain has its development accounts unlocked, so no key is read. */
export async function sendAsDevelopmentOwner(
  target: Target,
  { to, data }: RequestOf<"sendAsDevelopmentOwner">,
  network: string | undefined,
): Promise<Hash> {
  if (network !== undefined || !isAddressEqual(to, target.gate))
    throw new VeilgateError("UNAUTHORIZED", "The development owner signs only for the local stack's gate.");
  return sendTransaction(target.signerOf(target.owner), { to, data, chain: null });
}
