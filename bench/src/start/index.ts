// Times `npm start` in a built checkout, from the call until every service is ready.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { checkout, machine, median } from "../common.js";

const ROUNDS = 5;
const TARGET_SECONDS = 20;

async function timeStart(): Promise<number> {
  const began = performance.now();
  const child = spawn("npm", ["start"], {
    cwd: checkout,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = once(child, "close");
  // It has a process group of its own, which Ctrl-C doesn't reach.
  const stop = (): unknown => child.pid && process.kill(-child.pid, "SIGINT");
  process.once("SIGINT", stop);
  child.once("close", () => process.off("SIGINT", stop));
  for await (const line of createInterface(child.stdout)) {
    if (!line.startsWith("Ready in")) continue;
    const seconds = (performance.now() - began) / 1000;
    stop();
    await ended;
    return seconds;
  }
  throw new Error("npm start ended before it was ready. Run it to see why.");
}

// The first may have to create the gateway's database.
await timeStart();
const times: number[] = [];
for (let round = 0; round < ROUNDS; round++) times.push(await timeStart());
console.log(`On ${machine}, npm start is ready in ${median(times).toFixed(1)} s (median of ${ROUNDS}).`);
console.log(
  `The slowest took ${Math.max(...times).toFixed(1)} s; the target is ${TARGET_SECONDS} s at most.`,
);
