import { type Bequest, readBequests } from "@veilgate/on-chain-verification/internal";
import { type Address, zeroAddress } from "viem";
import { sendTransaction } from "viem/actions";
import { deployOnce, locateSuccessor, planNewGate } from "../deploy/gate-step.js";
import { findIden3 } from "../deploy/iden3-contracts.js";
import type { Job } from "../deploy/job.js";
import { planPolicies } from "../deploy/policy-steps.js";
import { CREATE2_PROXY } from "../deploy/published-contracts.js";
import { refusal, type Step } from "../deploy/step.js";
import { hasCode } from "../operate/connection.js";
import { readProject } from "../operate/read-project.js";
import { syncOptionsOf } from "../operate/sync.js";
import type { Situation } from "./situation.js";

/** Admissions that a gate of version 1 let stand, and that today's rules might not have. */
const DOUBTS: Partial<Record<Bequest["standing"], string>> = {
  recompiled:
    "compiles more strictly in this version, and its admissions stay. Some may rest on a 0 that passed a list or a negative number that passed a comparison.",
  retired: "was retired, and its admissions were not ended.",
};

/** The step that deploys the gate's successor, if the upgrade needs one and no earlier run has. */
export async function planNextGate(job: Job, situation: Situation): Promise<Step[]> {
  const { draft, flags } = job;
  const { found, history } = situation;
  if (!(history.version === 1 || flags.newGate || draft.nextGate || draft.pendingGate)) return [];
  // What would stop the move is found out now, before a machine is built for it.
  await readInheritance(job, situation);
  await planPolicies(job, undefined);
  if (draft.nextGate) return [];
  const verifier: Address =
    found.verifier === zeroAddress ? (await findIden3(job, undefined, job.project)).verifier : found.verifier;
  const { address, data } = locateSuccessor(job, found, verifier);
  if (await hasCode(job.reader, address)) {
    draft.nextGate = address;
    return [];
  }
  if (job.rehearsal && !(await hasCode(job.reader, CREATE2_PROXY))) {
    throw refusal(
      `A batch deploys a gate through the deterministic deployment proxy, ${CREATE2_PROXY}, which this chain lacks.`,
      "Have the chain's operator install that proxy.",
    );
  }
  return [
    planNewGate(verifier, async (signer) => {
      if (job.rehearsal) await sendTransaction(signer, { to: CREATE2_PROXY, data, chain: null });
      draft.nextGate = job.rehearsal ? address : await deployOnce(job, signer, verifier);
      await job.save();
    }),
  ];
}

export async function readInheritance(job: Job, { found, history }: Situation): Promise<Bequest[]> {
  const options = await syncOptionsOf({ ...found, verifierDid: job.draft.deployment.verifierDid });
  const literal =
    history.version === 1 ? await readProject(job.variables, { ...job.flags, isLiteral: true }) : undefined;
  const bequests = await readBequests(job.reader, job.project, { ...options, literal });
  for (const { name, standing } of bequests) {
    if (standing === "reworded")
      job.notes.push(
        `${name} gets requests that more wallets can answer. Its conditions, admissions and nullifiers stay as they are.`,
      );
    const doubt = DOUBTS[standing];
    if (doubt)
      job.notes.push(
        `${name} ${doubt} To end them all, run "veilgate sync --evict ${name}" after the upgrade.`,
      );
  }
  return bequests;
}
