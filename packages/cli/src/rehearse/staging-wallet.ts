import type { StackTime } from "@veilgate/devnet";
import { type Deployment, VeilgateError } from "@veilgate/protocol";
import { readDeploymentFile } from "../operate/deployment-files.js";
import { callStack } from "../stack-api.js";
import type { ProjectInfo } from "../stack-file.js";
import { readStagingNetwork, STAGING } from "./staging-files.js";

/** The local stack's wallet, with the staging network's dApp in place of the stack's own. */
export async function onStaging(stack: ProjectInfo): Promise<ProjectInfo> {
  await readStagingNetwork();
  const file = await readDeploymentFile(STAGING);
  if (!file?.application) {
    throw new VeilgateError("SETTING_INVALID", `The network ${STAGING} has no application yet.`, {
      hint: `Run "veilgate deploy --network ${STAGING}" until it has one.`,
    });
  }
  if ((await callStack<StackTime>(stack, "time")).ahead > 0) {
    const message = `The local stack's clock has been moved, so its proofs would be from the future on ${STAGING}.`;
    throw new VeilgateError("SETTING_INVALID", message, { hint: 'Start "veilgate up" from nothing.' });
  }
  return {
    ...stack,
    requests: undefined,
    finalityDelay: 0,
    ...(file.deployment as Deployment),
    policy: file.policy,
  };
}
