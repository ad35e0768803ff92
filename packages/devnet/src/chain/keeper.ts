// Runs anvil as tether.ts runs a command, and keeps the chain in a file. It is a process of its own, so that it can save
// the last block however its parent ends. anvil's own --state writes in place, and a kill would leave half a file.
import { spawn } from "node:child_process";
import { renameSync, rmSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";

const LEAST_PAUSE_MS = 100;
/** A save takes longer as the chain grows, so the pause after it grows too. */
const PAUSE_PER_SAVE = 4;

const [file = "", command = "", ...args] = process.argv.slice(2);
writeFileSync(`${file}.pid`, String(process.pid));
const anvil = spawn(command, args, { stdio: ["ignore", "pipe", "inherit"], windowsHide: true });
let url: string | undefined;
let [hasNewBlock, isEnding] = [false, false];

process.on("exit", () => {
  anvil.kill("SIGKILL");
  rmSync(`${file}.pid`, { force: true });
});
anvil.on("exit", (code) => process.exit(code ?? 1));
// The parent may be gone.
for (const output of [process.stdout, process.stderr]) output.on("error", () => undefined);
const end = (): boolean => (isEnding = true);
process.on("SIGTERM", end).on("SIGINT", end);
process.stdin.on("close", end).resume();
createInterface({ input: anvil.stdout }).on("line", (line) => {
  url ??= /^Listening on (\S+)/.exec(line)?.[1];
  if (line.includes("Block Number:")) hasNewBlock = true;
  process.stdout.write(`${line}\n`);
});

async function ask(method: string): Promise<string> {
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params: [] });
  const answer = await fetch(`http://${url}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body,
  });
  return ((await answer.json()) as { result: string }).result;
}

/** Gives false if a block came meanwhile, since the dump may then have half of it. */
async function save(): Promise<boolean> {
  const block = await ask("eth_blockNumber");
  const dump = await ask("anvil_dumpState");
  if (block !== (await ask("eth_blockNumber"))) return false;
  writeFileSync(`${file}.draft`, gunzipSync(Buffer.from(dump.slice(2), "hex")), { flush: true });
  renameSync(`${file}.draft`, file);
  return true;
}

for (let dueAt = 0; !isEnding; await sleep(20)) {
  if (!hasNewBlock || performance.now() < dueAt) continue;
  const start = performance.now();
  hasNewBlock = false;
  if (!(await save())) hasNewBlock = true;
  dueAt = performance.now() + Math.max(LEAST_PAUSE_MS, PAUSE_PER_SAVE * (performance.now() - start));
}
while (url && !(await save()));
anvil.kill("SIGKILL");
