import { createGateClient, planUpgrade, type UpgradeStep } from "@veilgate/on-chain-verification";
import { isEarlyGate, type SigningClient } from "@veilgate/protocol";
import type { ApplicationRecord } from "@veilgate/protocol/deployment-file";
import { type Address, getAddress, type Hex, zeroAddress } from "viem";
import { hasCode } from "../operate/connection.js";
import { progress } from "../terminal.js";
import { requireOwnAccount } from "./accounts.js";
import {
  type ApplicationOrder,
  deployApplication,
  locateApplication,
  readApplication,
} from "./application-contracts.js";
import { selfHostedFactory } from "./cartesi-contracts.js";
import { setApplication } from "./draft-file.js";
import { gateOf, type Job } from "./job.js";
import { requireSigner } from "./sender.js";
import { refusal, type Step } from "./step.js";

/** As in Cartesi's own command. */
const DEFAULT_EPOCH_LENGTH = 10;
// These can't be asked of the chain before the steps ahead of them have run. A test holds each to the gas that is used.
const GAS = { application: 1_300_000n, bind: 50_000n };

export async function planApplication(job: Job): Promise<Step[]> {
  const { found, reader, flags } = job;
  const { templateHash, upgrade } = flags;
  if (upgrade && !templateHash)
    throw refusal("--upgrade needs the new machine's hash.", "Add --template-hash.");
  if (!found || found.application === zeroAddress) {
    if (upgrade) throw refusal("There is no application to upgrade yet.", "Leave --upgrade out.");
    return templateHash ? planFirst(job, templateHash) : [];
  }

  const current = await readApplication(reader, found.application);
  if (!current) {
    throw refusal(
      `The gate is bound to ${found.application}, which is no Cartesi application under an Authority.`,
      "To deploy a new gate, give the network another name.",
    );
  }
  const isSameMachine = (templateHash ?? current.templateHash) === current.templateHash;
  const unfinished = await planCarrying(job, current.address);
  if (unfinished.length > 0) {
    if (isSameMachine) return [upgradeStep(job, unfinished, async () => current)];
    throw refusal(
      `The upgrade to the machine ${current.templateHash} is not finished.`,
      `Run "veilgate deploy --network ${flags.network}" to finish it first.`,
    );
  }
  setApplication(job.draft, current);
  if (!templateHash || isSameMachine) return [];
  if (upgrade) return planNext(job, templateHash, current);
  const remedy = (await isEarlyGate(reader, found.gate))
    ? "This gate is of an earlier release, and can't move to one: deploy a new gate, under another network name."
    : "Add --upgrade to move the gate and its whitelist to one.";
  throw refusal(
    `The gate is bound to an application of another machine, ${current.templateHash}.`,
    `A changed backend is a new application. ${remedy}`,
  );
}

async function planFirst(job: Job, templateHash: Hex): Promise<Step[]> {
  if (!job.found) {
    job.notes.push(
      "The gate is new, and a machine that was built with another address will ignore it. If so, build again and use --upgrade.",
    );
  }
  const { steps, locate } = await planNew(job, templateHash, undefined);
  const bind: Step["run"] = async (signer) => {
    const application = await locate();
    await createGateClient(signer(), gateOf(job)).bindApplication(application.address);
    setApplication(job.draft, application);
    await job.save();
  };
  return [...steps, { action: "bind", reason: "the gate to the application", gas: GAS.bind, run: bind }];
}

async function planNext(job: Job, templateHash: Hex, current: ApplicationRecord): Promise<Step[]> {
  const { steps, locate } = await planNew(job, templateHash, current);
  job.notes.push(
    `The dApp's own state and funds are not carried: they stay with ${current.address}. Keep that on the node until people have withdrawn.`,
    `The new machine must have been built with the same gate, ${gateOf(job)}. The gate admits nobody until the upgrade is finished.`,
  );
  return [...steps, upgradeStep(job, await planCarrying(job, (await locate()).address), locate)];
}

/** The step that deploys a machine's application, unless an earlier run has. */
async function planNew(
  job: Job,
  templateHash: Hex,
  current: ApplicationRecord | undefined,
): Promise<{ steps: Step[]; locate(): Promise<ApplicationRecord> }> {
  const { reader, flags, network, found } = job;
  const claimer = flags.claimer ?? network.claimer ?? current?.claimer;
  if (claimer) requireOwnAccount(job, claimer, "claimer");
  else job.notes.push("With no --claimer, the rollup node will need the owner's key to submit claims.");
  const epochLength = network.epochLength ?? current?.epochLength ?? DEFAULT_EPOCH_LENGTH;

  // The gate, its owner and the factory may all come from earlier steps.
  function order(): ApplicationOrder {
    const owner = found?.owner ?? requireSigner(job).account.address;
    const follows = current?.address ?? zeroAddress;
    return {
      templateHash,
      epochLength,
      owner,
      claimer: getAddress(claimer ?? owner),
      gate: gateOf(job),
      follows,
    };
  }
  const locate = (): Promise<ApplicationRecord> => locateApplication(reader, order());
  const canLocate = found !== undefined && (await hasCode(reader, selfHostedFactory.address));
  if (canLocate && (await hasCode(reader, (await locate()).address))) return { steps: [], locate };
  const reason = `of the machine ${templateHash}, and its Authority, with an epoch length of ${epochLength}`;
  const run: Step["run"] = (signer) => deployApplication(reader, signer(), order());
  return { steps: [{ action: "application", reason, gas: GAS.application, run }], locate };
}

function planCarrying(job: Job, application: Address): Promise<UpgradeStep[]> {
  return planUpgrade(job.reader, {
    gate: gateOf(job),
    application,
    fromBlock: BigInt(job.draft.gateBlock ?? 0),
  });
}

function upgradeStep(job: Job, planned: UpgradeStep[], locate: () => Promise<ApplicationRecord>): Step {
  return {
    action: "upgrade",
    reason: planned.map(({ reason }) => reason).join("; "),
    gas: planned.reduce((sum, { gas }) => sum + gas, 0n),
    async run(signer): Promise<void> {
      const application = await locate();
      await carry(job, signer(), application.address);
      setApplication(job.draft, application);
      await job.save();
    },
  };
}

/** The gate can get more inputs until it is closed, so the plan is made again until it is empty. */
async function carry(job: Job, signer: SigningClient, application: Address): Promise<void> {
  for (let steps = await planCarrying(job, application); steps.length > 0; ) {
    for (const step of steps) {
      progress(`  ${step.reason}`);
      await step.run(signer);
    }
    steps = await planCarrying(job, application);
  }
}
