import { isDeepStrictEqual } from "node:util";
import type { Deployment } from "@veilgate/protocol";
import type { Hex } from "viem";
import { deploymentPath } from "../operate/deployment-files.js";
import { ask, askRpc } from "./ask.js";
import { type Finding, fail, orElse, type Patient, skip } from "./finding.js";

interface Served {
  policy?: string;
  deployment?: Partial<Deployment>;
  development?: object;
}

/** Whether the deployment file is complete, and is what the page reads. */
export async function checkPage({ name, file, stack, network, flag }: Patient): Promise<Finding[]> {
  const deployment = stack ?? file?.deployment;
  if (!deployment) return [skip(`It needs a deployment file, which "veilgate deploy${flag}" writes.`)];
  const { rpc, rollupRpc, inspect, chainId } = deployment;
  const write = `in networks.json, and run: veilgate deploy${flag}`;
  const problems = Object.entries({ publicRpcUrl: rpc, rollupRpc, inspect })
    .filter(([, url]) => !url)
    .map(([key]) =>
      fail(`The deployment file has no ${key} for the page.`, `Give the network ${key} ${write}`),
    );
  if (rpc) {
    const fix = `Mend publicRpcUrl ${write}`;
    const { result } = await askRpc<Hex>(rpc, fix, "eth_chainId", []);
    if (Number(result) !== chainId)
      problems.push(fail(`The page's RPC does not serve chain ${chainId}.`, fix));
  }
  if (!network.frontend)
    return orElse(
      problems,
      "The deployment file is complete. With frontend in networks.json, the served copy is checked too.",
    );

  const serve =
    name === undefined
      ? "Start the local stack again."
      : `Serve ${deploymentPath(name)} as its /settings.json.`;
  const served = await ask<Served>(`${network.frontend}/settings.json`, `Start the frontend. ${serve}`);
  const isCurrent = file
    ? served.policy === file.policy && isDeepStrictEqual(served.deployment, file.deployment)
    : isDeepStrictEqual(served.deployment?.contracts, deployment.contracts);
  return orElse(
    [
      ...problems,
      !isCurrent && fail("The page's settings are not this deployment's.", serve),
      file && served.development && fail("The page loads the development wallet.", serve),
    ],
    "The page has this deployment's settings.",
  );
}
