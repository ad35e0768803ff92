// What a published state costs a gateway that follows 1,000 credentials, and one that follows 100,000.
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import type { LocalStack } from "@veilgate/devnet";
import { type LocalPostgres, startLocalPostgres } from "@veilgate/devnet/internal/postgres";
import type { Hex } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { checkout, inParallel, machine, median } from "../common.js";
import { send } from "../http.js";
import { startOwnIssuer } from "../own-issuer.js";
import { query } from "../query.js";
import { startSampleStack } from "../sample-stack.js";
import { cleanups, folder, runAndEnd } from "../scratch.js";
import { startServer } from "../servers.js";
import { drawNonces, storeClaims, storePasses } from "./stored-access.js";

const FOLLOWED = [1000, 100_000];
const EARLIER_REVOCATIONS = 1000;
const SINGLE_ROUNDS = 9;
const MANY = 100;
const IDLE_MS = 5000;
const POLL_MS = 50;
const PATIENCE_MS = 300_000;

interface Cost {
  requests: number;
  /** From the publish until the last voiding is mined. */
  seconds: number;
}

const { values: flags } = parseArgs({ options: { json: { type: "boolean" } } });

async function waitFor(database: string, condition: string): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(POLL_MS)) {
    const [row] = await query<{ holds: boolean }>(database, `select ${condition} as holds`);
    if (row?.holds) return;
  }
  throw new Error(`This never came to hold: ${condition}`);
}

async function measure(
  stack: LocalStack,
  postgres: LocalPostgres,
  followed: number,
): Promise<Record<"idle" | "one" | "many", Cost>> {
  // The issuer publishes only when it is told to, so that each round is one state.
  const issuer = await startOwnIssuer(stack, postgres, {
    VEILGATE_REVOCATION_BATCH_SECONDS: "3600",
    VEILGATE_REQUESTS_PER_MINUTE: "0",
  });
  const { did } = issuer.identity;
  const nonces = drawNonces(EARLIER_REVOCATIONS + followed);
  await storeClaims(issuer.database, did, nonces.splice(0, EARLIER_REVOCATIONS), { isRevoked: true });
  await storeClaims(issuer.database, did, nonces, { isRevoked: false });
  await issuer.identity.publish();

  const [settings, database] = [await stack.gatewaySettings(folder), await postgres.createDatabase()];
  const VEILGATE_STATUS_URLS = `${settings.VEILGATE_STATUS_URLS},${did}=${issuer.url}`;
  const gateway = await startServer(
    path.join(checkout, "server/bin/veilgate-gateway.js"),
    { ...settings, PORT: "0", DATABASE_URL: database, VEILGATE_STATUS_URLS, VEILGATE_FOLLOW_SECONDS: "1" },
    path.join(folder, `gateway-${followed}.log`),
  );
  cleanups.push(gateway.stop);
  const signer = privateKeyToAddress(settings.VEILGATE_PASS_KEY as Hex);
  await storePasses(database, { did, chainId: stack.info.chainId, signer }, nonces);
  const isSettled = "(select root is not null from gateway_issuers)";
  await waitFor(database, isSettled);

  async function countRequests(): Promise<number> {
    const { text } = await send(`${gateway.url}/metrics`);
    return Number(/^veilgate_status_requests_total (\d+)/m.exec(text)?.[1]);
  }

  let ended = 0;
  async function costOfRevoking(count: number): Promise<Cost> {
    const revoked = nonces.slice(ended, ended + count);
    ended += count;
    await inParallel(count, 4, (index) =>
      issuer.identity.call("POST", `/credentials/revoke/${revoked[index]}`),
    );
    const before = await countRequests();
    await issuer.identity.publish();
    const start = performance.now();
    await waitFor(
      database,
      `${isSettled} and (select count(*) from gateway_voidings where is_done) = ${ended}`,
    );
    const seconds = (performance.now() - start) / 1000;
    return { requests: (await countRequests()) - before, seconds };
  }

  const beforeIdling = await countRequests();
  await sleep(IDLE_MS);
  const idle = { requests: (await countRequests()) - beforeIdling, seconds: 0 };
  const singles: Cost[] = [];
  while (singles.length < SINGLE_ROUNDS) singles.push(await costOfRevoking(1));
  const one = {
    requests: median(singles.map(({ requests }) => requests)),
    seconds: median(singles.map(({ seconds }) => seconds)),
  };
  const many = await costOfRevoking(MANY);
  await waitFor(database, `(select count(*) from gateway_followed where revoked_at is not null) = ${ended}`);
  await gateway.stop();
  return { idle, one, many };
}

async function run(): Promise<void> {
  console.error("Starting a local chain and PostgreSQL…");
  const postgres = await startLocalPostgres();
  cleanups.push(postgres.stop);
  const stack = await startSampleStack({ simulate: true });
  cleanups.push(stack.stop);
  const results = [];
  for (const followed of FOLLOWED) {
    console.error(`Following ${followed} credentials…`);
    results.push({ followed, ...(await measure(stack, postgres, followed)) });
  }
  const show = ({ requests, seconds }: Cost): string =>
    `${requests} status requests, ${seconds.toFixed(1)} s`;
  console.log(`After ${EARLIER_REVOCATIONS} earlier revocations, on ${machine}:`);
  for (const { followed, idle, one, many } of results) {
    console.log(`With ${followed} followed credentials
  an idle issuer       ${idle.requests} status requests in ${IDLE_MS / 1000} s
  one revocation       ${show(one)}, as the median of ${SINGLE_ROUNDS}
  ${MANY} in one state     ${show(many)}`);
  }
  if (flags.json) console.log(JSON.stringify(results));
}

await runAndEnd(run);
