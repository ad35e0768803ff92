import type { ApplicationRecord, DeploymentFile } from "@veilgate/protocol/deployment-file";
import { deploymentPath } from "../operate/deployment-files.js";
import { inspectUrlOf } from "../operate/networks.js";
import { portalsVariable } from "../operate/rollups-setting.js";
import type { Job } from "./job.js";
import type { Step } from "./step.js";

const AFTER_NEW_SIGNER =
  "Restart the gateway with that signer's key as VEILGATE_PASS_KEY. Until then its passes admit nobody.";

/** What the user must do, once the steps have run. */
export function describeNextSteps({ draft, file, flags }: Job, steps: Step[]): string[] {
  const { application, deployment, policy } = draft;
  const { network } = flags;
  const { rpc: publicRpcUrl, rollupRpc, inspect, contracts } = deployment;
  if (!application) {
    const variables = { VEILGATE_GATE_ADDRESS: String(contracts.gate), VEILGATE_POLICY: policy };
    return [describeBuild(draft, "the gate's address", variables, `--network ${network}`)];
  }
  const check = `Then check it all:\n  veilgate doctor --network ${network}`;
  const actions = new Set(steps.map(({ action }) => action));
  const isChangeOfRoles =
    (flags.passSigner || flags.moderator) &&
    actions.size > 0 &&
    [...actions].every((action) => action === "signer" || action === "moderator");
  if (isChangeOfRoles) return actions.has("signer") ? [AFTER_NEW_SIGNER, check] : [check];
  const isUpgraded = (draft.formerApplications?.length ?? 0) > (file?.formerApplications?.length ?? 0);
  const namesApplication =
    inspect !== undefined && !inspectUrlOf(inspect, application.address).endsWith(application.address);
  const lacking = Object.entries({ publicRpcUrl, rollupRpc, inspect }).flatMap(([key, url]) =>
    url ? [] : key,
  );
  return [
    describeRegistration(draft.name, application),
    isUpgraded &&
      namesApplication &&
      "The inspect URL names the former application. In networks.json, end it with /inspect, and run this again.",
    file?.deployment.contracts.gate !== undefined &&
      file.deployment.contracts.gate !== contracts.gate &&
      `The gate has changed. Restart the gateway with the new file, and take ${file.deployment.contracts.gate} out of networks.json and VEILGATE_GATE_ADDRESS.`,
    lacking.length > 0
      ? `The page needs ${lacking.join(", ")} in networks.json. Add what is missing, and run this again.`
      : `Serve ${deploymentPath(network)} as the page's /settings.json, and give it to the gateway as VEILGATE_DEPLOYMENT_FILE.`,
    check,
  ].filter((text) => text !== false);
}

/** How to build a machine, and the command that goes on from there. */
export function describeBuild(
  { deployment }: DeploymentFile,
  contents: string,
  variables: Record<string, string>,
  flags: string,
): string {
  const portals = portalsVariable(deployment.rollups?.portals);
  const settings = Object.entries({ ...variables, ...(portals && { VEILGATE_PORTALS: portals }) }).map(
    ([name, value]) => `${name}=${quoted(value)}`,
  );
  return [
    `Build the machine with ${contents}, and go on with the hash that "cartesi hash" prints:`,
    `${settings.join(" ")} cartesi build`,
    `veilgate deploy ${flags} --template-hash HASH`,
  ].join("\n  ");
}

export function describeRegistration(project: string, { address, claimer }: ApplicationRecord): string {
  // A node takes only such names, and each once.
  const name = [
    ...(project.toLowerCase().match(/[a-z0-9]+/g) ?? []),
    address.slice(2, 10).toLowerCase(),
  ].join("-");
  return [
    `Give Cartesi's node a copy of .cartesi/image as /machines/${name}, and register the application there, once:`,
    `  cartesi-rollups-cli app register --name ${name} --address ${address} --template-path /machines/${name}`,
    `  ${snapshotCommand(name)}`,
    `The node must sign its claims as ${claimer}, which needs funds. Its RPC must be an archive node.`,
  ].join("\n");
}

/** Without snapshots, a node runs every input again at each start. */
export function snapshotCommand(application: string): string {
  return `cartesi-rollups-cli app execution-parameters set ${application} snapshot_policy EVERY_EPOCH`;
}

function quoted(word: string): string {
  return /^[\w.,/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
