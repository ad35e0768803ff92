import { readFileSync } from "node:fs";
import { startGateway } from "@veilgate/server";
import { sql } from "kysely";
import { keccak256, toFunctionSelector, toHex } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { expect, onTestFinished, test } from "vitest";
import { cache, connect } from "../support/databases.js";
import { clientOf } from "../support/gateway-client.js";
import { API_KEY } from "../support/gateway-world.js";
import { startRpcProxy } from "../support/rpc-proxy.js";
import { startReceiver } from "../support/servers.js";
import type { Suite } from "./suite.js";

const fixture = (ending: string) =>
  readFileSync(new URL(`fixtures/gateway-0.1.0.${ending}`, import.meta.url), "utf8");
/** What that gateway gave its callers. Its passes are for a gate that no test's stack has. */
const given = JSON.parse(fixture("json"));
const { open, relayed, queued } = given.sessions;
const queuedId = BigInt(queued.state.pass.userId).toString(16);

export function testReleaseDatabase({ world, database, onOneDatabase }: Suite) {
  async function load(...more: string[]) {
    const env = { ...(await database()), VEILGATE_SECRET: API_KEY };
    const db = await connect(env);
    for (const statement of [...fixture("sql").split(/;\n/).filter(Boolean), ...more])
      await sql.raw(statement).execute(db);
    await db.destroy();
    return env;
  }

  test("its sessions, tokens, keys, logouts and nonces are all there", async () => {
    const { url, stop } = await startGateway(
      { ...world.settings, ...(await load()), LOG_LEVEL: "silent" },
      { cache, clock: () => given.madeAt },
    );
    onTestFinished(stop);
    const gateway = clientOf(url);
    for (const session of [open, relayed, queued])
      expect(await gateway.read(session)).toMatchObject(session.state);
    expect(await gateway.succeed("GET", "/.well-known/jwks.json")).toEqual(given.keys);
    const tokens = [relayed.state.token, given.loggedOutToken];
    const answers = await Promise.all(tokens.map((bearer) => gateway.call("GET", "/v1/me", { bearer })));
    expect(answers.map(({ brief }) => brief)).toEqual(["200 ok", "401 TOKEN_REVOKED"]);
    const siwe = await world.siwe(gateway, await world.holder("ada"), { nonce: given.nonce });
    await gateway.open({ policy: "sign-in", siwe });
  });

  test("its open session can be answered, its webhooks are sent, and its queued pass ends unsent", async () => {
    const [receiver, rpc] = [await startReceiver(), await startRpcProxy(world.stack.info.rpc)];
    const env = await load(
      "update gateway_sessions set expires_at = now()::timestamptz(0) + interval '1 hour', delete_at = now() + interval '1 hour'",
      ...["request", "terms"].map(
        (column) =>
          `update gateway_sessions set ${column} = replace(${column}, '${open.state.expiresAt}', '${Math.floor(Date.now() / 1000) + 3600}')`,
      ),
      "update gateway_relays set sent_at = now(), delete_at = now() + interval '1 day'",
      "update veilgate_webhooks set created_at = now(), due_at = now()",
    );
    const gateway = await world.start({ ...env, ...receiver.settings, VEILGATE_RPC_URL: rpc.url });
    const takenIds = () => receiver.taken.map(({ data }) => data.sessionId);
    await expect.poll(takenIds).toEqual(expect.arrayContaining([relayed.id, queued.id]));

    const [broadcasts, calls] = [[], []];
    rpc.intercept = ({ method, params }) => {
      calls.push(JSON.stringify(params));
      if (method === "eth_sendRawTransaction") broadcasts.push(keccak256(params[0]));
    };
    const relay = ({ id, secret }) => gateway.call("POST", `/v1/sessions/${id}/relay`, { bearer: secret });
    expect((await relay(relayed)).body).toEqual({ txHash: given.txHash });
    for (const _ of [1, 2]) expect((await relay(queued)).brief).toBe("409 PASS_MISSING");
    const account = privateKeyToAccount(generatePrivateKey());
    const signer = { address: account.address, signMessage: (message) => account.signMessage({ message }) };
    const fresh = await world.signIn(gateway, { policy: "sign-in", siwe: await world.siwe(gateway, signer) });
    const { txHash } = (await relay(fresh)).body;
    expect(broadcasts).toEqual([txHash]);
    expect(calls.join()).not.toContain(queuedId);

    const session = { request: await gateway.succeed("GET", given.requestUri) };
    expect((await gateway.post(session, await world.quickToken(session))).brief).toBe("200 ok");
    expect((await gateway.read(open)).status).toBe("verified");
  });

  onOneDatabase(() => {
    test("its queued pass is not sent to its own gate either, while that is not upgraded", async () => {
      const [rpc, calls] = [await startRpcProxy(world.stack.info.rpc), []];
      rpc.intercept = ({ id, params }) => {
        calls.push(JSON.stringify(params));
        if (params?.[0]?.data === toFunctionSelector("version()"))
          return { id, result: toHex(1, { size: 32 }) };
        return undefined;
      };
      const env = await load(
        "update gateway_sessions set delete_at = now() + interval '1 hour'",
        "update gateway_relays set sent_at = now(), delete_at = now() + interval '1 day'",
      );
      const gateway = await world.start({
        ...env,
        VEILGATE_RPC_URL: rpc.url,
        VEILGATE_GATE_ADDRESS: queued.state.pass.gate,
      });
      const { brief } = await gateway.call("POST", `/v1/sessions/${queued.id}/relay`, {
        bearer: queued.secret,
      });
      expect([brief, calls.join()]).toEqual(["503 VERSION_MISMATCH", expect.not.stringContaining(queuedId)]);
    });
  });
}
