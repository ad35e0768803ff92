import { type Unsigned, writeBatches } from "../multisig/batch-file.js";
import type { Job } from "./job.js";
import { requireSigner } from "./sender.js";
import type { Step } from "./step.js";

const RUN_AGAIN =
  "Once the batch is executed, run this command again. It records what was done, and goes on from there.";
const WHILE_OPEN =
  'The gate switches only if it has sent no input since this run. Otherwise the next batch carries those too. On a busy gate, run "veilgate whitelist pause" before that run, and "resume" after the switch.';
const WHILE_CLOSED =
  "This batch closes the old gate for good. The dApp is down, and can ban nobody, until the next batch is executed, so have the signers ready for both.";

/**
 * Under `--unsigned`, puts as many steps into one batch as can go together. The steps that only write files run at
 * once if nothing comes before them, and otherwise wait for the next run.
 */
export async function runUnsigned(
  job: Job,
  steps: Step[],
): Promise<{ unsigned: Unsigned; next: string[] } | undefined> {
  const { rehearsal, flags, chainId } = job;
  if (!rehearsal || !flags.unsigned) return undefined;
  const signer = requireSigner(job);
  const { calls } = rehearsal;
  const isSuccession = job.draft.nextGate !== undefined;
  const batched: Step[] = [];
  let done = 0;
  for (const step of steps) {
    if (step.gas === 0n && calls.length > 0) break;
    if (!(await rehearsal.attempt(() => step.run(() => signer)))) break;
    done++;
    if (calls.length > 0) batched.push(step);
    if (step.endsBatch) break;
  }
  const description = batched.map(({ action, reason }) => `${action}: ${reason}`).join("\n");
  const order = { file: flags.unsigned, chainId, sender: signer.account.address, name: "veilgate deploy" };
  const left = steps.slice(done).map(({ action, reason }) => `${action}: ${reason}`);
  const isCarrying = batched.some(({ action }) => action === "upgrade") && !isSuccession;
  const next = [
    left.length > 0 && ["These steps are not in it:", ...left].join("\n  "),
    batched.at(-1)?.endsBatch ? WHILE_CLOSED : isCarrying && WHILE_OPEN,
    RUN_AGAIN,
  ].filter((text) => text !== false);
  return { unsigned: await writeBatches(order, [{ description, calls }]), next };
}
