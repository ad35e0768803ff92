import {
  type Cadence,
  findValidators,
  planSync,
  type SyncOptions,
  type SyncStep,
} from "@veilgate/on-chain-verification";
import { VeilgateError } from "@veilgate/protocol";
import { type Address, isAddressEqual } from "viem";
import { printable, progress } from "../terminal.js";
import { readProject } from "./read-project.js";
import { type Target, withTarget } from "./target.js";

export interface SyncFlags {
  network?: string;
  policy?: string;
  contexts?: string[];
  check?: boolean;
  roll?: boolean;
  evict?: boolean;
  hashedIds?: boolean;
  newNullifiers?: boolean;
  schedule?: Address | false;
  every: number;
  json?: boolean;
}

const DAY = 86_400;
const SCHEDULE_DAYS = 366;

/** Makes the gate match the policy file, and gives the exit code: under `--check`, 1 if it doesn't. */
export function sync(only: string[], flags: SyncFlags): Promise<number> {
  return withTarget(flags.network, async (target) => {
    const steps = await plan(target, only, flags);
    const say = (text: string): void => (flags.json ? console.error : console.log)(printable(text));
    say(
      steps.length === 0 ? "The chain matches the file." : ["Plan:", ...steps.map(describeStep)].join("\n  "),
    );
    if (!flags.check && steps.length > 0) {
      await run(target, steps);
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
  target: Pick<Target, "reader" | "gate" | "verifier" | "verifierDid" | "validators" | "isPublic">,
): Promise<SyncOptions> {
  const { reader, gate, verifier, verifierDid, isPublic } = target;
  const { timestamp } = await reader.getBlock();
  return {
    gate,
    verifier,
    verifierDid,
    validators: await findValidators(reader, verifier, target.validators),
    isPublic,
    // This machine's clock, if it were ahead, would let minors in. But a local chain's stands still between blocks.
    now: isPublic ? Number(timestamp) : Math.max(Math.floor(Date.now() / 1000), Number(timestamp)),
  };
}

function cadenceOf(roller: Address, days: number): Cadence {
  return { roller, interval: days * DAY, count: Math.ceil(SCHEDULE_DAYS / days) };
}

async function run(target: Target, steps: SyncStep[]): Promise<void> {
  const signer = target.signer();
  const { address } = signer.account;
  const allowed = steps.filter(({ action }) => action === "roll" || isAddressEqual(address, target.owner));
  // One policy that waits for its owner must not keep a roller from the others.
  for (const step of allowed) {
    progress(describeStep(step));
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

function describeStep({ action, policy, reason }: SyncStep): string {
  return `${action} ${policy}: ${reason}`;
}
