// Times whole sign-ins at Veilgate's gateway on PostgreSQL, and at a minimal fullVerify server, in turns.
import { mkdir, writeFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { developmentVerificationKeys, type LocalStack, type WalletResponse } from "@veilgate/devnet";
import { startLocalPostgres } from "@veilgate/devnet/internal/postgres";
import { checkout, machine, median } from "../common.js";
import { query } from "../query.js";
import { startSampleStack } from "../sample-stack.js";
import { cleanups, folder, runAndEnd } from "../scratch.js";
import { megabytesOf, type Server, startServer } from "../servers.js";
import { overload } from "./overload.js";
import { type Load, scan, signInsPerSecond } from "./sign-ins.js";
import { keepOnlyStored, storeSessions } from "./stored-sessions.js";

const ROUNDS = 5;
const STORED = [1000, 100_000];
const OUR_LOAD = { count: 384, clients: 128 };

const { values: flags } = parseArgs({ options: { json: { type: "boolean" } } });

function keep<Part extends Pick<Server, "stop">>(part: Part): Part {
  cleanups.push(part.stop);
  return part;
}

async function start(script: string, env: Record<string, string | undefined>): Promise<Server> {
  return keep(await startServer(script, env, path.join(folder, `${cleanups.length}.log`)));
}

async function startPeers({ info }: LocalStack, request: object): Promise<Server[]> {
  for (const [circuitId, key] of Object.entries(developmentVerificationKeys())) {
    await mkdir(path.join(folder, circuitId));
    await writeFile(path.join(folder, circuitId, "verification_key.json"), JSON.stringify(key));
  }
  const PEER_SETTINGS = JSON.stringify({
    rpc: info.rpc,
    state: info.contracts.state,
    circuitsDir: folder,
    request,
  });
  const peers: Server[] = [];
  while (peers.length < availableParallelism())
    peers.push(await start(path.join(import.meta.dirname, "peer.js"), { PEER_SETTINGS }));
  return peers;
}

async function respondAll({ people }: LocalStack, request: object): Promise<WalletResponse[]> {
  const names = ["ada", "bo", "cy", "di"];
  // All are issued first, so that no proof rests on a state that a later credential has replaced.
  for (const holder of names)
    await people.issue({ holder, type: "KYCAgeCredential", fields: { birthday: "19960424" } });
  return Promise.all(
    names.map(async (name) => (await people.holder(name)).respond(request, { proofs: "simulated" })),
  );
}

async function run(): Promise<void> {
  console.error(
    "Starting a local chain, PostgreSQL and the servers. Proofs are simulated, under development keys…",
  );
  const postgres = keep(await startLocalPostgres());
  const stack = keep(await startSampleStack({ simulate: true }));
  const settings = {
    ...(await stack.gatewaySettings(folder)),
    PORT: "0",
    // Out of reach, so that requests are still counted.
    VEILGATE_REQUESTS_PER_MINUTE: "1000000",
    VEILGATE_SESSIONS_PER_MINUTE: "1000000",
  };
  const gateways: (Server & { database: string; stored: number })[] = [];
  for (const stored of STORED) {
    const database = await postgres.createDatabase();
    const script = path.join(checkout, "server/bin/veilgate-gateway.js");
    gateways.push({ ...(await start(script, { ...settings, DATABASE_URL: database })), database, stored });
  }
  const [{ url, database, pid }] = gateways as [(typeof gateways)[number]];
  const { request } = await scan(url);
  const responses = await respondAll(stack, request);
  const peers = await startPeers(stack, request);
  const loads: Load[] = [
    // fullVerify merges nothing, so it needs only enough clients to keep each process busy.
    { urls: peers.map((peer) => peer.url), count: 24 * peers.length, clients: 8 * peers.length },
    ...gateways.map((gateway) => ({ urls: [gateway.url], ...OUR_LOAD })),
  ];

  const rounds: number[][] = [];
  for (let round = 0; round <= ROUNDS; round++) {
    console.error(round === 0 ? "Warming up…" : `Round ${round} of ${ROUNDS}…`);
    const rates: number[] = [];
    // In both orders, so that none always follows the same one.
    for (const [index, load] of round % 2 ? [...loads.entries()].reverse() : loads.entries()) {
      rates[index] = await signInsPerSecond(load, responses);
    }
    console.error(`  ${rates.map((rate) => rate.toFixed(1)).join(", ")} a second`);
    for (const gateway of gateways) {
      if (round === 0) await storeSessions(gateway.database, gateway.stored);
      if ((await keepOnlyStored(gateway.database)) !== gateway.stored)
        throw new Error("Stored sessions were lost.");
    }
    if (round > 0) rounds.push(rates);
  }
  console.error("Overloading…");
  const overloaded = await overload(url, responses[0] as WalletResponse);
  const backends = await query<{ pid: number }>(
    database,
    "select pid from pg_stat_activity where pid <> pg_backend_pid()",
  );
  report(rounds, overloaded, {
    gateway: Math.max(
      await megabytesOf([pid], "VmHWM"),
      await megabytesOf(
        gateways.slice(1).map((each) => each.pid),
        "VmHWM",
      ),
    ),
    postgres: await megabytesOf(
      backends.map((backend) => backend.pid),
      "Pss",
    ),
    peer: await megabytesOf(
      peers.map((peer) => peer.pid),
      "VmHWM",
    ),
  });
}

function report(
  rounds: number[][],
  overloaded: Awaited<ReturnType<typeof overload>>,
  memoryMb: Record<string, number>,
): void {
  const trim = (value: number): number => Math.floor(value * 100) / 100;
  const [peer, gateway, gatewayFull] = [0, 1, 2].map((index) =>
    trim(median(rounds.map((rates) => rates[index] ?? 0))),
  );
  const ratios = rounds.map(([theirs = 0, ours = 0]) => trim(ours / theirs));
  const [ratio, range] = [median(ratios), [Math.min(...ratios), Math.max(...ratios)]];
  const storedCost = trim(median(rounds.map(([, few = 0, many = 0]) => few / many)));
  const { healthMs, busyMs, statuses, clients, seconds } = overloaded;
  console.log(`Whole sign-ins a second, median of ${ROUNDS} rounds, on ${machine}
fullVerify server ${peer}, Veilgate's gateway ${gateway}: ${ratio} times as many (${range.join(" to ")})
With ${STORED[1]} sessions stored ${gatewayFull}: a sign-in costs ${storedCost} of what it does with ${STORED[0]}
Memory in MB: gateway ${memoryMb.gateway} at its peak, PostgreSQL ${memoryMb.postgres}; fullVerify server ${memoryMb.peer}
With ${clients} clients posting false proofs for ${seconds} s, /health took ${healthMs.median} ms (99%: ${healthMs.p99}, most: ${healthMs.max})
Their answers, by status: ${JSON.stringify(statuses)}. A 503 took ${busyMs} ms`);
  const perSecond = { peer, gateway, gatewayFull };
  if (flags.json)
    console.log(
      JSON.stringify({ ratio, range, perSecond, storedCost, memoryMb, overload: overloaded, machine }),
    );
}

await runAndEnd(run);
