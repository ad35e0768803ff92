import { createGateClient } from "@veilgate/on-chain-verification";
import { readMoves } from "@veilgate/on-chain-verification/internal";
import type { ApplicationRecord } from "@veilgate/protocol/deployment-file";
import { type Address, getAddress, type Hex, isAddressEqual, zeroAddress } from "viem";
import { hasCode } from "../operate/connection.js";
import { isDefaultRollups, rollupsOf } from "../operate/rollups-setting.js";
import { planCarrying } from "../upgrade/carry-step.js";
import { requireOwnAccount } from "./accounts.js";
import {
  type ApplicationOrder,
  deployApplication,
  estimateApplication,
  locateApplication,
  readApplication,
} from "./application-contracts.js";
import { setApplication } from "./draft-file.js";
import { gateOf, type Job } from "./job.js";
import { requireSigner } from "./sender.js";
import { refusal, type Step } from "./step.js";

/** As in Cartesi's own command. */
const DEFAULT_EPOCH_LENGTH = 10;
// These can't be asked of the chain before the steps ahead of them have run. A test holds each to the gas that is used.
const GAS = { application: 1_300_000n, bind: 80_000n };

/** The first application, or the end of an upgrade that was cut short. */
export async function planApplication(job: Job): Promise<Step[]> {
  const { found, reader, flags } = job;
  const { templateHash } = flags;
  if (!found || found.application === zeroAddress) {
    // The file has one only if a reorganisation has undone the binding.
    delete job.draft.application;
    delete job.draft.deployment.contracts.application;
    return templateHash ? planFirst(job, templateHash) : [];
  }

  const current = await requireApplication(job, found.application);
  setApplication(job.draft, current);
  const { pending } = await readMoves(reader, found.gate);
  const wanted = pending ? await requireApplication(job, pending.to) : current;
  if ((templateHash ?? wanted.templateHash) === wanted.templateHash)
    return pending ? planCarrying(job, found, wanted, pending.snapshot) : [];
  throw refusal(
    `The gate ${pending ? "is moving" : "is bound"} to an application of another machine, ${wanted.templateHash}.`,
    `A changed backend is a new application. Move to one with "veilgate deploy --network ${flags.network} --upgrade".`,
  );
}

export async function requireApplication({ reader }: Job, address: Address): Promise<ApplicationRecord> {
  const record = await readApplication(reader, address);
  if (record) return record;
  throw refusal(
    `The gate is bound to ${address}, which is no Cartesi application under an Authority.`,
    "To deploy a new gate, give the network another name.",
  );
}

async function planFirst(job: Job, templateHash: Hex): Promise<Step[]> {
  const { steps, locate } = await planNewApplication(job, { templateHash, gate: job.found?.gate });
  const bind: Step["run"] = async (signer) => {
    const application = await locate();
    await createGateClient(signer(), gateOf(job)).bindApplication(application.address);
    setApplication(job.draft, application);
    await job.save();
  };
  return [...steps, { action: "bind", reason: "the gate to the application", gas: GAS.bind, run: bind }];
}

interface Wanted {
  templateHash: Hex;
  /** The gate that will serve it. Unset if an earlier step of this run deploys that. */
  gate: Address | undefined;
  follows?: ApplicationRecord;
}

/** The step that deploys a machine's application, unless an earlier run has. */
export async function planNewApplication(
  job: Job,
  { templateHash, gate, follows }: Wanted,
): Promise<{ steps: Step[]; locate(): Promise<ApplicationRecord> }> {
  const { reader, network, found } = job;
  const rollups = rollupsOf(network);
  const claimer = chooseClaimer(job, follows);
  const epochLength = network.epochLength ?? follows?.epochLength ?? DEFAULT_EPOCH_LENGTH;

  // The gate, its owner and the factory may all come from earlier steps.
  function order(): ApplicationOrder {
    const owner = found?.owner ?? requireSigner(job).account.address;
    const parties = { owner, claimer: getAddress(claimer ?? owner), gate: gate ?? gateOf(job) };
    return { rollups, templateHash, epochLength, ...parties, follows: follows?.address ?? zeroAddress };
  }
  const locate = (): Promise<ApplicationRecord> => locateApplication(reader, order());
  const canLocate = gate !== undefined && (await hasCode(reader, rollups.selfHostedApplicationFactory));
  if (canLocate && (await hasCode(reader, (await locate()).address))) return { steps: [], locate };
  const reason = `of the machine ${templateHash}, and its Authority, with an epoch length of ${epochLength}`;
  const run: Step["run"] = (signer) => deployApplication(reader, signer(), order());
  const gas = isDefaultRollups(rollups) ? GAS.application : await estimateApplication(reader, rollups);
  return { steps: [{ action: "application", reason, gas, run }], locate };
}

/** The claimer's key lives on the node's server, so only on the local chain does it default to the owner's. */
function chooseClaimer(job: Job, follows: ApplicationRecord | undefined): Address | undefined {
  const { flags, network, found, isPublic } = job;
  const last =
    follows && found && !isAddressEqual(follows.claimer, found.owner) ? follows.claimer : undefined;
  const claimer = flags.claimer ?? network.claimer ?? last;
  if (claimer) requireOwnAccount(job, claimer, "claimer");
  if (claimer || !isPublic) return claimer;
  throw refusal(
    "The rollup node needs an account of its own to submit claims from. The owner's key must stay off that server.",
    'Give that account as --claimer, or as "claimer" in networks.json.',
  );
}
