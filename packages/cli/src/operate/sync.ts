import {
  type Cadence,
  findValidators,
  gateAbi,
  planSync,
  type SyncOptions,
  type SyncStep,
} from "@veilgate/on-chain-verification";
import { type AdmittedCount, VeilgateError } from "@veilgate/protocol";
import { type Address, isAddressEqual } from "viem";
import { describeBatches, type Unsigned, writeBatches } from "../multisig/batch-file.js";
import { UNSIGNED_HINT } from "../multisig/option.js";
import { createRehearsal } from "../multisig/rehearsal.js";
import { printable, progress } from "../terminal.js";
import { ask, type Backend, reachBackend } from "./backend.js";
import { waitForEarlierTransactions } from "./earlier-transactions.js";
import { type KeyAccount, OWNER_KEY, ROLLER_KEY, readKey } from "./keys.js";
import { readProject } from "./read-project.js";
import { type StackTurn, withStackTurn } from "./stack-turn.js";
import { checkContextsToPin } from "./sync-contexts.js";
import { askFirst, raisesQuestion } from "./sync-question.js";
import { readNow, requireApplication, type Target, withTarget } from "./target.js";
import { openUnfinishedSync, type UnfinishedSync } from "./unfinished-sync.js";

export interface SyncFlags {
  network?: string;
  policy?: string;
  contexts?: string[];
  check?: boolean;
  roll?: boolean;
  evict?: boolean;
  /** In seconds. */
  grace?: number;
  keepAdmissions?: boolean;
  yes?: boolean;
  hashedIds?: boolean;
  newNullifiers?: boolean;
  schedule?: Address | false;
  every: number;
  unsigned?: string;
  json?: boolean;
}

/** An `evict` has the number of admissions that it ends, or else says why that is unknown. */
type CountedStep = SyncStep & { admissions?: number; whyUncounted?: string };

const DAY = 86_400;
const SCHEDULE_DAYS = 366;

/** Makes the gate match the policy file, and gives the exit code: under `--check`, 1 if it doesn't. */
export function sync(only: string[], flags: SyncFlags): Promise<number> {
  return withStackTurn(flags, (turn) => syncInTurn(only, flags, turn));
}

function syncInTurn(only: string[], flags: SyncFlags, turn: StackTurn): Promise<number> {
  const say = (text: string): void => (flags.json ? console.error : console.log)(printable(text));
  const matches = `The chain matches the file${only.length > 0 ? `, for ${only.join(", ")}` : ""}.`;
  return withTarget(flags.network, async (target) => {
    requireApplication(target);
    const backend = await reachBackend(target.rollup);
    const { address } = (!flags.check && !flags.unsigned && findKey(target)) || {};
    if (address) await waitForEarlierTransactions(target.reader, address);
    const unfinished = await openUnfinishedSync(target, only, flags);
    const { steps: planned, notes } = await plan(target, only, flags, unfinished, turn);
    const steps = await Promise.all(planned.map((step) => countAdmissions(step, planned, backend)));
    say(steps.length === 0 ? matches : ["Plan:", ...steps.map(describeStep)].join("\n  "));
    for (const note of notes) say(`Note: ${note}`);
    if (flags.unsigned) {
      const { unsigned, left } = await writeUnsigned(target, steps, flags, flags.unsigned);
      say(describeBatches(unsigned));
      if (left.length > 0)
        say(
          `The batch is full. Once it is executed, run this command again for only these policies: ${left.join(" ")}`,
        );
      // With steps in a file, what an earlier sync left undone is still undone.
      if (steps.length === 0) await unfinished.finish();
      if (flags.json) console.log(JSON.stringify({ steps, applied: false, notes, unsigned, left }));
      return 0;
    }
    if (!flags.check && steps.length > 0) await run(target, steps, flags, unfinished);
    if (!flags.check) await turn.announce(only);
    if (!flags.check && steps.length > 0) {
      say(`Done. ${matches}`);
      if (target.isPublic && steps.some(({ action, grace }) => action === "evict" && !grace))
        say("The admissions end when the backend gets the eviction, which is once its block is final.");
    }
    if (!flags.check) await unfinished.finish();
    if (flags.json) console.log(JSON.stringify({ steps, applied: !flags.check, notes }));
    return flags.check && steps.length > 0 ? 1 : 0;
  });
}

async function plan(
  target: Target,
  only: string[],
  flags: SyncFlags,
  unfinished: UnfinishedSync,
  { keptAdmissions }: StackTurn,
): Promise<{ steps: SyncStep[]; notes: string[] }> {
  const notes = unfinished.note ? [unfinished.note] : [];
  if (flags.check && keptAdmissions.length > 0)
    notes.push(
      `A save has kept the earlier admissions to ${keptAdmissions.join(", ")}. Without --check, this ends them.`,
    );
  const project = await readProject(target.variables, flags);
  const steps = await planSync(target.reader, project, {
    ...flags,
    ...(await syncOptionsOf(target)),
    only: only.length > 0 ? only : undefined,
    schedule: scheduleOf(flags),
    unfinished: unfinished.orders,
    stricter: flags.check ? undefined : keptAdmissions,
    onNote: (note) => notes.push(note),
  });
  notes.push(...(await checkContextsToPin(target, project, steps, flags)));
  const whyNoQuestion = flags.yes && explainNoQuestion(target, steps, flags);
  if (whyNoQuestion) notes.push(`--yes does nothing: ${whyNoQuestion}.`);
  if (await target.reader.readContract({ address: target.gate, abi: gateAbi, functionName: "isPaused" }))
    notes.push('The gate is paused, so it admits nobody new until "veilgate whitelist resume".');
  return { steps, notes };
}

function explainNoQuestion({ isPublic }: Target, steps: SyncStep[], { check }: SyncFlags): string | false {
  if (check) return "--check sends nothing";
  if (!isPublic) return "on the local chain, sync asks no question";
  return !steps.some(raisesQuestion) && "this plan raises no question";
}

/** What `planSync` must know of a gate. */
export async function syncOptionsOf(
  target: Pick<Target, "reader" | "gate" | "verifier" | "verifierDid" | "validators" | "isPublic" | "roller">,
): Promise<SyncOptions> {
  const { reader, gate, verifier, verifierDid, isPublic } = target;
  return {
    gate,
    verifier,
    verifierDid,
    validators: await findValidators(reader, verifier, target.validators),
    isPublic,
    defaultSchedule: target.roller && cadenceOf(target.roller, 1),
    now: await readNow(target),
  };
}

function scheduleOf({ schedule, every }: SyncFlags): SyncOptions["schedule"] {
  return schedule && cadenceOf(schedule, every);
}

function findKey({ variables, isPublic, isOwnedByContract }: Target): KeyAccount | undefined {
  const [first, second] = isOwnedByContract ? [ROLLER_KEY, OWNER_KEY] : [OWNER_KEY, ROLLER_KEY];
  return readKey(first, variables, isPublic) ?? readKey(second, variables, isPublic);
}

export function cadenceOf(roller: Address, days: number): Cadence {
  return { roller, interval: days * DAY, count: Math.ceil(SCHEDULE_DAYS / days) };
}

async function countAdmissions(step: SyncStep, steps: SyncStep[], backend: Backend): Promise<CountedStep> {
  if (step.action !== "evict") return step;
  const answer = backend.rollup
    ? await ask<AdmittedCount>(backend.rollup, `admitted/${step.policy}`)
    : backend.silence;
  if (typeof answer === "string") return { ...step, whyUncounted: answer };
  // After a new revision, today's admissions are all of earlier ones.
  const isRevised = steps.some(
    ({ policy, action }) => policy === step.policy && ["pin", "roll", "retire"].includes(action),
  );
  return { ...step, admissions: isRevised ? answer.count : answer.earlier };
}

async function run(
  target: Target,
  steps: SyncStep[],
  flags: SyncFlags,
  unfinished: UnfinishedSync,
): Promise<void> {
  const signer = target.signer(ROLLER_KEY);
  const { address } = signer.account;
  const allowed = steps.filter(({ action }) => action === "roll" || isAddressEqual(address, target.owner));
  if (target.isPublic && !flags.yes) await askFirst(allowed);
  if (isAddressEqual(address, target.owner))
    await unfinished.begin(steps, { ...flags, schedule: scheduleOf(flags) });
  // One policy that waits for its owner must not keep a roller from the others.
  for (const step of allowed) {
    progress(`${step.action} ${step.policy}: ${step.reason}`);
    await step.run(signer);
  }
  await target.confirm();
  const [left] = steps.filter((step) => !allowed.includes(step));
  if (!left) return;
  throw new VeilgateError(
    "SYNC_REFUSED",
    `Only the gate's owner, ${target.owner}, can ${left.action} ${left.policy}, and this key is ${address}.`,
    {
      hint: target.isOwnedByContract
        ? `The owner is a contract. ${UNSIGNED_HINT}`
        : "A roller can pin only the generations that the owner approved with --schedule.",
    },
  );
}

/** A policy's steps all go into the batch, or none does. So `--roll` can be given again for those that are left. */
async function writeUnsigned(
  target: Target,
  steps: SyncStep[],
  flags: SyncFlags,
  file: string,
): Promise<{ unsigned: Unsigned; left: string[] }> {
  if (target.isPublic && !flags.yes) await askFirst(steps);
  const rehearsal = createRehearsal(target.reader);
  const signer = rehearsal.signerOf(target.owner);
  const left = [...new Set(steps.map(({ policy }) => policy))];
  const taken: SyncStep[] = [];
  while (left.length > 0) {
    const own = steps.filter(({ policy }) => policy === left[0]);
    const fits = await rehearsal.attempt(async () => {
      for (const step of own) await step.run(signer);
    });
    if (!fits) break;
    taken.push(...own);
    left.shift();
  }
  const description = taken.map(({ action, policy, reason }) => `${action} ${policy}: ${reason}`).join("\n");
  const order = { file, chainId: target.chainId, sender: target.owner, name: "veilgate sync" };
  return { unsigned: await writeBatches(order, [{ description, calls: rehearsal.calls }]), left };
}

function describeStep(step: CountedStep): string {
  const { action, policy, reason, changes = [], admissions, whyUncounted, isImplied } = step;
  const details = [...changes];
  if (admissions !== undefined)
    details.push(admissions === 1 ? "1 admission ends." : `${admissions} admissions end.`);
  if (step.grace)
    details.push(
      "Until then, the widget asks their holders to prove again. That time can't be put off later.",
    );
  if (whyUncounted) details.push(`How many is unknown. ${whyUncounted}`);
  if (isImplied) details.push("Their holders may not meet the file any more. --keep-admissions keeps them.");
  return [`${action} ${policy}: ${reason}`, ...details].join("\n    ");
}
