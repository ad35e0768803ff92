import { gateAbi, type SnapshotRecord } from "@veilgate/on-chain-verification";
import {
  isVersion1Closed,
  planSuccession,
  planUpgradeOn,
  readMoves,
  type SuccessionStep,
} from "@veilgate/on-chain-verification/internal";
import { type PolicyList, requireGateVersion, VeilgateError } from "@veilgate/protocol";
import type { ApplicationRecord } from "@veilgate/protocol/deployment-file";
import { requireBackendVersion } from "@veilgate/protocol/internal/gate";
import { type Address, type Hex, isAddressEqual, zeroAddress } from "viem";
import { planNewApplication, requireApplication } from "../deploy/application-steps.js";
import { setApplication } from "../deploy/draft-file.js";
import { findIden3 } from "../deploy/iden3-contracts.js";
import type { Job } from "../deploy/job.js";
import { describeRegistration } from "../deploy/next-steps.js";
import { planModerator, planPassSigner, planPolicies } from "../deploy/policy-steps.js";
import { refusal, type Step } from "../deploy/step.js";
import { unlessLacking } from "../operate/connection.js";
import { inspectUrlOf } from "../operate/networks.js";
import { portalsVariable } from "../operate/rollups-setting.js";
import { rollupOf } from "../operate/target.js";
import { planCarrying } from "./carry-step.js";
import { findFlaw, recordOf } from "./compute-snapshot.js";
import { readInheritance } from "./next-gate.js";
import { readSituation, type Situation } from "./situation.js";
import { readSnapshotFile, snapshotName } from "./snapshot-file.js";
import { readFinalBlock, waitFor } from "./wait-for.js";

interface Wanted {
  gate: Address;
  templateHash: Hex;
  follows: ApplicationRecord;
}

/** The second run of an upgrade: the move to the machine that was built with the snapshot. */
export async function planMove(job: Job, templateHash: Hex): Promise<Step[]> {
  const { reader, draft } = job;
  const situation = await readSituation(job);
  const { found, history } = situation;
  const current = await requireApplication(job, history.application);
  setApplication(draft, current);
  const successor = draft.nextGate;
  if (!successor && (history.version === 1 || job.flags.newGate) && templateHash !== current.templateHash)
    throw noSnapshot(job, "The new gate has not been deployed.");
  const gate = successor ?? found.gate;
  await requireGateVersion(reader, gate);
  const bound = await reader.readContract({ address: gate, abi: gateAbi, functionName: "application" });

  let steps: Step[];
  if (successor && bound !== zeroAddress)
    steps = [recordStep(job, successor, await requireApplication(job, bound), templateHash)];
  else if (templateHash !== current.templateHash)
    steps = await planSwitch(job, situation, { gate, templateHash, follows: current });
  else steps = await refuseOldMachine(job, situation);
  if (job.flags.prepare) return steps;
  // A successor gets its predecessor's roles, and has no live policy before the steps above have run.
  const known = successor ? undefined : gate;
  const hasRoles = history.version === 2 ? found.gate : undefined;
  return [
    ...steps,
    ...(await planPassSigner(job, found.gate)),
    ...(await planModerator(job, hasRoles)),
    ...(await planPolicies(job, known)),
  ];
}

/** The present machine's hash means that the upgrade is done, unless a snapshot still waits for a machine. */
async function refuseOldMachine(job: Job, { history }: Situation): Promise<Step[]> {
  const file = await readSnapshotFile(job.flags.network);
  if (!job.draft.nextGate && !(file && isAddressEqual(file.header.application, history.application)))
    return [];
  throw refusal(
    "That is the hash of the present machine, which can't hold the new snapshot.",
    `Build the machine as "veilgate deploy --network ${job.flags.network} --upgrade" says.`,
  );
}

async function planSwitch(job: Job, situation: Situation, wanted: Wanted): Promise<Step[]> {
  const { gate, follows } = wanted;
  const snapshot = await requireSnapshot(job, situation);
  const { steps, application } = await chooseApplication(job, situation, wanted, snapshot);
  if (job.flags.prepare) {
    job.next.push(
      () => describeRegistration(job.draft.name, application),
      () => "Then run this command without --prepare. It checks the new backend before it moves the gate.",
    );
    return steps;
  }
  await checkNewBackend(job, gate, application.address, snapshot);
  job.notes.push(`Funds stay with ${follows.address}. Keep that on the node until people have withdrawn.`);
  if (gate === situation.found.gate)
    return [...steps, ...(await planCarrying(job, situation.found, application, snapshot))];

  const bequests = await readInheritance(job, situation);
  const { history, found } = situation;
  const { verifierDid } = job.draft.deployment;
  const awaitClosing = (): Promise<unknown> =>
    waitFor(`the closing of ${found.gate} to be final`, job, async () => {
      // The gate may be newer than the last final block.
      const asking = isVersion1Closed(job.reader, found.gate, await readFinalBlock(job));
      return (await unlessLacking(asking)) || undefined;
    });
  const options = { ...found, history, successor: gate, snapshot, bequests, verifierDid, awaitClosing };
  const succession = (await planSuccession(job.reader, options)).map((step) => toStep(step));
  const carrying = await planCarrying(job, { ...found, gate }, application, snapshot, () => adopt(job, gate));
  return [...steps, ...succession, ...carrying];
}

/** The application of a move that is under way, unless that move can't end or is of another order. Else a new one. */
async function chooseApplication(
  job: Job,
  { found }: Situation,
  wanted: Wanted,
  snapshot: SnapshotRecord,
): Promise<{ steps: Step[]; application: ApplicationRecord }> {
  const { gate } = wanted;
  async function planAfter(follows: ApplicationRecord): ReturnType<typeof chooseApplication> {
    const { steps, locate } = await planNewApplication(job, { ...wanted, follows });
    return { steps, application: await locate() };
  }
  const usual = await planAfter(wanted.follows);
  const { pending } = await readMoves(job.reader, gate);
  const started = pending && (await requireApplication(job, pending.to));
  const terms = ["templateHash", "claimer", "epochLength"] as const;
  if (!started || terms.some((term) => started[term] !== usual.application[term])) return usual;
  try {
    await planUpgradeOn(job.reader, { ...found, gate, application: started.address, snapshot });
    return { steps: [], application: started };
  } catch (error) {
    if (!(error instanceof VeilgateError && error.field === "application")) throw error;
    job.notes.push(`${error.message} Another application of the same machine takes its place.`);
    return planAfter(started);
  }
}

/** The gate records the snapshot's hash for good, so it is computed again from the chain first. */
async function requireSnapshot(job: Job, { history, frozenAt }: Situation): Promise<SnapshotRecord> {
  const name = snapshotName(job.flags.network);
  const file = await readSnapshotFile(job.flags.network);
  if (!file) throw noSnapshot(job, `There is no ${name}.`);
  const flaw = await findFlaw(job, history, file, frozenAt);
  if (flaw) throw noSnapshot(job, `${name} ${flaw}.`);
  return recordOf(file);
}

function noSnapshot({ flags }: Job, message: string): VeilgateError {
  const command = `veilgate deploy --network ${flags.network} --upgrade${flags.newGate ? " --new-gate" : ""}`;
  return refusal(message, `Run "${command}" with no --template-hash, and build the machine as it says.`);
}

/** If the node runs the new application already, a machine that was built wrongly is caught before the move. */
async function checkNewBackend(
  job: Job,
  gate: Address,
  application: Address,
  { hash }: SnapshotRecord,
): Promise<void> {
  const rollup = rollupOf({ ...job.network, reader: job.reader }, application);
  const list = await rollup?.inspect<PolicyList>("policies").catch(() => undefined);
  // An inspect URL that names no address answers for the present application, whatever it is asked about.
  if (
    !list ||
    !job.network.inspect ||
    !inspectUrlOf(job.network.inspect, application).endsWith(application)
  ) {
    job.notes.push(
      "The node does not run the new application yet, so its machine has not been checked, and the dApp is down until it does. --prepare avoids both.",
    );
    return;
  }
  requireBackendVersion(list);
  const hint = `Build it as "veilgate deploy --network ${job.flags.network} --upgrade" says.`;
  if (portalsVariable(list.portals) !== portalsVariable(job.network.rollups?.portals))
    throw refusal("The new machine was not built with the network's portals, in VEILGATE_PORTALS.", hint);
  if (isAddressEqual(list.gate, gate) && list.snapshot === hash) return;
  const message = `The new machine was built with the gate ${list.gate} and the snapshot ${list.snapshot ?? "of nothing"}, and not with ${gate} and ${hash}.`;
  throw new VeilgateError("SNAPSHOT_MISMATCH", message, { hint });
}

function toStep({ reason, gas, isClosing = false, run }: SuccessionStep): Step {
  return { action: "upgrade", reason, gas, endsBatch: isClosing, run: (signer) => run(signer()) };
}

function recordStep(job: Job, successor: Address, application: ApplicationRecord, wanted: Hex): Step {
  if (application.templateHash !== wanted) {
    throw refusal(
      `The dApp has moved to the gate ${successor} already, with another machine.`,
      `Run this with --template-hash ${application.templateHash}, which records that move. Then upgrade again.`,
    );
  }
  async function run(): Promise<void> {
    await adopt(job, successor);
    setApplication(job.draft, application);
    await job.save();
  }
  return { action: "record", reason: `the dApp has moved to the gate ${successor}`, gas: 0n, run };
}

/** Makes the successor the file's gate. */
async function adopt(job: Job, gate: Address): Promise<void> {
  const { draft, reader } = job;
  const verifier = await reader.readContract({ address: gate, abi: gateAbi, functionName: "verifier" });
  draft.formerGate = job.found?.gate;
  Object.assign(draft.deployment.contracts, { gate }, await findIden3(job, verifier, job.project));
  draft.nextGate = undefined;
}
