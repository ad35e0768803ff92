import type { SnapshotRecord } from "@veilgate/on-chain-verification";
import { planUpgradeOn } from "@veilgate/on-chain-verification/internal";
import type { ApplicationRecord } from "@veilgate/protocol/deployment-file";
import { setApplication } from "../deploy/draft-file.js";
import type { Job } from "../deploy/job.js";
import type { Step } from "../deploy/step.js";
import type { Target } from "../operate/target.js";
import { progress } from "../terminal.js";

/** The step that moves a gate to an application, and records that. `onMoved` may add to the record. */
export async function planCarrying(
  job: Job,
  { gate, inputLog }: Pick<Target, "gate" | "inputLog">,
  application: ApplicationRecord,
  snapshot: SnapshotRecord,
  onMoved?: () => Promise<void>,
): Promise<Step[]> {
  const options = { gate, application: application.address, snapshot, inputLog };
  const planned = await planUpgradeOn(job.reader, options);
  const run: Step["run"] = async (signer) => {
    // Planned again, since the steps before this one take time, and a successor has nothing to carry until then.
    for (const step of await planUpgradeOn(job.reader, options)) {
      progress(`  ${step.reason}`);
      await step.run(signer());
    }
    await job.confirm();
    await onMoved?.();
    setApplication(job.draft, application);
    await job.save();
  };
  const reason = planned.map((step) => step.reason).join("; ");
  return [{ action: "upgrade", reason, gas: planned.reduce((sum, { gas }) => sum + gas, 0n), run }];
}
