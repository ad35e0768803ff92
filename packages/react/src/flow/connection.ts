import {
  createGatewayClient,
  createRollupClient,
  type Deployment,
  type GatewayClient,
  VeilgateError,
} from "@veilgate/protocol";
import { createClient, http } from "viem";
import { getBlock } from "viem/actions";
import type { Closure } from "../closures.js";
import type { Ask } from "./ask.js";
import { readClosure } from "./closure.js";
import { type GateCalls, gateCalls } from "./gate-calls.js";
import { createPlanner, type Plan } from "./plan.js";
import { type VerifierReads, verifierReads } from "./verifier-reads.js";
import { createVersions } from "./versions.js";

/** All that a session asks of the chain, the rollup node and the gateway. */
export interface Connection extends GateCalls, VerifierReads {
  deployment: Pick<Deployment, "chainId" | "gateway" | "enrolUrls">;
  gateway(): GatewayClient;
  planner(ask: Ask): () => Promise<Plan>;
  readClosure(policy: string): Promise<Closure | undefined>;
  /** Names this gate on this chain, so that what a browser kept of a restarted local chain is not used. */
  readIdentity(): Promise<string>;
}

export function connectTo(deployment: Deployment): Connection {
  // Reads bypass the wallet, which may be absent or on another network. The next poll is their retry.
  const chain = createClient({ transport: http(deployment.rpc, { retryCount: 0 }) });
  const gateway = (): GatewayClient => {
    if (deployment.gateway) return createGatewayClient(deployment.gateway);
    throw new VeilgateError(
      "SETTING_INVALID",
      "This is proved off chain, and the deployment names no gateway.",
      { field: "gateway" },
    );
  };
  const rollup = createRollupClient(deployment);
  const versions = createVersions(chain, rollup, deployment.contracts.gate);
  const sources = { deployment, chain, rollup, versions, gateway };
  return {
    deployment,
    gateway,
    planner: (ask) => createPlanner(sources, ask),
    readClosure: (policy) => readClosure(sources, policy),
    async readIdentity() {
      // Some nodes have pruned it.
      const genesis = await getBlock(chain, { blockNumber: 0n }).catch(() => undefined);
      return `${deployment.chainId}/${deployment.contracts.gate}/${genesis?.hash.slice(2, 10) ?? ""}`;
    },
    ...gateCalls(sources),
    ...verifierReads(sources),
  };
}
