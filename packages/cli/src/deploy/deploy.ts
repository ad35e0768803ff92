import { isDeepStrictEqual } from "node:util";
import { describeBatches } from "../multisig/batch-file.js";
import { explainChainFailure, explainingReorganisation } from "../operate/connection.js";
import { deploymentPath, readDeploymentFile } from "../operate/deployment-files.js";
import { gas, printable, progress } from "../terminal.js";
import { planCancellation } from "../upgrade/cancel-steps.js";
import { planMove } from "../upgrade/move-steps.js";
import { planSnapshot } from "../upgrade/snapshot-steps.js";
import { planApplication } from "./application-steps.js";
import { planCartesi } from "./cartesi-contracts.js";
import { planGate } from "./gate-step.js";
import { requireHostedContexts } from "./hosted-contexts.js";
import { explainIdleFlags, explainPause } from "./idle-flags.js";
import { type DeployFlags, type Job, openJob } from "./job.js";
import { describeNextSteps } from "./next-steps.js";
import { planFormerModerators, planModerator, planPassSigner, planPolicies } from "./policy-steps.js";
import { inCoins, requireFunds, requireSigner } from "./sender.js";
import { findMissingSignIn, SIGN_IN_FIX } from "./sign-in.js";
import { refusal, type Step } from "./step.js";
import { runUnsigned } from "./unsigned-round.js";

/** Takes a network as far as the flags allow, and gives the exit code: under `--check`, 1 if a step is left. */
export function deploy(flags: DeployFlags): Promise<number> {
  return openJob(flags, process.env)
    .then((job) => explainingReorganisation(job, run(job)))
    .catch(explainChainFailure);
}

async function run(job: Job): Promise<number> {
  const { flags, draft, chainId } = job;
  const say = (text: string): void => (flags.json ? console.error : console.log)(printable(text));
  const file = deploymentPath(flags.network);
  const steps = await plan(job, file);
  job.notes.push(...(await explainIdleFlags(job, steps)), ...(await explainPause(job)));
  const { verifier } = draft.deployment.contracts;
  const noSignIn = await findMissingSignIn(job.reader, verifier, job.network, job.project);
  if (noSignIn) job.notes.push(`${noSignIn} ${SIGN_IN_FIX}`);
  const total = steps.reduce((sum, step) => sum + step.gas, 0n);
  const cost = total * (await job.reader.getGasPrice());
  const heading = `Plan for ${flags.network} (chain ${chainId}):`;
  say(steps.length > 0 ? [heading, ...steps.map(describeStep)].join("\n  ") : "There is nothing to deploy.");
  if (total > 0n) say(`About ${gas(total)} in all, or ${inCoins(cost, chainId)} at the current price.`);
  for (const note of job.notes) say(`Note: ${note}`);

  const next: string[] = [];
  const round = await runUnsigned(job, steps);
  if (round) say(describeBatches(round.unsigned));
  else if (!flags.check) await runSigned(job, steps, cost);
  const isApplied = !flags.check && !round?.unsigned.files.length;
  if (isApplied) {
    const { gate, application } = draft.deployment.contracts;
    say(
      `\nThe gate is ${gate}${application ? `, and the application is ${application}` : ""}. ${file} has the rest.`,
    );
    next.push(
      ...(job.next.length > 0 ? job.next.map((describe) => describe()) : describeNextSteps(job, steps)),
    );
  } else next.push(...(round?.next ?? []));
  for (const text of next) say(`\n${text}`);
  if (flags.json) {
    const listed = steps.map(({ action, reason, gas }) => ({ action, reason, gas: Number(gas) }));
    const totals = { gas: Number(total), cost: String(cost) };
    const result = {
      applied: isApplied,
      file,
      deployment: (round && !isApplied ? await readDeploymentFile(flags.network) : draft)?.deployment,
      unsigned: round?.unsigned,
      notes: [...job.notes, ...next],
    };
    console.log(JSON.stringify({ steps: listed, ...totals, ...result }));
  }
  return flags.check && steps.length > 0 ? 1 : 0;
}

async function runSigned(job: Job, steps: Step[], cost: bigint): Promise<void> {
  if (steps.some((step) => step.gas > 0n)) await requireFunds(job, cost);
  for (const step of steps) {
    progress(`${step.action}: ${step.reason}`);
    await step.run(() => requireSigner(job));
  }
  await job.confirm();
}

/** It is read from the chain, so whatever an earlier run did is left out. */
async function plan(job: Job, file: string): Promise<Step[]> {
  const steps = await planSteps(job);
  await requireHostedContexts(job, steps);
  if (job.found && !isDeepStrictEqual(JSON.parse(JSON.stringify(job.draft)), job.file))
    steps.unshift({ action: "record", reason: `${file} is brought up to date`, gas: 0n, run: job.save });
  return steps;
}

async function planSteps(job: Job): Promise<Step[]> {
  const { flags, found } = job;
  if (flags.cancelUpgrade) return planCancellation(job);
  if (flags.upgrade) return flags.templateHash ? planMove(job, flags.templateHash) : planSnapshot(job);
  const steps = [
    ...(await planCartesi(job, flags.deployMissing === true)),
    ...planGate(job),
    ...(await planApplication(job)),
  ];
  // The gate can pin nothing until it has an application to tell.
  const isBound = flags.templateHash !== undefined || BigInt(found?.application ?? 0) !== 0n;
  if (isBound || flags.passSigner) steps.push(...(await planPassSigner(job, found?.gate)));
  steps.push(...(await planModerator(job, found?.gate)), ...(await planFormerModerators(job)));
  if (isBound) steps.push(...(await planPolicies(job, found?.gate)));
  // --check may still show what the whole deployment would cost.
  if (flags.templateHash && !found && !flags.check) {
    throw refusal(
      "There is no gate yet, so that machine can't hold its address, and would ignore it for good.",
      "Run this without --template-hash first, and build the machine as it says.",
    );
  }
  return steps;
}

function describeStep(step: Step): string {
  return `${step.action}: ${step.reason}${step.gas > 0n ? ` (${gas(step.gas)})` : ""}`;
}
