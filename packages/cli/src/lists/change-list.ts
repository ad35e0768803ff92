import {
  type ErrorCode,
  inputBoxAbi,
  type RollupClient,
  reasonOf,
  type SigningClient,
  VeilgateError,
} from "@veilgate/protocol";
import { type Address, getAddress, type Hash, parseEventLogs, type TransactionReceipt } from "viem";
import { inCoins } from "../deploy/sender.js";
import { type Batch, describeBatches, type Unsigned, writeBatches } from "../multisig/batch-file.js";
import { createRehearsal } from "../multisig/rehearsal.js";
import { reachBackend } from "../operate/backend.js";
import { waitForEarlierTransactions } from "../operate/earlier-transactions.js";
import { findFirstAddresses } from "../operate/first-addresses.js";
import {
  AFTER_REVOKE,
  batchSenderFor,
  callGate,
  findAudience,
  signerFor,
  warnOf,
} from "../operate/moderation.js";
import { requireApplication, type Target, withTarget } from "../operate/target.js";
import { confirm, gas, printable, progress } from "../terminal.js";
import { readAddressFile } from "./address-list.js";
import { countOf } from "./format-list.js";
import {
  callOf,
  type GateOrder,
  type ListAction,
  type ListBatch,
  type ListOrder,
  splitIntoBatches,
} from "./list-calls.js";
import { findStandingBans } from "./standing-bans.js";
import { openUnfinishedList, type UnfinishedList } from "./unfinished-list.js";

export interface ChangeFlags {
  network?: string | undefined;
  policy?: string | undefined;
  unsigned?: string | undefined;
  check?: boolean | undefined;
  yes?: boolean | undefined;
  /** Leaves stdout to the caller. */
  json?: boolean | undefined;
}

export interface ListResult {
  /** Those that the plan sends to the gate. */
  addresses: Address[];
  /** False if the plan was only shown, or written to a file. */
  applied: boolean;
  txHashes: Hash[];
  notes: string[];
  unsigned?: Unsigned;
}

export interface Plan {
  order: ListOrder;
  signer: SigningClient;
  batches: ListBatch[];
  unfinished: UnfinishedList;
  notes: string[];
  shortfall: VeilgateError | undefined;
}

const MAX_SHOWN = 10;

export async function changeFromFile(
  action: ListAction,
  flags: ChangeFlags & { from: string; column?: string },
): Promise<void> {
  const { addresses, notes } = await readAddressFile(flags.from, { action, ...flags });
  const result = await changeList(action, addresses, flags, notes);
  if (flags.json) console.log(JSON.stringify(result));
}

/** Shows a plan for many addresses, and sends it in batches. After a cut, the same call sends what is left. */
export function changeList(
  action: ListAction,
  given: Address[],
  flags: ChangeFlags,
  notes: string[] = [],
): Promise<ListResult> {
  const say = (text: string): void => (flags.json ? console.error : console.log)(printable(text));
  return withTarget(flags.network, async (target) => {
    requireApplication(target);
    const { rollup, silence } = await reachBackend(target.rollup);
    const sender = await chooseSigner(target, action, flags);
    const plan = await planList(target, rollup, { action, policy: flags.policy }, given, sender);
    const { order, batches, signer } = plan;
    const addresses = batches.flatMap((batch) => (batch.target === target ? batch.addresses : []));
    const result = { addresses, applied: false, txHashes: [], notes: [...notes, ...plan.notes] };
    if (silence && target.rollup) result.notes.push(silence);
    say(await describePlan(target, plan, addresses));
    for (const note of result.notes) say(`Note: ${note}`);
    warnOf(plan.shortfall);
    if (flags.check) return result;
    if (flags.unsigned) {
      const name = `veilgate whitelist ${action}`;
      const unsigned = await writeBatches(
        { file: flags.unsigned, chainId: target.chainId, sender: signer.account.address, name },
        toBatches(order, batches),
      );
      say(describeBatches(unsigned));
      return { ...result, unsigned };
    }

    if (batches.length > 0 && process.stdin.isTTY && !flags.yes && !(await confirm("Send it?")))
      throw new VeilgateError("INTERRUPTED", "Nothing was sent.");
    const receipts = await sendBatches(target, plan);
    if (receipts.length > 0) {
      if (action === "revoke") console.error(AFTER_REVOKE);
      const sent = `Sent in ${countOf(receipts.length, "transaction")}, of which the last is ${receipts.at(-1)?.transactionHash}.`;
      // A public network's node takes an input only once it is final, which is many minutes.
      if (target.isPublic || !rollup) say(`${sent} The backend acts on them once they are final.`);
      else {
        progress(`${sent} Waiting for the backend`);
        await requireAccepted(target, rollup, receipts, addresses);
        say(`Done. The backend has taken ${countOf(addresses.length, "address", "addresses")}.`);
      }
    }
    if (plan.shortfall) throw plan.shortfall;
    return { ...result, applied: true, txHashes: receipts.map(({ transactionHash }) => transactionHash) };
  });
}

/** A plan that is only shown, or written to a file, needs no key. */
async function chooseSigner(target: Target, action: ListAction, flags: ChangeFlags): Promise<SigningClient> {
  if (flags.check || flags.unsigned)
    return createRehearsal(target.reader).signerOf(await batchSenderFor(target, action));
  const signer = signerFor(target, action);
  await waitForEarlierTransactions(target.reader, signer.account.address);
  return signer;
}

export async function planList(
  target: Target,
  rollup: RollupClient | undefined,
  order: ListOrder,
  given: Address[],
  signer: SigningClient,
): Promise<Plan> {
  const { action } = order;
  const named = [...new Set(given.map((address) => getAddress(address)))];
  const first = action === "ban" ? await findFirstAddresses(target, rollup, named) : { addresses: [] };
  const listed = [...named, ...first.addresses];
  const unfinished = await openUnfinishedList(target, order, listed);
  const notes = first.note ? [first.note] : [];

  const sent = await unfinished.readSent(target.gate);
  const unsent = listed.filter((address) => !sent.has(address));
  if (unsent.length < listed.length)
    notes.push(
      `A run that was cut short has sent ${listed.length - unsent.length} of the ${listed.length} already.`,
    );
  // A node that fails must not keep an operator from banning, and a second ban does no harm.
  const banned =
    !rollup || action === "revoke"
      ? new Set<Address>()
      : await findStandingBans(target, rollup, unsent).catch((error) => {
          notes.push(`It is unknown who is banned already. ${reasonOf(error)}`);
          return new Set<Address>();
        });
  if (banned.size > 0)
    notes.push(
      `Left out, as ${action === "ban" ? "banned already" : "the backend admits no banned address"}: ${abridge([...banned]).join(", ")}.`,
    );

  const batches = await splitIntoBatches(
    target,
    signer,
    order,
    unsent.filter((address) => !banned.has(address)),
  );
  const { formers, shortfall } = await findAudience(target, signer.account.address, action);
  for (const former of formers) {
    const told = await unfinished.readSent(former.gate);
    const untold = listed.filter((address) => !told.has(address));
    if (untold.length > 0)
      notes.push(`The former gate ${former.gate} is told of ${countOf(untold.length, "ban")} too.`);
    batches.push(...(await splitIntoBatches(former, signer, order, untold)));
  }
  return { order, signer, batches, unfinished, notes, shortfall };
}

async function sendBatches(
  target: Target,
  { order, signer, batches, unfinished }: Plan,
): Promise<TransactionReceipt[]> {
  const receipts: TransactionReceipt[] = [];
  await unfinished.begin();
  for (const [index, batch] of batches.entries()) {
    progress(`Sending batch ${index + 1} of ${batches.length}`);
    const calls = batch.addresses.map((user) => callOf(order, user));
    receipts.push(await callGate(batch.target, signer, order.action, (gate) => gate.multicall(calls)));
  }
  await target.confirm();
  await unfinished.finish();
  return receipts;
}

/** The same calls, for a Safe. */
export function toBatches(order: GateOrder, batches: ListBatch[]): Batch[] {
  return batches.map(({ target: { gate }, addresses }) => ({
    description: `${describeOrder(order, addresses.length)}, on the gate ${gate}`,
    calls: addresses.map((user) => ({ to: gate, data: callOf(order, user) })),
  }));
}

/** The gate's own application gets one input for each address, in the same order. This gives their indexes. */
export function inputsOf({ application }: Target, receipts: TransactionReceipt[]): bigint[] {
  const logs = receipts.flatMap((receipt) => receipt.logs);
  const added = parseEventLogs({
    abi: inputBoxAbi,
    eventName: "InputAdded",
    logs,
    args: { appContract: application },
  });
  return added.map(({ args }) => args.index);
}

async function requireAccepted(
  target: Target,
  rollup: RollupClient,
  receipts: TransactionReceipt[],
  addresses: Address[],
): Promise<void> {
  const refused: { code: string; line: string }[] = [];
  for (const [position, index] of inputsOf(target, receipts).entries()) {
    const { refusal } = await rollup.waitForInput(index);
    if (refusal) refused.push({ code: refusal.code, line: `${addresses[position]}: ${refusal.message}` });
  }
  if (!refused[0]) return;
  const message = `The backend refused ${refused.length} of the ${addresses.length}, and took the others.`;
  throw new VeilgateError(
    refused[0].code as ErrorCode,
    [message, ...abridge(refused.map(({ line }) => line))].join("\n  "),
  );
}

const gasOf = (batches: ListBatch[]): bigint => batches.reduce((sum, batch) => sum + batch.gas, 0n);

export async function priceOf({ reader, chainId }: Target, batches: ListBatch[]): Promise<string> {
  return inCoins(gasOf(batches) * (await reader.getGasPrice()), chainId);
}

async function describePlan(target: Target, { order, batches }: Plan, addresses: Address[]): Promise<string> {
  if (batches.length === 0) return "There is nothing to send.";
  const cost = await priceOf(target, batches);
  return [
    [`Plan: ${describeOrder(order, addresses.length)}`, ...abridge(addresses)].join("\n  "),
    `It takes ${countOf(batches.length, "transaction")} and about ${gas(gasOf(batches))}, or ${cost} at the current price.`,
  ].join("\n");
}

function describeOrder({ action, policy }: GateOrder, count: number): string {
  const under =
    action === "ban" || action === "unban"
      ? ""
      : ` under ${policy === undefined ? "every policy" : `the policy ${policy}`}`;
  return `${action} ${countOf(count, "address", "addresses")}${under}`;
}

function abridge(lines: string[]): string[] {
  return lines.length > MAX_SHOWN
    ? [...lines.slice(0, MAX_SHOWN), `and ${lines.length - MAX_SHOWN} more`]
    : lines;
}
