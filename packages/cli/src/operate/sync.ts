import {
  type Cadence,
  findValidators,
  planSync,
  type SyncOptions,
  type SyncStep,
} from "@veilgate/on-chain-verification";
import { type AdmittedCount, VeilgateError } from "@veilgate/protocol";
import { type Address, isAddressEqual } from "viem";
import { confirm, printable, progress } from "../terminal.js";
import { ROLLER_KEY } from "./keys.js";
import { readProject } from "./read-project.js";
import { type Target, withTarget } from "./target.js";

export interface SyncFlags {
  network?: string;
  policy?: string;
  contexts?: string[];
  check?: boolean;
  roll?: boolean;
  evict?: boolean;
  keepAdmissions?: boolean;
  yes?: boolean;
  hashedIds?: boolean;
  newNullifiers?: boolean;
  schedule?: Address | false;
  every: number;
  json?: boolean;
}

/** An `evict` says how many admissions it ends, if the backend can be asked. */
type CountedStep = SyncStep & { admissions?: number | undefined };

const DAY = 86_400;
const SCHEDULE_DAYS = 366;

/** Makes the gate match the policy file, and gives the exit code: under `--check`, 1 if it doesn't. */
export function sync(only: string[], flags: SyncFlags): Promise<number> {
  return withTarget(flags.network, async (target) => {
    const steps = await countAdmissions(target, await plan(target, only, flags));
    const say = (text: string): void => (flags.json ? console.error : console.log)(printable(text));
    say(
      steps.length === 0 ? "The chain matches the file." : ["Plan:", ...steps.map(describeStep)].join("\n  "),
    );
    if (!flags.check && steps.length > 0) {
      await run(target, steps, flags);
      say("Done. The chain matches the file.");
    }
    if (flags.json) console.log(JSON.stringify({ steps, applied: !flags.check }));
    return flags.check && steps.length > 0 ? 1 : 0;
  });
}

async function plan(target: Target, only: string[], flags: SyncFlags): Promise<SyncStep[]> {
  return planSync(target.reader, await readProject(target.variables, flags), {
    ...flags,
    ...(await syncOptionsOf(target)),
    only: only.length > 0 ? only : undefined,
    schedule: flags.schedule && cadenceOf(flags.schedule, flags.every),
  });
}

/** What `planSync` must know of a gate. */
export async function syncOptionsOf(
  target: Pick<Target, "reader" | "gate" | "verifier" | "verifierDid" | "validators" | "isPublic" | "roller">,
): Promise<SyncOptions> {
  const { reader, gate, verifier, verifierDid, isPublic } = target;
  const { timestamp } = await reader.getBlock();
  return {
    gate,
    verifier,
    verifierDid,
    validators: await findValidators(reader, verifier, target.validators),
    isPublic,
    defaultSchedule: target.roller && cadenceOf(target.roller, 1),
    // This machine's clock, if it were ahead, would let minors in. But a local chain's stands still between blocks.
    now: isPublic ? Number(timestamp) : Math.max(Math.floor(Date.now() / 1000), Number(timestamp)),
  };
}

export function cadenceOf(roller: Address, days: number): Cadence {
  return { roller, interval: days * DAY, count: Math.ceil(SCHEDULE_DAYS / days) };
}

function countAdmissions({ rollup }: Target, steps: SyncStep[]): Promise<CountedStep[]> {
  return Promise.all(
    steps.map(async (step) => {
      if (step.action !== "evict") return step;
      // A node that is down must not keep an operator from evicting.
      const answer = await rollup?.inspect<AdmittedCount>(`admitted/${step.policy}`).catch(() => undefined);
      return { ...step, admissions: answer?.count };
    }),
  );
}

async function askFirst(steps: SyncStep[]): Promise<void> {
  const policies = steps.filter(({ isImplied }) => isImplied).map(({ policy }) => policy);
  if (policies.length === 0 || (await confirm(`End the admissions to ${policies.join(", ")}?`))) return;
  throw new VeilgateError(
    "SYNC_REFUSED",
    `This ends the admissions to ${policies.join(", ")}, so nothing was sent.`,
    {
      hint: "Add --yes to go on, or --keep-admissions to let them last until they expire.",
    },
  );
}

async function run(target: Target, steps: SyncStep[], flags: SyncFlags): Promise<void> {
  const signer = target.signer(ROLLER_KEY);
  const { address } = signer.account;
  const allowed = steps.filter(({ action }) => action === "roll" || isAddressEqual(address, target.owner));
  if (target.isPublic && !flags.yes) await askFirst(allowed);
  // One policy that waits for its owner must not keep a roller from the others.
  for (const step of allowed) {
    progress(`${step.action} ${step.policy}: ${step.reason}`);
    await step.run(signer);
  }
  const [left] = steps.filter((step) => !allowed.includes(step));
  if (!left) return;
  throw new VeilgateError(
    "SYNC_REFUSED",
    `Only the gate's owner, ${target.owner}, can ${left.action} ${left.policy}, and this key is ${address}.`,
    {
      hint: "A roller can pin only the generations that the owner approved with --schedule.",
    },
  );
}

function describeStep({ action, policy, reason, changes = [], admissions, isImplied }: CountedStep): string {
  const count = admissions === undefined ? "the backend did not say how many" : `${admissions} now`;
  const details = [
    ...changes,
    ...(isImplied ? ["their holders may not meet the policy any more; --keep-admissions keeps them"] : []),
  ];
  const heading = `${action} ${policy}: ${reason}${action === "evict" ? ` (${count})` : ""}`;
  return [heading, ...details].join("\n    ");
}
