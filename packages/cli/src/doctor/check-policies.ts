import { gateAbi, planSync } from "@veilgate/on-chain-verification";
import { VeilgateError } from "@veilgate/protocol";
import { zeroAddress } from "viem";
import { needsPass } from "../deploy/policy-steps.js";
import { syncOptionsOf } from "../operate/sync.js";
import { openUnfinishedSync } from "../operate/unfinished-sync.js";
import { findUnreadIssuers } from "./check-issuer-networks.js";
import { type Finding, fail, orElse, type Patient, warn } from "./finding.js";

export async function checkPolicies(patient: Patient): Promise<Finding[]> {
  const [target, project] = [patient.gate(), patient.project()];
  const { reader, gate } = target;
  const { flag, file } = patient;
  const { orders: unfinished } = await openUnfinishedSync(target, []);
  const drift = await planSync(reader, project, { ...(await syncOptionsOf(target)), unfinished }).then(
    (steps) =>
      // A routine step keeps people who have just come of age waiting. An overdue one shuts them out.
      steps.map(({ policy, action, reason, changes = [], isRoutine, isOverdue }) =>
        (isRoutine && !isOverdue ? warn : fail)(
          `The gate must ${action} ${policy}: ${[reason, ...changes].join("; ")}.`,
          `veilgate sync${flag}`,
        ),
      ),
    (error) => {
      if (!(error instanceof VeilgateError)) throw error;
      return [fail(error.message, error.hint ?? "Change the policy, or add to validators in networks.json.")];
    },
  );
  const signer = await reader.readContract({ address: gate, abi: gateAbi, functionName: "passSigner" });
  const names = project.policies.map(({ name }) => name);
  return orElse(
    [
      ...drift,
      ...(await findUnreadIssuers(patient)),
      signer === zeroAddress &&
        project.policies.some(needsPass) &&
        fail(
          "The gate takes no passes, so policies with off-chain queries admit nobody.",
          `veilgate deploy${flag} --pass-signer ADDRESS`,
        ),
      file &&
        !names.includes(file.policy) &&
        fail(
          `The page asks for "${file.policy}", which the policy file lacks.`,
          `veilgate deploy${flag} --guard POLICY`,
        ),
    ],
    `The gate matches the policy file: ${names.join(", ")}.`,
  );
}
