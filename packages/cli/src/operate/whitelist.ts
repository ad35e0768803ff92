import { createGateClient, type GateClient, gateAbi } from "@veilgate/on-chain-verification";
import { readMoves } from "@veilgate/on-chain-verification/internal";
import {
  type ErrorCode,
  inputIndexOf,
  type RollupClient,
  VeilgateError,
  type WhitelistStatus,
} from "@veilgate/protocol";
import { readGateVersion } from "@veilgate/protocol/internal/gate";
import { GATE_VERSION } from "@veilgate/protocol/internal/rollup";
import type { Address, TransactionReceipt } from "viem";
import { date, printable, progress } from "../terminal.js";
import { ask, reachBackend } from "./backend.js";
import { MODERATOR_KEY, OWNER_KEY } from "./keys.js";
import { requireApplication, requireRollup, type Target, withTarget } from "./target.js";

export interface WhitelistFlags {
  network?: string;
  policy?: string;
  json?: boolean;
}

type Change = (gate: GateClient, user: Address, policy: string | undefined) => Promise<TransactionReceipt>;

const changes = {
  add: (gate, user, policy) => (policy === undefined ? gate.addToWhiteList(user) : gate.grant(policy, user)),
  revoke: (gate, user, policy) => (policy === undefined ? gate.revokeAll(user) : gate.revoke(policy, user)),
  ban: (gate, user) => gate.ban(user),
  unban: (gate, user) => gate.unban(user),
  "revoke-signer": (gate, signer) => gate.revokePassSigner(signer),
} satisfies Record<string, Change>;

export type WhitelistAction = "status" | keyof typeof changes;

/** The gate enforces this. The list only decides which keys a message names. */
const MODERATOR_ACTIONS = ["revoke", "ban", "pause"];

const AFTER_REVOKE =
  'A proof that is made over five minutes from now admits the address again; "whitelist ban" keeps it out. Where the ' +
  'UniversalVerifier takes one proof from each address, an onChain policy first needs "veilgate sync --roll".';

export function whitelist(action: WhitelistAction, user: Address, flags: WhitelistFlags): Promise<void> {
  const print = (result: object, text: string): void =>
    console.log(flags.json ? JSON.stringify(result) : printable(text));
  return withTarget(flags.network, async (target) => {
    requireApplication(target);
    if (action === "status") requireRollup(target.rollup);
    const { rollup, silence } = await reachBackend(target.rollup);
    if (action === "add" && target.isPublic && rollup) await warnIfBanned(rollup, user);
    if (action !== "status") {
      const change: Change = changes[action];
      const receipt = await send(target, action, (gate) => change(gate, user, flags.policy));
      const txHash = receipt.transactionHash;
      if (action === "ban" || action === "unban") await tellFormerGates(target, action, user);
      await target.confirm();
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
    print(status, describeStatus(status, Date.now() / 1000));
  });
}

/** Pauses admissions, or resumes them. The gate does this by itself, so it holds as soon as it is mined. */
export function setPaused(isPaused: boolean, flags: WhitelistFlags): Promise<void> {
  const action = isPaused ? "pause" : "resume";
  return withTarget(flags.network, async (target) => {
    await reachBackend(target.rollup);
    const { transactionHash: txHash } = await send(target, action, (gate) => gate[action]());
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

/** A former gate's applications still hold people's funds, and hear only from that gate. One of version 1 is closed. */
async function tellFormerGates(target: Target, action: "ban" | "unban", user: Address): Promise<void> {
  const former = (await readMoves(target.reader, target.gate)).predecessor?.gate;
  if (!former || (await readGateVersion(target.reader, former)) !== GATE_VERSION) return;
  progress(`The gate ${target.gate} has taken it. Telling the former gate ${former} too`);
  const owner = await target.reader.readContract({ address: former, abi: gateAbi, functionName: "owner" });
  const earlier = { ...target, gate: former, owner };
  await send(earlier, action, (gate) => gate[action](user));
  await tellFormerGates(earlier, action, user);
}

async function send(
  target: Target,
  action: string,
  call: (gate: GateClient) => Promise<TransactionReceipt>,
): Promise<TransactionReceipt> {
  const { variables, owner } = target;
  // A moderator who tries more is told that they can't, and doesn't become the local stack's owner.
  const hasModeratorKey = variables[MODERATOR_KEY] || variables[`${MODERATOR_KEY}_FILE`];
  const signer = target.signer(
    MODERATOR_ACTIONS.includes(action) || hasModeratorKey ? MODERATOR_KEY : undefined,
  );
  const { address } = signer.account;
  const explanations: Record<string, [message: string, hint: string]> = {
    OwnableUnauthorizedAccount: [
      `Only the gate's owner, ${owner}, can run "whitelist ${action}", and this key is ${address}.`,
      `Set ${OWNER_KEY} to the owner's key. A moderator can only revoke, ban and pause.`,
    ],
    NotModerator: [
      `${address} is neither the gate's owner nor its moderator.`,
      'The owner names the moderator with "veilgate deploy --moderator ADDRESS".',
    ],
    Paused: ["The gate is paused, so it admits nobody.", 'Its owner can run "veilgate whitelist resume".'],
    UnknownPolicy: [
      "The gate has no policy of that name.",
      'Check --policy. A new policy needs "veilgate sync" first.',
    ],
  };
  try {
    return await call(createGateClient(signer, target.gate));
  } catch (error) {
    const field = error instanceof VeilgateError ? error.field : undefined;
    const [message, hint] = explanations[field ?? ""] ?? [];
    throw message ? new VeilgateError("CONTRACT_REFUSED", message, { field, hint }) : error;
  }
}

function describeStatus({ address, admissions, ended, banned }: WhitelistStatus, now: number): string {
  const lines = [
    ...(banned ? ["banned"] : []),
    ...admissions.flatMap(({ policy, source, expiresAt, disclosed = {} }) => [
      // The backend's clock stands still between inputs.
      `${policy}: ${expiresAt > now ? `admitted by ${source} until` : "expired at"} ${date(expiresAt)}`,
      ...Object.entries(disclosed).map(([field, value]) => `  ${field} = ${value}`),
    ]),
    ...ended.map(({ policy, reason }) => `${policy}: ${reason}`),
  ];
  return [address, ...(lines.length > 0 ? lines : ["not admitted"])].join("\n  ");
}
