import path from "node:path";
import { registerPolicy } from "@veilgate/on-chain-verification";
import { createRollupClient, type Deployment, type Links, reasonOf, VeilgateError } from "@veilgate/protocol";
import { linksToPolicy } from "@veilgate/protocol/internal/iden3";
import express, { Router } from "express";
import { LOCAL_CHAIN_ID, startAnvil } from "../chain/anvil.js";
import { connectLocalChain } from "../chain/local-chain.js";
import { createDocumentLoader } from "../identity/documents.js";
import { resolverRoutes } from "../identity/resolver.js";
import { findIssuableTypes, findSchemaTypes } from "../issuer/credential-types.js";
import { startLocalIssuer } from "../issuer/local-issuer.js";
import { openEnrolments, prepareSelfDeclaredCheck } from "../issuer/self-declared-check.js";
import { startLocalNode } from "../node/local-node.js";
import { createSimulatingProver } from "../simulator/simulating-prover.js";
import { STATE_TRANSITION } from "../simulator/state-transition.js";
import { listen } from "../system/listen.js";
import { createLocalApp } from "../system/local-app.js";
import { combineProvers } from "../wallet/prover.js";
import { createRealProver } from "../wallet/real-prover.js";
import { requirePoliciesTaken, warnOfMissingVerifier } from "./backend-checks.js";
import { deployStack } from "./deploy-stack.js";
import { developmentRoutes } from "./development-routes.js";
import { prepareGatewaySettings } from "./gateway-settings.js";
import { loadLocalProject } from "./local-project.js";
import { createPeople, DEFAULT_ISSUER } from "./people.js";
import { openPublicDoor } from "./public-door.js";
import { type RunningParts, trackRunningParts } from "./running-parts.js";
import { simulatedKeys } from "./simulated-keys.js";
import type { LocalStack, LocalStackOptions, StackInfo } from "./stack-types.js";

/**
 * Starts a chain, a node, your backend and page, an issuer and a wallet, all on loopback. It resolves once each part
 * has answered, and keeps nothing on disk.
 *
 * @example
 * import { ensureProvingKeys, startLocalStack } from "@veilgate/devnet";
 *
 * const stack = await startLocalStack({
 *   policyFile: "veilgate.yaml",
 *   backend: "backend/dist/index.js",
 *   frontend: "frontend/out",
 *   provingKeys: await ensureProvingKeys(),
 * });
 * console.log(stack.info.frontend);
 * await stack.stop();
 */
export async function startLocalStack(options: LocalStackOptions): Promise<LocalStack> {
  const { keep, stop, isStopping } = trackRunningParts(options.signal);
  try {
    const stack = await assemble(options, keep);
    options.signal?.throwIfAborted();
    options.signal?.addEventListener("abort", stop);
    return {
      ...stack,
      stop,
      failed: stack.failed.then((error) => (isStopping() ? new Promise(() => {}) : error)),
    };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function assemble(
  options: LocalStackOptions,
  keep: RunningParts["keep"],
): Promise<Omit<LocalStack, "stop">> {
  const { ports = {}, onProgress, finalityDelay = 0, epochLength = 1n } = options;
  checkPace(finalityDelay, epochLength);
  const { project, contexts, contextFolders, policy, issuerDid } = await loadLocalProject(options);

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

  const door = options.publicUrl ? keep(await openPublicDoor(options.publicUrl, ports.public)) : undefined;
  door?.lead("requests", `${wallet.url}/requests`);

  const keyFolders = { v2: options.provingKeys, v3: options.v3ProvingKeys ?? options.provingKeys };
  const real = keep(createRealProver(keyFolders));
  const provers = combineProvers(real, createSimulatingProver(options), options.simulate);

  onProgress?.("Starting a local chain, with iden3's and Cartesi's contracts");
  const anvil = keep(await startAnvil(ports.rpc));
  const chain = connectLocalChain(anvil.url);
  const deployed = await deployStack(chain, {
    bundle: options.backend,
    epochLength,
    generation: options.verifier,
    isSimulated: provers.isSimulated,
  });
  const { contracts, owner, validators, verifierDid } = deployed;

  onProgress?.("Starting the backend on the local rollup node");
  const env = {
    VEILGATE_GATE_ADDRESS: contracts.gate,
    VEILGATE_POLICY: policy,
    VEILGATE_DEVELOPMENT_KEYS: JSON.stringify(simulatedKeys("onChain", provers.isSimulated)),
  };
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
    wallets: [{ name: "Development wallet", url: `${wallet.url}/`, fillsInTo: true }, "privado", "billions"],
    verifierDid,
    contracts,
  };

  const forWallets = { ...deployment, requests: door?.urlOf("requests") ?? requests };

  onProgress?.(`Pinning ${project.policies.map(({ name }) => name).join(", ")} to the gate`);
  const links: [string, Links][] = [];
  for (const each of project.policies) {
    const now = Math.floor(Date.now() / 1000);
    const pinned = await registerPolicy(owner, each, { ...contracts, validators, verifierDid, now });
    if (pinned.requests.length > 0) links.push([each.name, linksToPolicy(forWallets, pinned)]);
  }
  // A claim may wait for its epoch's blocks, and for the finality of the input and then of the last of them.
  const timeoutMs = 1000 * (60 + 2 * (finalityDelay + Number(epochLength - 1n)));
  const rollup = createRollupClient(deployment, { pollingInterval: 50, timeoutMs });
  await requirePoliciesTaken(chain, rollup, contracts);
  await warnOfMissingVerifier(project, rollup, options.onWarning);
  node.setFinalityDelay(finalityDelay);

  onProgress?.("Starting the issuer");
  const check = prepareSelfDeclaredCheck(wallet.url);
  const { issuerSettings = {} } = options;
  const issuer = keep(
    await startLocalIssuer({
      chain,
      state: contracts.state,
      contextFolders,
      circuits: provers.isSimulated(STATE_TRANSITION.id) ? undefined : keyFolders.v3,
      simulatedKeys: simulatedKeys("offChain", provers.isSimulated),
      cache: path.dirname(options.provingKeys),
      port: ports.issuer,
      publicUrl: door?.urlOf("issuer"),
      settings: { ...issuerSettings, ...(!issuerSettings.VEILGATE_CHECK_URL && check.settings) },
      onLog: options.onIssuerLog,
    }),
  );
  door?.lead("issuer", issuer.url);
  const people = createPeople(
    {
      chain,
      state: contracts.state,
      documentLoader: createDocumentLoader(contexts),
      resolverUrl: `${wallet.url}/resolver`,
      issuerUrl: door?.urlOf("issuer") ?? issuer.url,
    },
    {
      project,
      types: await findIssuableTypes(project, contexts),
      contexts,
      provers,
      issuerApi: issuer.client,
    },
  );
  const enrollable = [...people.types, ...(await findSchemaTypes(contexts))];
  const enrolUrls = await openEnrolments(
    issuer.client,
    await people.issuer(DEFAULT_ISSUER),
    enrollable,
    options.onWarning,
  );
  development.use(check.routes(issuer.client, project, enrollable));
  development.use("/resolver", resolverRoutes(chain.reader, contracts.state));
  development.use(developmentRoutes(deployment, chain.reader, people, provers.isSimulated));
  const published = { ...forWallets, enrolUrls };
  const settings = {
    name: project.name,
    policy,
    deployment: published,
    walletConnectProjectId: options.variables?.VEILGATE_WALLETCONNECT_PROJECT_ID || undefined,
    development: { walletUrl: `${wallet.url}/`, providerScript: `${wallet.url}/provider.js` },
  };
  site.get(
    "/settings.json",
    (_request, response) => void response.set("cache-control", "no-store").json(settings),
  );
  const { frontend: page } = options;
  site.use(typeof page === "string" ? express.static(page, { extensions: ["html"] }) : page);

  const urls = { frontend: frontend.url, wallet: wallet.url, issuer: issuer.url };
  const info: StackInfo = {
    ...deployment,
    ...urls,
    issuerDid,
    issuerAuth: issuer.auth,
    enrolUrls,
    validators,
    policy,
    ...(finalityDelay > 0 && { finalityDelay }),
    ...(door && { tunnel: door.tunnel }),
    links: Object.fromEntries(links),
  };
  const gatewaySettings: LocalStack["gatewaySettings"] = (folder) =>
    prepareGatewaySettings(folder, {
      ...options,
      deployment,
      frontend: frontend.url,
      gatewayUrl: door?.urlOf("gateway"),
      issuerDid,
      issuerUrl: issuer.url,
      isSimulated: provers.isSimulated,
    });
  const announceGateway = (url: string): void => {
    published.gateway = url;
    info.gateway = url;
    door?.lead("gateway", url);
  };
  return {
    info,
    project,
    chain,
    rollup,
    people,
    owner,
    validators,
    failed,
    gatewaySettings,
    announceGateway,
    reloadBackend: node.reloadBackend,
    setFinalityDelay: (seconds) => node.setFinalityDelay(seconds),
  };
}

function checkPace(finalityDelay: number, epochLength: bigint): void {
  const invalid = (field: string, rule: string): VeilgateError =>
    new VeilgateError("SETTING_INVALID", `${field} must be ${rule}.`, { field });
  if (!(Number.isFinite(finalityDelay) && finalityDelay >= 0))
    throw invalid("finalityDelay", "0 or more seconds");
  if (epochLength < 1n) throw invalid("epochLength", "1 or more blocks");
}
