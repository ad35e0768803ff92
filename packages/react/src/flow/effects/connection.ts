import {
  createGatewayClient,
  createRollupClient,
  type Deployment,
  type GatewayClient,
  VeilgateError,
} from "@veilgate/protocol";
import { classifyRpcFailure, rpcTransport } from "@veilgate/protocol/internal/chain";
import { type Address, createClient } from "viem";
import { getBlock } from "viem/actions";
import type { Closure } from "../../closures.js";
import type { Cost } from "../../state.js";
import type { Ask } from "../ask.js";
import type { Plan } from "../machine/facts.js";
import type { Setup } from "../machine/model.js";
import { readClosure } from "./closure.js";
import { readCost } from "./cost.js";
import { type GateCalls, gateCalls } from "./gate-calls.js";
import { createPlanner } from "./plan.js";
import { type VerifierReads, verifierReads } from "./verifier-reads.js";
import { createVersions } from "./versions.js";

/** All that a session asks of the chain, the rollup node and the gateway. */
export interface Connection extends GateCalls, VerifierReads {
  deployment: Setup["deployment"];
  /** When the page began to use it, in milliseconds. */
  openedAt: number;
  readCost(plan: Plan, address: Address): Promise<Cost>;
  gateway(): GatewayClient;
  planner(ask: Ask): () => Promise<Plan>;
  readClosure(policy: string): Promise<Closure | undefined>;
  /**
   * Names this gate on this chain, so that what a browser kept of a restarted local chain is not used. With
   * `needsChain` it fails while the RPC does, since under another name the page would forget what it has sent.
   */
  readIdentity(needsChain: boolean): Promise<string>;
}

export function connectTo(deployment: Deployment): Connection {
  // Reads bypass the wallet, which may be absent or on another network.
  const chain = createClient({ transport: rpcTransport(deployment.rpc) });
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
    openedAt: Date.now(),
    gateway,
    readCost: (plan, address) => readCost(chain, plan, address),
    planner: (ask) => createPlanner(sources, ask),
    readClosure: (policy) => readClosure(sources, policy),
    async readIdentity(needsChain) {
      const genesis = await getBlock(chain, { blockNumber: 0n }).catch((error) => {
        // Some nodes have pruned it.
        if (needsChain && ["outage", "limit"].includes(classifyRpcFailure(error))) throw error;
      });
      const { chainId, contracts, verifierDid = "" } = deployment;
      return `${chainId}/${contracts.gate}/${genesis?.hash.slice(2, 10) ?? ""}${verifierDid.slice(-8)}`;
    },
    ...gateCalls(sources),
    ...verifierReads(sources),
  };
}
