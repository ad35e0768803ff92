// Times the whitelist's inputs at 1,000 and at 1,000,000 admissions, in turns, and weighs its memory.
import { parseArgs } from "node:util";
import { machine, median } from "../common.js";
import { fillWhitelist } from "./filled-whitelist.js";

const [FEW, MANY] = [1000, 1_000_000];
const ROUNDS = 41;
const WARM_UP_ROUNDS = 10;
const INPUTS_OF_EACH_KIND = 100;
const NO_LIMIT = Number.MAX_SAFE_INTEGER;

function liveBytes(): number {
  if (!globalThis.gc) throw new Error("Run it with node --expose-gc.");
  // Buffers are given back only by a later collection than the one that finds them dead.
  for (let pass = 0; pass < 3; pass++) globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const { values: flags } = parseArgs({ options: { json: { type: "boolean" } } });
console.error("Filling a whitelist to its default limit…");
const { admissions: capacity } = fillWhitelist(MANY);
const peakMbAtCapacity = Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);

console.error(`Filling one with ${MANY} admissions…`);
const before = liveBytes();
const large = fillWhitelist(MANY, NO_LIMIT);
const bytes = Math.ceil((liveBytes() - before) / large.admissions);

const rounds: [few: number, many: number][] = [];
for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
  // A new one each time, since the inputs add to it.
  const few = await fillWhitelist(FEW).timeInputs(INPUTS_OF_EACH_KIND);
  const many = await large.timeInputs(INPUTS_OF_EACH_KIND);
  if (round >= 0) rounds.push([few, many]);
}
const ratio = Math.ceil(100 * median(rounds.map(([few, many]) => many / few))) / 100;
const microseconds = [0, 1].map((index) => Math.round(median(rounds.map((times) => times[index] ?? 0))));

console.log(`Median of ${ROUNDS} rounds, on ${machine}
An input takes ${microseconds[0]} µs at ${FEW} admissions, and ${microseconds[1]} µs at ${MANY}: a ratio of ${ratio}
An admission takes ${bytes} bytes, with its nullifier and watermarks
The default limit takes ${capacity} of them, and the process then peaks at ${peakMbAtCapacity} MB`);
if (flags.json)
  console.log(JSON.stringify({ ratio, bytes, microseconds, capacity, peakMbAtCapacity, machine }));
