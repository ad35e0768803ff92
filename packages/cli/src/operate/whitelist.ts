import type { GateClient } from "@veilgate/on-chain-verification";
import {
  type ErrorCode,
  inputIndexOf,
  type RollupClient,
  VeilgateError,
  type WhitelistStatus,
} from "@veilgate/protocol";
import type { Address, TransactionReceipt } from "viem";
import { type BatchCall, describeBatches, writeBatches } from "../multisig/batch-file.js";
import { createRehearsal } from "../multisig/rehearsal.js";
import { date, printable, progress } from "../terminal.js";
import { ask, reachBackend } from "./backend.js";
import { findFirstAddresses, findRemainingBans } from "./first-addresses.js";
import { AFTER_REVOKE, batchSenderFor, callGate, findAudience, signerFor, warnOf } from "./moderation.js";
import { readNow, requireApplication, requireRollup, type Target, withTarget } from "./target.js";

export interface WhitelistFlags {
  network?: string;
  policy?: string;
  unsigned?: string;
  json?: boolean;
}

type Call = (gate: GateClient) => Promise<TransactionReceipt>;
type Change = (gate: GateClient, user: Address, policy: string | undefined) => Promise<TransactionReceipt>;

const changes = {
  add: (gate, user, policy) => (policy === undefined ? gate.addToWhiteList(user) : gate.grant(policy, user)),
  revoke: (gate, user, policy) => (policy === undefined ? gate.revokeAll(user) : gate.revoke(policy, user)),
  ban: (gate, user) => gate.ban(user),
  unban: (gate, user) => gate.unban(user),
  "revoke-signer": (gate, signer) => gate.revokePassSigner(signer),
} satisfies Record<string, Change>;

export type WhitelistAction = "status" | keyof typeof changes;

export function whitelist(action: WhitelistAction, user: Address, flags: WhitelistFlags): Promise<void> {
  const print = (result: object, text: string): void =>
    console.log(flags.json ? JSON.stringify(result) : printable(text));
  return withTarget(flags.network, async (target) => {
    requireApplication(target);
    if (action === "status") requireRollup(target.rollup);
    const { rollup, silence } = await reachBackend(target.rollup);
    if (action === "add" && (target.isPublic || flags.unsigned) && rollup) await warnIfBanned(rollup, user);
    if (action !== "status") {
      const change: Change = changes[action];
      const call: Call = (gate) => change(gate, user, flags.policy);
      const findMore = async (): Promise<Call[]> =>
        action === "ban" ? furtherBans(target, rollup, user) : [];
      if (flags.unsigned)
        return writeUnsigned(target, [action, user], [call, ...(await findMore())], {
          file: flags.unsigned,
          flags,
        });
      const receipt = await send(target, action, call);
      const txHash = receipt.transactionHash;
      const { formers, shortfall } = await findAudience(
        target,
        signerFor(target, action).account.address,
        action,
      );
      await tellFormerGates(formers, action, call);
      // These wait for the node's answer, so they come after the ban that was asked for.
      for (const further of await findMore()) {
        await send(target, action, further);
        await tellFormerGates(formers, action, further);
      }
      if (action === "unban" && rollup) {
        for (const address of await findRemainingBans(target, rollup, user))
          console.error(
            `Warning: the person stays banned until you also unban their first address, ${address}.`,
          );
      }
      await target.confirm();
      if (shortfall) throw shortfall;
      if (action === "revoke") console.error(AFTER_REVOKE);
      // A public network's node takes an input only once it is final, which is many minutes.
      if (target.isPublic || !rollup) {
        if (silence && target.rollup) console.error(printable(`Warning: ${silence}`));
        return print({ txHash }, `Sent in ${txHash}. The backend acts on it once it is final.`);
      }
      progress(`Sent in ${txHash}. Waiting for the backend`);
      const { refusal } = await rollup.waitForInput(inputIndexOf(receipt));
      if (refusal) throw new VeilgateError(refusal.code as ErrorCode, refusal.message, refusal);
      if (action === "revoke-signer")
        return print({ txHash }, `The passes of ${user} admit nobody any more.`);
    }
    if (!rollup) throw new VeilgateError("NODE_UNAVAILABLE", silence);
    const status = await rollup.whitelistStatus(user);
    print(status, describeStatus(status, target.isPublic ? Date.now() / 1000 : await readNow(target)));
  });
}

/** Pauses admissions, or resumes them. The gate does this by itself, so it holds as soon as it is mined. */
export function setPaused(isPaused: boolean, flags: WhitelistFlags): Promise<void> {
  const action = isPaused ? "pause" : "resume";
  return withTarget(flags.network, async (target) => {
    await reachBackend(target.rollup);
    const call: Call = (gate) => gate[action]();
    if (flags.unsigned) return writeUnsigned(target, [action], [call], { file: flags.unsigned, flags });
    const { transactionHash: txHash } = await send(target, action, call);
    await target.confirm();
    const text = isPaused
      ? 'The gate admits nobody new until its owner runs "veilgate whitelist resume". Bans still work.'
      : "The gate admits people again.";
    console.log(flags.json ? JSON.stringify({ txHash, paused: isPaused }) : text);
  });
}

/** On a public network, the backend's refusal of a grant comes too late to be shown. */
async function warnIfBanned(rollup: RollupClient, user: Address): Promise<void> {
  const status = await ask<WhitelistStatus>(rollup, `whitelist/${user}`);
  if (typeof status !== "string" && status.banned)
    console.error(
      `Warning: the backend has ${user} as banned. It refuses this grant, unless an unban comes first.`,
    );
}

async function furtherBans(target: Target, rollup: RollupClient | undefined, user: Address): Promise<Call[]> {
  const { addresses, note } = await findFirstAddresses(target, rollup, [user]);
  if (note) console.error(`Note: ${note}`);
  return addresses.map((address) => (gate) => gate.ban(address));
}

async function tellFormerGates(formers: Target[], action: string, call: Call): Promise<void> {
  for (const former of formers) {
    progress(`The gate has taken it. Telling the former gate ${former.gate} too`);
    await send(former, action, call);
  }
}

function send(target: Target, action: string, call: Call): Promise<TransactionReceipt> {
  return callGate(target, signerFor(target, action), action, call);
}

async function writeUnsigned(
  target: Target,
  words: [action: string, user?: Address],
  wanted: Call[],
  { file, flags }: { file: string; flags: WhitelistFlags },
): Promise<void> {
  const [action] = words;
  const sender = await batchSenderFor(target, action);
  const { formers, shortfall } = await findAudience(target, sender, action);
  warnOf(shortfall);
  const calls: BatchCall[] = [];
  for (const each of [target, ...formers]) {
    // No call depends on another, so each is tried alone, which any RPC can do.
    const rehearsal = createRehearsal(target.reader);
    for (const call of wanted) await callGate(each, rehearsal.signerOf(sender), action, call);
    calls.push(...rehearsal.calls);
  }
  const name = `veilgate whitelist ${words.join(" ")}${flags.policy === undefined ? "" : ` --policy ${flags.policy}`}`;
  const unsigned = await writeBatches({ file, chainId: target.chainId, sender, name }, [
    { description: name, calls },
  ]);
  console.log(
    flags.json ? JSON.stringify({ applied: false, unsigned }) : printable(describeBatches(unsigned)),
  );
}

function describeStatus({ address, admissions, ended, banned }: WhitelistStatus, now: number): string {
  const lines = [
    ...(banned ? ["banned"] : []),
    ...admissions.flatMap(({ policy, source, expiresAt, proved = [], disclosed = {} }) => [
      // The backend's clock stands still between inputs.
      `${policy}: ${expiresAt > now ? `admitted by ${source} until` : "expired at"} ${date(expiresAt)}`,
      ...(proved.length > 0 ? [`  proved: ${proved.join(", ")}`] : []),
      ...Object.entries(disclosed).map(([field, value]) => `  ${field} = ${value}`),
    ]),
    ...ended.map(({ policy, reason }) => `${policy}: ${reason}`),
  ];
  return [address, ...(lines.length > 0 ? lines : ["not admitted"])].join("\n  ");
}
