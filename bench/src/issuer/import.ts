// The time of `veilgate issuer import` for 1,000 people and for 10,000, and a run that is killed half way.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { parseArgs } from "node:util";
import { startLocalPostgres } from "@veilgate/devnet/internal/postgres";
import pg from "pg";
import { checkout, machine, median } from "../common.js";
import { startSampleStack } from "../sample-stack.js";
import { cleanups, folder, runAndEnd } from "../scratch.js";
import { type BenchedIssuer, startIssuer } from "./benched-issuer.js";

const [SMALL, LARGE, ROUNDS] = [1000, 10_000, 3];
const [LIST, LINKS] = [path.join(folder, "members.csv"), path.join(folder, "links.csv")];

const { values: flags } = parseArgs({ options: { json: { type: "boolean" } } });

async function writeList(prefix: string, count: number): Promise<void> {
  const rows = Array.from({ length: count }, (_, index) => {
    const birthday = new Date(Date.UTC(1950, 0, 1 + index)).toISOString().slice(0, 10);
    return `${prefix}-${index},member${index}@veilgate.example,${birthday}\n`;
  });
  await writeFile(LIST, `reference,email,birthday\n${rows.join("")}`);
}

/** Gives the command's seconds. With `killAt`, it is killed once it has printed that. */
async function runImport({ url, auth }: BenchedIssuer, killAt?: string): Promise<number> {
  const start = performance.now();
  const command = ["issuer", "import", LIST, "--type", "KYCAgeCredential", "--out", LINKS, "--url", url];
  const child = spawn(process.execPath, [path.join(checkout, "packages/cli/bin/veilgate.js"), ...command], {
    env: { VEILGATE_ISSUER_AUTH: auth },
    stdio: ["ignore", "ignore", "pipe"],
  });
  let said = "";
  child.stderr.on("data", (text) => {
    said += text;
    if (killAt && said.includes(killAt)) child.kill("SIGKILL");
  });
  const [code, signal] = await once(child, "close");
  if (killAt ? signal !== "SIGKILL" : code !== 0) throw new Error(`The import ended with ${code}: ${said}`);
  return (performance.now() - start) / 1000;
}

async function countLinks(): Promise<number> {
  return new Set((await readFile(LINKS, "utf8")).match(/invitation=\w+/g)).size;
}

async function measure(issuer: BenchedIssuer, prefix: string, count: number): Promise<number> {
  await writeList(prefix, count);
  const seconds = await runImport(issuer);
  if ((await countLinks()) !== count) throw new Error(`The file lacks some of its ${count} links.`);
  return seconds;
}

async function listInvitations({ database }: BenchedIssuer): Promise<Set<string>> {
  const client = new pg.Client(database);
  await client.connect();
  const { rows } = await client.query("select id from issuer_invitations").finally(() => client.end());
  return new Set(rows.map(({ id }) => id));
}

/** Gives how many people the killed run had invited. */
async function killAndResume(issuer: BenchedIssuer): Promise<number> {
  const before = (await listInvitations(issuer)).size;
  await writeList("killed", LARGE);
  await runImport(issuer, "Applying: 5,000");
  const atKill = await listInvitations(issuer);
  await runImport(issuer);
  const after = await listInvitations(issuer);
  if (
    after.size !== before + LARGE ||
    (await countLinks()) !== LARGE ||
    [...atKill].some((id) => !after.has(id))
  )
    throw new Error("After the kill, somebody was invited twice or not at all.");
  return atKill.size - before;
}

async function run(): Promise<void> {
  console.error("Starting a local chain, PostgreSQL and an issuer…");
  const postgres = await startLocalPostgres();
  cleanups.push(postgres.stop);
  const stack = await startSampleStack();
  cleanups.push(stack.stop);
  const issuer = await startIssuer(stack, postgres);
  await measure(issuer, "warm", SMALL);
  const rounds: { small: number; large: number }[] = [];
  for (let round = 1; round <= ROUNDS; round++) {
    console.error(`Round ${round} of ${ROUNDS}…`);
    rounds.push({
      small: await measure(issuer, `small${round}`, SMALL),
      large: await measure(issuer, `large${round}`, LARGE),
    });
  }
  const middle = (of: (round: (typeof rounds)[number]) => number): number =>
    Number(median(rounds.map(of)).toFixed(1));
  const result = {
    small: middle(({ small }) => small),
    large: middle(({ large }) => large),
    ratio: middle(({ small, large }) => large / small),
    killedAt: await killAndResume(issuer),
  };
  console.log(`Importing, as the median of ${ROUNDS} rounds, on ${machine}:
  1,000 people    ${result.small} s
  10,000 people   ${result.large} s: ${result.ratio} times as long
A run that was killed after ${result.killedAt} of 10,000 went on, and invited nobody twice.`);
  if (flags.json) console.log(JSON.stringify(result));
}

await runAndEnd(run);
