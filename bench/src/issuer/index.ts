// Credentials a second: Veilgate's issuer over HTTP on PostgreSQL, beside js-sdk in memory.
import { randomBytes } from "node:crypto";
import { parseArgs } from "node:util";
import type { LocalStack } from "@veilgate/devnet";
import { didOfAccount } from "@veilgate/devnet/internal";
import { type LocalPostgres, startLocalPostgres } from "@veilgate/devnet/internal/postgres";
import { toHex } from "viem";
import { inParallel, machine, median } from "../common.js";
import { call, dropConnections } from "../http.js";
import { startOwnIssuer } from "../own-issuer.js";
import { startSampleStack } from "../sample-stack.js";
import { cleanups, runAndEnd } from "../scratch.js";
import { createPeer, type Request } from "./peer.js";
import { fillWithCopies } from "./stored-credentials.js";

const STORED = 10_000;
const ROUNDS = 5;
const CLIENTS = 8;
const PER_ROUND = { ours: 100, peer: 10 };

interface BenchedIssuer {
  database: string;
  issue(request: Request): Promise<unknown>;
  publish(): Promise<void>;
  count(): Promise<number>;
}

const { values: flags } = parseArgs({ options: { json: { type: "boolean" } } });

async function startIssuer(stack: LocalStack, postgres: LocalPostgres): Promise<BenchedIssuer> {
  const { url, auth, database, identity } = await startOwnIssuer(stack, postgres);
  return {
    database,
    issue: (request) =>
      call(`${url}/v2/identities/${identity.did}/credentials`, {
        basic: auth,
        body: JSON.stringify(request),
      }),
    publish: identity.publish,
    count: async () =>
      (await identity.call<{ meta: { total: number } }>("GET", "/credentials?page=1&max_results=1")).meta
        .total,
  };
}

/** Credentials a second, each to a subject of its own. */
async function measure(issue: BenchedIssuer["issue"], count: number, clients: number): Promise<number> {
  const requests = Array.from({ length: count }, (_, index) => ({
    credentialSchema: "https://veilgate.example/schemas/kyc-age-v1.json",
    type: "KYCAgeCredential",
    credentialSubject: { id: didOfAccount(toHex(randomBytes(20))), birthday: 19_000_101 + index * 10_000 },
  }));
  dropConnections();
  const start = performance.now();
  await inParallel(count, clients, (index) => issue(requests[index] as Request));
  return count / ((performance.now() - start) / 1000);
}

async function run(): Promise<void> {
  console.error("Starting a local chain, PostgreSQL and two issuers…");
  const postgres = await startLocalPostgres();
  cleanups.push(postgres.stop);
  const stack = await startSampleStack();
  cleanups.push(stack.stop);
  const [fresh, full] = [await startIssuer(stack, postgres), await startIssuer(stack, postgres)];
  const peer = await createPeer(stack.info);

  console.error(`Storing ${STORED} credentials in one, and publishing them…`);
  await measure(full.issue, 1, 1);
  await fillWithCopies(full.database, STORED);
  const start = performance.now();
  await full.publish();
  const publishSeconds = (performance.now() - start) / 1000;

  const rounds: Record<"peer" | "ours" | "stored" | "single", number>[] = [];
  for (let round = 0; round <= ROUNDS; round++) {
    console.error(round === 0 ? "Warming up…" : `Round ${round} of ${ROUNDS}…`);
    rounds.push({
      peer: await measure(peer, PER_ROUND.peer, 1),
      ours: await measure(fresh.issue, PER_ROUND.ours, CLIENTS),
      stored: await measure(full.issue, PER_ROUND.ours, CLIENTS),
      single: await measure(fresh.issue, PER_ROUND.peer, 1),
    });
  }
  const counts = [await fresh.count(), await full.count()];
  const expected = [
    rounds.length * (PER_ROUND.ours + PER_ROUND.peer),
    STORED + rounds.length * PER_ROUND.ours,
  ];
  if (counts.join() !== expected.join())
    throw new Error(`${counts} credentials are stored, and not ${expected}.`);

  const middle = (of: (round: (typeof rounds)[number]) => number): number =>
    Number(median(rounds.slice(1).map(of)).toFixed(2));
  const result = {
    ratio: middle(({ ours, peer }) => ours / peer),
    storedRatio: middle(({ stored, ours }) => stored / ours),
    ...Object.fromEntries(
      (["peer", "ours", "stored", "single"] as const).map((name) => [name, middle((round) => round[name])]),
    ),
    ratios: rounds.slice(1).map(({ ours, peer }) => Number((ours / peer).toFixed(1))),
    publishSeconds: Number(publishSeconds.toFixed(1)),
  };
  console.log(`Credentials a second, as the median of ${ROUNDS} rounds, on ${machine}:
  js-sdk's issueCredential, in memory     ${middle(({ peer }) => peer)}
  Veilgate, over HTTP and committed       ${middle(({ ours }) => ours)}: ${result.ratio} times as many (${result.ratios.join(", ")})
  with one client                         ${middle(({ single }) => single)}
  with 10,000 stored                      ${middle(({ stored }) => stored)}: ${result.storedRatio} of that rate
Publishing those 10,000 took ${result.publishSeconds} s.`);
  if (flags.json) console.log(JSON.stringify(result));
}

await runAndEnd(run);
