import { registerPolicy } from "@veilgate/on-chain-verification";
import {
  type CompiledProject,
  createRollupClient,
  type Deployment,
  inputBoxAbi,
  type Links,
  linksToPolicy,
  type RollupClient,
  reasonOf,
  VeilgateError,
  type VerifierGeneration,
} from "@veilgate/protocol";
import express, { Router } from "express";
import { LOCAL_CHAIN_ID, startAnvil } from "../chain/anvil.js";
import { connectLocalChain, type LocalChain } from "../chain/local-chain.js";
import { createDocumentLoader } from "../identity/documents.js";
import { resolverRoutes } from "../identity/resolver.js";
import { findIssuableTypes } from "../issuer/credential-types.js";
import { startLocalNode } from "../node/local-node.js";
import { createSimulatingProver } from "../simulator/simulating-prover.js";
import { listen } from "../system/listen.js";
import { createLocalApp } from "../system/local-app.js";
import { combineProvers } from "../wallet/prover.js";
import { createRealProver } from "../wallet/real-prover.js";
import { deployStack, type StackContracts } from "./deploy-stack.js";
import { developmentRoutes } from "./development-routes.js";
import { prepareGatewaySettings } from "./gateway-settings.js";
import { type LocalProjectOptions, loadLocalProject } from "./local-project.js";
import { createPeople, type People } from "./people.js";

export interface LocalStackOptions extends LocalProjectOptions {
  /** The backend's JavaScript bundle. */
  backend: string;
  /** The folder of the frontend's static files. */
  frontend: string;
  /** The folder that `ensureProvingKeys` gave. */
  provingKeys: string;
  /** Where to look for `<circuit id>/circuit.wasm` and `circuit_final.zkey` of V3; by default `provingKeys`. */
  v3ProvingKeys?: string | undefined;
  /** Has all scanned proofs simulated. By default only those are that lack proving keys. */
  simulate?: boolean | undefined;
  /** The generation of iden3's UniversalVerifier; "current" by default. */
  verifier?: VerifierGeneration | undefined;
  /** A port that is named must be free. For the others, a free one is found. */
  ports?: Partial<Record<"frontend" | "rpc" | "rollup" | "wallet", number | undefined>>;
  /** In blocks; 1 by default, so that an output can be validated at once. */
  epochLength?: bigint;
  onBackendLog?: (line: string) => void;
  /** Stops the stack, also while it is starting. */
  signal?: AbortSignal;
}

/** Where a running stack's parts are. */
export interface StackInfo extends Deployment {
  frontend: string;
  /** The development wallet's page and API. */
  wallet: string;
  issuerDid: string;
  /** iden3's validator for each on-chain circuit. */
  validators: StackContracts["validators"];
  /** The policy that the backend and the page are told to use. */
  policy: string;
  /** What the QR code holds, for each policy with on-chain queries. */
  links: Record<string, Links>;
}

export interface LocalStack extends Pick<StackContracts, "owner" | "validators"> {
  info: StackInfo;
  project: CompiledProject;
  chain: LocalChain;
  rollup: RollupClient;
  people: People;
  /** The environment of a gateway for this stack, with development keys. Its files go in `folder`. */
  gatewaySettings(folder: string): Promise<Record<string, string | undefined>>;
  /** Resolves if a part dies. The rest still needs `stop`. */
  failed: Promise<VeilgateError>;
  stop(): Promise<void>;
}

interface Stoppable {
  stop(): Promise<void>;
}

/** Starts everything on loopback, and resolves once each part has answered. It keeps nothing on disk. */
export async function startLocalStack(options: LocalStackOptions): Promise<LocalStack> {
  const parts: Stoppable[] = [];
  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    stopping ??= (async () => {
      for (const part of parts.toReversed()) await part.stop();
    })();
    return stopping;
  };
  const keep = <Part extends Stoppable>(part: Part): Part => {
    parts.push(part);
    options.signal?.throwIfAborted();
    return part;
  };
  try {
    const stack = await assemble(options, keep);
    options.signal?.throwIfAborted();
    options.signal?.addEventListener("abort", stop);
    return {
      ...stack,
      stop,
      failed: stack.failed.then((error) => (stopping ? new Promise(() => {}) : error)),
    };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function assemble(
  options: LocalStackOptions,
  keep: <Part extends Stoppable>(part: Part) => Part,
): Promise<Omit<LocalStack, "stop">> {
  const { ports = {}, onProgress } = options;
  const { project, contexts, policy, issuerDid } = await loadLocalProject(options);

  // These listen first, so that a busy port is found before the slow steps. Their routes come last.
  const [site, development] = [Router(), Router()];
  const frontend = keep(
    await listen(createLocalApp(site), { part: "the frontend", port: ports.frontend, usual: 3000 }),
  );
  const wallet = keep(
    await listen(createLocalApp(development), {
      part: "the development wallet",
      port: ports.wallet,
      usual: 3900,
    }),
  );

  const real = keep(
    createRealProver({ v2: options.provingKeys, v3: options.v3ProvingKeys ?? options.provingKeys }),
  );
  const provers = combineProvers(real, createSimulatingProver(options), options.simulate);

  onProgress?.("Starting a local chain, with iden3's and Cartesi's contracts");
  const anvil = keep(await startAnvil(ports.rpc));
  const chain = connectLocalChain(anvil.url);
  const deployed = await deployStack(chain, {
    bundle: options.backend,
    epochLength: options.epochLength,
    generation: options.verifier,
    isSimulated: provers.isSimulated,
  });
  const { contracts, owner, validators, verifierDid } = deployed;

  onProgress?.("Starting the backend on the local rollup node");
  const env = { VEILGATE_GATE_ADDRESS: contracts.gate, VEILGATE_POLICY: policy };
  const backend = { bundle: options.backend, env, onLog: options.onBackendLog };
  const node = keep(await startLocalNode({ ...deployed, chain, backend, port: ports.rollup }));
  const failed = Promise.race([
    anvil.ended.then(() => new VeilgateError("STACK_FAILED", "The local chain (anvil) has ended.")),
    node.failed.then(
      (cause) =>
        new VeilgateError("STACK_FAILED", `The local rollup node has stopped: ${reasonOf(cause)}`, { cause }),
    ),
  ]);
  const { rollupRpc, inspect } = node;
  const requests = `${wallet.url}/requests`;
  const deployment: Deployment = {
    chainId: LOCAL_CHAIN_ID,
    rpc: chain.url,
    rollupRpc,
    inspect,
    requests,
    verifierDid,
    contracts,
  };

  onProgress?.(`Pinning ${project.policies.map(({ name }) => name).join(", ")} to the gate`);
  const links: [string, Links][] = [];
  for (const each of project.policies) {
    const now = Math.floor(Date.now() / 1000);
    const pinned = await registerPolicy(owner, each, { ...contracts, validators, verifierDid, now });
    if (pinned.requests.length > 0) links.push([each.name, linksToPolicy(deployment, pinned)]);
  }
  const rollup = createRollupClient(deployment, { pollingInterval: 50, timeoutMs: 60_000 });
  await requirePoliciesTaken(chain, rollup, contracts);

  const people = createPeople(
    {
      chain,
      state: contracts.state,
      documentLoader: createDocumentLoader(contexts),
      resolverUrl: `${wallet.url}/resolver`,
    },
    {
      project,
      types: await findIssuableTypes(project, contexts),
      contexts,
      provers,
      statusUrl: (issuer) => `${wallet.url}/issuers/${encodeURIComponent(issuer)}/status`,
    },
  );
  development.use("/resolver", resolverRoutes(chain.reader, contracts.state));
  development.use(developmentRoutes(deployment, chain.reader, people));
  const settings = {
    name: project.name,
    policy,
    deployment,
    development: { walletUrl: `${wallet.url}/`, providerScript: `${wallet.url}/provider.js` },
  };
  site.get(
    "/settings.json",
    (_request, response) => void response.set("cache-control", "no-store").json(settings),
  );
  site.use(express.static(options.frontend, { extensions: ["html"] }));

  const urls = { frontend: frontend.url, wallet: wallet.url };
  const info: StackInfo = {
    ...deployment,
    ...urls,
    issuerDid,
    validators,
    policy,
    links: Object.fromEntries(links),
  };
  const gatewaySettings: LocalStack["gatewaySettings"] = (folder) =>
    prepareGatewaySettings(folder, { ...options, deployment, issuerDid, isSimulated: provers.isSimulated });
  return { info, project, chain, rollup, people, owner, validators, failed, gatewaySettings };
}

/** The only inputs so far are the gate's. A backend that refuses them trusts another gate, or has no whitelist. */
async function requirePoliciesTaken(
  chain: LocalChain,
  rollup: RollupClient,
  contracts: Deployment["contracts"],
): Promise<void> {
  const inputs = { address: contracts.inputBox, abi: inputBoxAbi, fromBlock: 0n, strict: true } as const;
  for (const { args } of await chain.reader.getContractEvents(inputs)) {
    const { refusal } = await rollup.waitForInput(args.index);
    if (!refusal) continue;
    throw new VeilgateError(
      "BACKEND_FAILED",
      `The backend did not take the gate's policy. ${refusal.message}`,
      {
        hint: "It must use @veilgate/whitelist, with the gate that VEILGATE_GATE_ADDRESS names.",
      },
    );
  }
}
