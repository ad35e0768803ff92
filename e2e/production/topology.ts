import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { generatePrivateKey } from "viem/accounts";
import { linesOf, prepareCompose, readServices } from "../support/compose.js";
import { buildImages } from "../support/images.js";
import { AGE, createProject, queryOf, scratchFolder } from "../support/projects.js";
import { startRpcProxy } from "../support/rpc-proxy.js";
import { startReceiver } from "../support/servers.js";
import { startTestStack } from "../support/stack.js";
import { createContainer, execute, freePort } from "./containers.js";
import { startPostgres } from "./postgres.js";

export const POLICY = "sign-in";
export const REDIRECT = "https://shop.example/callback";
const query = { ...queryOf(AGE, { birthday: { $minAge: 18 } }), circuitId: "credentialAtomicQuerySigV2" };

export type Topology = Awaited<ReturnType<typeof startTopology>>;

/**
 * All of compose.yaml but Cartesi's node, in production mode, on a local stack's chain and rollup node. The proxy
 * serves plain HTTP on loopback in place of the public URLs. `endings` is given how to end each part.
 */
export async function startTopology(endings: (() => Promise<unknown>)[]) {
  const project = await createProject({
    name: "Club",
    policies: { [POLICY]: { validFor: "1d", queries: [query] } },
  });
  const stack = await startTestStack({ policyFile: path.join(project, "veilgate.yaml"), simulate: true });
  endings.push(stack.stop);
  const { chainId, rpc, rollupRpc, inspect, contracts, verifierDid } = stack.info;
  const settings = {
    version: 1,
    name: "Club",
    policy: POLICY,
    deployment: { chainId, rpc, rollupRpc, inspect, contracts, verifierDid },
  };
  await mkdir(path.join(project, "deployments"));
  for (const name of ["local", "other"])
    await writeFile(
      path.join(project, `deployments/${name}.json`),
      JSON.stringify({ ...settings, network: name }),
    );

  const development = await stack.gatewaySettings(await scratchFolder());
  const secrets = await prepareCompose(project, {
    NETWORK: "local",
    RPC_URL: rpc,
    VEILGATE_NETWORKS: development.VEILGATE_NETWORKS,
    VEILGATE_ISSUER_DID: development.VEILGATE_ISSUER_DID,
    VEILGATE_PASS_KEY: generatePrivateKey(),
    VEILGATE_OIDC_CLIENTS: JSON.stringify([{ clientId: "shop", policy: POLICY, redirectUris: [REDIRECT] }]),
  });
  const receiver = await startReceiver();
  const more = {
    ...receiver.settings,
    VEILGATE_WEBHOOK_SECONDS: 2,
    VEILGATE_WORKERS: 1,
    VEILGATE_SESSIONS_PER_MINUTE: 2,
  };
  for (const file of ["gateway.env", "issuer.env"]) await writeFile(path.join(project, file), linesOf(more));
  const services = await readServices(project);

  const ours = Object.entries(services).filter(([, { build }]) => build);
  const targets = [...new Set(ours.map(([, { build }]) => build.target)), "machine"];
  const folder = await scratchFolder();
  // Several times as fast as Node would be.
  endings.push(() => execute("rm", ["-rf", folder]));
  const images = await buildImages(folder, targets, {
    VEILGATE_GATE_ADDRESS: contracts.gate,
    VEILGATE_POLICY: "adult",
  });
  const postgres = await startPostgres(services.postgres);
  endings.push(postgres.stop);

  const nodePort = Number(new URL(rollupRpc).port);
  const addresses = { "postgres:5432": postgres.port, "node:10011": nodePort, "node:10012": nodePort };
  for (const [name, { build }] of ours)
    addresses[`${name}:${images[build.target].env.PORT}`] = await freePort();
  const containers = Object.fromEntries(
    ours.map(([name, service]) => [
      name,
      createContainer(name, service, images[service.build.target], addresses),
    ]),
  );
  const urls: Record<string, string> = {};
  for (const site of ["frontend", "gateway", "issuer", "node"]) {
    urls[site] = `http://127.0.0.1:${await freePort()}`;
    containers.proxy.env[`${site.toUpperCase()}_URL`] = urls[site];
  }
  const rpcOf = {};
  for (const name of ["gateway-1", "gateway-2"]) {
    rpcOf[name] = await startRpcProxy(rpc);
    containers[name].env.VEILGATE_RPC_URL = rpcOf[name].url;
  }

  const startedAt = path.join(project, "started");
  await writeFile(startedAt, "");
  for (const container of Object.values(containers)) endings.push(() => container.stop("SIGKILL"));
  await Promise.all(Object.values(containers).map((container) => container.start()));
  return {
    stack,
    development,
    secrets,
    services,
    images,
    containers,
    postgres,
    receiver,
    rpcOf,
    urls,
    startedAt,
  };
}
