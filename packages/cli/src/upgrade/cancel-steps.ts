import { rm } from "node:fs/promises";
import { createGateClient, gateAbi } from "@veilgate/on-chain-verification";
import { isVersion1Closed } from "@veilgate/on-chain-verification/internal";
import { isAddressEqual, zeroAddress } from "viem";
import type { Job } from "../deploy/job.js";
import { refusal, type Step } from "../deploy/step.js";
import { readSituation, type Situation } from "./situation.js";
import { readSnapshotFile, snapshotName, snapshotPath } from "./snapshot-file.js";

const UNFREEZE_GAS = 95_000n;

/** Undoes what the runs of an unfinished upgrade did. */
export async function planCancellation(job: Job): Promise<Step[]> {
  const { draft, flags } = job;
  const situation = await readSituation(job);
  const { found, history, pending, frozenAt } = situation;
  if (await isClosed(situation)) {
    throw refusal(
      `The gate ${found.gate} is closed for good, so the upgrade can only be finished.`,
      `Run "veilgate deploy --network ${flags.network} --upgrade".`,
    );
  }
  const steps: Step[] = [];
  if (pending || frozenAt !== 0n) {
    const run: Step["run"] = (signer) => createGateClient(signer(), found.gate).setFrozen(false);
    steps.push({
      action: "cancel",
      reason: `the dApp goes on in ${history.application}`,
      gas: UNFREEZE_GAS,
      run,
    });
  }
  // The snapshot of an upgrade that was finished is the present machine's, and stays.
  const file = await readSnapshotFile(flags.network);
  if (file && isAddressEqual(file.header.application, history.application)) {
    const run: Step["run"] = () => rm(snapshotPath(flags.network));
    steps.push({ action: "cancel", reason: `${snapshotName(flags.network)} is deleted`, gas: 0n, run });
  }
  Object.assign(draft, { nextGate: undefined, pendingGate: undefined });
  job.next.push(() => "No upgrade is under way.");
  return steps;
}

async function isClosed({ found: { reader, gate }, history }: Situation): Promise<boolean> {
  if (history.version === 1) return isVersion1Closed(reader, gate);
  return (
    (await reader.readContract({ address: gate, abi: gateAbi, functionName: "successor" })) !== zeroAddress
  );
}
