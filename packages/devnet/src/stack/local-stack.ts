import { registerPolicy } from "@veilgate/on-chain-verification";
import {
  type CompiledProject,
  createRollupClient,
  type Deployment,
  type Links,
  reasonOf,
  VeilgateError,
} from "@veilgate/protocol";
import { readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import { Router } from "express";
import { LOCAL_CHAIN_ID } from "../chain/anvil.js";
import { resolverRoutes } from "../identity/resolver.js";
import { choosePorts } from "../keep/kept-ports.js";
import { openKeptResults } from "../keep/kept-results.js";
import { openKeptStack } from "../keep/kept-stack.js";
import { isGuarded } from "../node/guarded-backend.js";
import { startLocalNode } from "../node/local-node.js";
import { createControls } from "../rehearsal/controls.js";
import { createLivePolicy } from "../rehearsal/live-policy.js";
import { clockScriptRoute } from "../rehearsal/page-clock.js";
import { createSimulatingProver } from "../simulator/simulating-prover.js";
import { listen } from "../system/listen.js";
import { createLocalApp } from "../system/local-app.js";
import { combineProvers } from "../wallet/prover.js";
import { createRealProver } from "../wallet/real-prover.js";
import { requirePoliciesTaken, warnOfMisfits } from "./backend-checks.js";
import { toStackDeployment } from "./deploy-stack.js";
import { developmentRoutes } from "./development-routes.js";
import { prepareGatewaySettings } from "./gateway-settings.js";
import { startIssuing } from "./issuing.js";
import { loadLocalProject } from "./local-project.js";
import { listLinks } from "./policy-links.js";
import { openPublicDoor } from "./public-door.js";
import { type RunningParts, trackRunningParts } from "./running-parts.js";
import { simulatedKeys } from "./simulated-keys.js";
import { type Site, siteRoutes } from "./site-routes.js";
import { startStackChain } from "./stack-chain.js";
import type { LocalStack, LocalStackOptions, StackInfo } from "./stack-types.js";

/**
 * Starts a chain, a node, your backend and page, an issuer and a wallet, all on loopback. It resolves once each part
 * has answered, and keeps nothing on disk unless `keep` names a folder.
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
    const failed = stack.failed.then((error) => (isStopping() ? new Promise<never>(() => {}) : error));
    return Object.assign(stack, { stop, failed });
  } catch (error) {
    await stop();
    throw error;
  }
}

async function assemble(
  options: LocalStackOptions,
  keep: RunningParts["keep"],
): Promise<Omit<LocalStack, "stop">> {
  const { onProgress, finalityDelay = 0, epochLength = 1n } = options;
  checkPace(finalityDelay, epochLength);
  const first = await loadLocalProject(options);
  const { policy: guard, issuerDid } = first;

  const keyFolders = { v2: options.provingKeys, v3: options.v3ProvingKeys ?? options.provingKeys };
  const real = keep(createRealProver(keyFolders));
  const provers = combineProvers(real, createSimulatingProver(options), options.simulate);
  const { isSimulated } = provers;
  const kept = options.keep ? keep(await openKeptStack(options.keep, options, isSimulated)) : undefined;
  const ports = await choosePorts(options.ports ?? {}, kept);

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
  const requests = `${wallet.url}/requests`;
  door?.lead("requests", requests);

  const started = await startStackChain(options, { port: ports.rpc, kept, keep, isSimulated });
  const { chain, clock, deployed } = started;
  const { contracts, owner, validators, verifierDid } = deployed;

  onProgress?.("Starting the backend on the local rollup node");
  const env = {
    VEILGATE_GATE_ADDRESS: contracts.gate,
    VEILGATE_POLICY: guard,
    VEILGATE_DEVELOPMENT_KEYS: JSON.stringify(simulatedKeys("onChain", isSimulated)),
  };
  const node = keep(
    await startLocalNode({
      ...deployed,
      chain,
      clock: clock.ms,
      backend: { bundle: options.backend, env, onLog: options.onBackendLog },
      port: ports.rollup,
      kept: kept && openKeptResults(kept.paths.node),
      onResume: options.onResume,
    }),
  );
  const failed = Promise.race([
    started.anvil.ended.then(() => new VeilgateError("STACK_FAILED", "The local chain (anvil) has ended.")),
    node.failed.then(
      (cause) =>
        new VeilgateError("STACK_FAILED", `The local rollup node has stopped: ${reasonOf(cause)}`, { cause }),
    ),
  ]);
  const { rollupRpc, inspect } = node;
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
  // A claim may wait for its epoch's blocks, and for the finality of the input and then of the last of them.
  const timeoutMs = 1000 * (60 + 2 * (finalityDelay + Number(epochLength - 1n)));
  const rollup = createRollupClient(deployment, { pollingInterval: 50, timeoutMs });
  const settle = (afterBlock: bigint): Promise<void> =>
    requirePoliciesTaken(chain, rollup, contracts, afterBlock);

  const registry = { ...contracts, validators, verifierDid };
  const policy = createLivePolicy(first, { owner, clock, registry, options });
  const unpinned = await chain.reader.getBlockNumber();
  if (kept?.state) {
    policy.keptAdmissions = kept.state.keptAdmissions;
    const change = await policy.apply().catch((error) => {
      if (error.code !== "SYNC_REFUSED") throw error;
      const mend =
        'Undo that edit, start the stack, and make it again with "veilgate sync --new-nullifiers".';
      throw kept.misfit(`Its gate refuses the policy file. ${error.message}`, mend);
    });
    if (change.steps.length > 0) options.onPolicy?.(change);
  } else {
    onProgress?.(`Pinning ${first.project.policies.map(({ name }) => name).join(", ")} to the gate`);
    for (const each of first.project.policies)
      await registerPolicy(owner, each, { ...registry, now: clock.now() });
  }
  await settle(unpinned);
  node.setFinalityDelay(finalityDelay);

  onProgress?.("Starting the issuer");
  const shared = { chain, clock, contracts, policy, provers, door, kept, keep };
  const issuing = await startIssuing(options, { ...shared, walletUrl: wallet.url, port: ports.issuer });
  const { issuer, people } = issuing;

  const info: StackInfo = {
    ...deployment,
    frontend: frontend.url,
    wallet: wallet.url,
    issuer: issuer.url,
    issuerDid,
    issuerAuth: issuer.auth,
    enrolUrls: {},
    validators,
    policy: guard,
    ...(finalityDelay > 0 && { finalityDelay }),
    ...(door && { tunnel: door.tunnel }),
    links: {},
  };
  async function describePolicies(): Promise<void> {
    const { project } = policy.current;
    const links: [string, Links][] = [];
    for (const { name } of project.policies) {
      links.push(...listLinks(forWallets, await readPinnedPolicy(chain.reader, contracts, name)));
    }
    Object.assign(info, { enrolUrls: issuing.enrolUrls(), links: Object.fromEntries(links) });
    await checkBackend();
  }
  async function checkBackend(): Promise<void> {
    // The guard is built from the policy file, so it can only lag behind an edit for a moment.
    if (!isGuarded(options.backend)) await warnOfMisfits(policy.current.project, rollup, options.onWarning);
  }
  await describePolicies();
  policy.users.add(async () => describePolicies);

  const firstBlock = kept?.state?.firstBlock ?? Number(await chain.reader.getBlockNumber());
  const urls = {
    frontend: frontend.url,
    wallet: wallet.url,
    issuer: issuer.url,
    rpc: chain.url,
    rollup: rollupRpc,
  };
  const save = async (): Promise<void> =>
    kept?.save({
      deployment: toStackDeployment(deployed),
      firstBlock,
      ports: Object.fromEntries(Object.entries(urls).map(([part, url]) => [part, Number(new URL(url).port)])),
      clockAhead: clock.ahead,
      keptAdmissions: policy.keptAdmissions,
    });
  await save();
  const controls = createControls({ chain, clock, policy, save, settle });

  development.use(issuing.routes, controls.routes, clockScriptRoute(clock));
  development.use("/resolver", resolverRoutes(chain.reader, contracts.state, clock.now));
  development.use(developmentRoutes(deployment, chain.reader, people, isSimulated));
  const settings: Site["settings"] = () => ({
    name: policy.current.project.name,
    policy: guard,
    deployment: { ...forWallets, enrolUrls: info.enrolUrls, gateway: info.gateway },
    walletConnectProjectId: options.variables?.VEILGATE_WALLETCONNECT_PROJECT_ID || undefined,
  });
  site.use(siteRoutes({ page: options.frontend, clock, walletUrl: wallet.url, settings }));

  return {
    info,
    get project(): CompiledProject {
      return policy.current.project;
    },
    chain,
    rollup,
    people,
    owner,
    validators,
    failed,
    now: clock.now,
    advanceTime: controls.advanceTime,
    applyPolicy: controls.applyPolicy,
    internals: { clock, policyUsers: policy.users, gatewayFolder: kept?.paths.gateway },
    gatewaySettings: (folder) =>
      prepareGatewaySettings(folder, {
        ...options,
        deployment: { ...deployment, enrolUrls: info.enrolUrls },
        frontend: frontend.url,
        gatewayUrl: door?.urlOf("gateway"),
        issuerDid,
        issuerUrl: issuer.url,
        isSimulated,
      }),
    announceGateway(url): void {
      info.gateway = url;
      door?.lead("gateway", url);
    },
    async reloadBackend(bundle) {
      const outcome = await node.reloadBackend(bundle);
      await checkBackend();
      return outcome;
    },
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
