import path from "node:path";
import { type Hex, keccak256, toHex } from "viem";
import { beforeAll, expect, test, vi } from "vitest";
import { clientOf } from "../support/gateway-client.js";
import { AGE, createProject, queryOf, scratchFolder } from "../support/projects.js";
import { auditCredentials, auditPasses, auditSignIns, auditWebhooks } from "./audit.js";
import { createLoad, type Load } from "./load.js";
import type { Topology } from "./topology.js";

const GATEWAYS = ["gateway-1", "gateway-2"];

export function testOutages(current: () => Topology) {
  let topology: Topology;
  let load: Load;

  beforeAll(async () => {
    topology = current();
    // Production refuses simulated proofs and the local stack's accounts, so the gateways now leave it.
    const { VEILGATE_DEVELOPMENT_KEYS, VEILGATE_PASS_KEY, VEILGATE_RELAYER_KEY } = topology.development;
    const limits = { VEILGATE_SESSIONS_PER_MINUTE: "0", VEILGATE_REQUESTS_PER_MINUTE: "0" };
    const relays = { VEILGATE_RELAYS_PER_PERSON: "1000", VEILGATE_RELAYS_PER_HOUR: "1000" };
    const keys = { VEILGATE_DEVELOPMENT_KEYS, VEILGATE_PASS_KEY, VEILGATE_RELAYER_KEY };
    await Promise.all(
      GATEWAYS.map(async (name) => {
        const gateway = topology.containers[name];
        await gateway.stop("SIGKILL");
        Object.assign(gateway.env, { NODE_ENV: "development", ...keys, ...limits, ...relays });
        await gateway.start();
      }),
    );
    load = await createLoad(topology);
  });

  async function audit(from: number) {
    await auditSignIns(load, from);
    await auditPasses(topology, load, from);
    await auditCredentials(topology, load);
    await auditWebhooks(topology, load);
  }

  /** The receiver takes no webhook until the fault is over, so that some are always waiting or on their way. */
  async function underLoad(fault: () => Promise<unknown>) {
    const from = load.signIns.length;
    topology.receiver.answer = "never";
    const { interruptions } = await load.run(() => fault().finally(() => (topology.receiver.answer = 200)));
    await audit(from);
    return interruptions;
  }

  test.each([
    ["gateway-1", "once the chain has a pass from it", true],
    ["gateway-2", "as it is about to send a pass", false],
  ])("%s is killed %s, and the other does all the work", async (name, _, isSent) => {
    const [gateway, rpc] = [topology.containers[name], topology.rpcOf[name]];
    let isKilled = false;
    const interruptions = await underLoad(() => {
      rpc.intercept = async ({ method }, forward) => {
        if (method !== "eth_sendRawTransaction") return undefined;
        if (isSent) await forward();
        isKilled = (await gateway.stop("SIGKILL")) === "SIGKILL";
        return {};
      };
      return vi.waitUntil(() => isKilled, 120_000);
    }).finally(async () => {
      rpc.intercept = undefined;
      if (isKilled) await gateway.start();
    });
    expect(interruptions.length).toBeGreaterThan(0);
  });

  test("a pass that was signed but never sent keeps its nonce", async () => {
    const from = load.signIns.length;
    const [first, second] = [await load.prove(), await load.prove()];
    // Either replica would send it, so both lose their connections.
    const interceptAll = (intercept) => {
      for (const name of GATEWAYS) topology.rpcOf[name].intercept = intercept;
    };
    let unsent: Hex;
    interceptAll(({ method, params }) => {
      if (method !== "eth_sendRawTransaction") return undefined;
      [unsent] = params;
      throw new Error("The connection is lost.");
    });
    const { status } = await clientOf(topology.containers["gateway-2"].url)
      .call("POST", `/v1/sessions/${first.id}/relay`, { bearer: first.secret })
      .finally(() => interceptAll(undefined));
    expect(status).toBe(503);

    for (const session of [second, first]) await load.relay(session);
    expect(load.signIns.at(-1).txHash).toBe(keccak256(unsent));
    await auditPasses(topology, load, from);
  });

  test("a pass gets a nonce of its own from an RPC that lags behind the other replica's", async () => {
    const from = load.signIns.length;
    const [first, second] = [await load.prove(), await load.prove()];
    const relayBy = (name: string, { id, secret }) =>
      clientOf(topology.containers[name].url).call("POST", `/v1/sessions/${id}/relay`, { bearer: secret });
    const sentBefore = new Set(load.signIns.map((each) => each.txHash)).size;
    const { txHash } = (await relayBy("gateway-1", first)).body;
    const rpc = topology.rpcOf["gateway-2"];
    let looks = 0;
    rpc.intercept = ({ id, method, params }) => {
      if (method === "eth_getTransactionCount") return { id, result: toHex(sentBefore) };
      const isHidden = method === "eth_getTransactionByHash" && params[0] === txHash && looks++ === 0;
      return isHidden ? { id, result: null } : undefined;
    };
    const { brief } = await relayBy("gateway-2", second).finally(() => (rpc.intercept = undefined));
    for (const session of [first, second]) await load.relay(session);
    expect(brief).toBe("200 ok");
    await auditPasses(topology, load, from);
  });

  test.each(["issuer", "proxy", "postgres"])("the %s is killed, and comes back", async (name) => {
    const { containers, postgres } = topology;
    const interruptions = await underLoad(async () => {
      const before = load.interruptions.length;
      await (name === "postgres" ? postgres.kill() : containers[name].stop("SIGKILL"));
      await vi.waitUntil(() => load.interruptions.length > before, 60_000);
      await (name === "postgres" ? postgres.restart() : containers[name].start());
    });
    expect(interruptions.length).toBeGreaterThan(0);
  });

  test("a gateway that is stopped for an upgrade fails no request", async () => {
    const gateway = topology.containers["gateway-1"];
    expect(await underLoad(async () => expect(await gateway.stop("SIGTERM")).toBe(0))).toEqual([]);
  });

  test("the databases are dropped, and their dumps bring back all that was acknowledged", async () => {
    const { containers, postgres } = topology;
    const [folder, users] = [await scratchFolder(), [containers["gateway-2"], containers.issuer]];
    const at = (database: string) => `--dbname=${new URL(`/${database}`, postgres.url)}`;
    const databases = ["gateway", "issuer"];
    for (const name of databases)
      await postgres.run("pg_dump", "--format=custom", at(name), `--file=${path.join(folder, name)}`);
    await Promise.all(users.map((each) => each.stop("SIGKILL")));
    for (const name of databases) {
      await postgres.psql(postgres.url, "--command", `drop database ${name} with (force)`);
      const flags = ["--clean", "--if-exists", "--create", "--exit-on-error"];
      await postgres.run("pg_restore", ...flags, at("postgres"), path.join(folder, name));
    }
    await Promise.all(users.map((each) => each.start()));
    await audit(0);
  });

  test("a gateway whose policy follows credentials reaches the issuer's status route with no more settings", async () => {
    const queries = [
      { ...queryOf(AGE, { birthday: { $minAge: 18 } }), circuitId: "credentialAtomicQueryV3" },
    ];
    const policies = { member: { validFor: "90d", followCredential: true, queries } };
    const file = path.join(await createProject({ name: "Club", policies }), "veilgate.yaml");
    const gateway = topology.containers["gateway-1"];
    await gateway.stop("SIGKILL");
    Object.assign(gateway.env, { VEILGATE_POLICY_FILE: file, VEILGATE_ISSUER_DID: load.did });
    // The client's policy is not in this file.
    gateway.env.VEILGATE_OIDC_CLIENTS = "";
    await gateway.start();
    const readChecks = async () => (await clientOf(gateway.url).succeed("GET", "/ready?fresh")).checks;
    await expect.poll(readChecks).toContainEqual({ name: "gate", ok: true });
    expect(await readChecks()).toContainEqual({ name: "following", ok: true });
    expect((await readChecks()).filter(({ ok }) => !ok)).toEqual([]);
    expect(await (await fetch(`${gateway.url}/metrics`)).text()).toMatch(
      /^veilgate_status_requests_total [1-9]/m,
    );
  });
}
