// Times Veilgate's pool and js-iden3-auth's fullVerify on the same real logins, in turns.
import { parseArgs } from "node:util";
import { machine, median } from "../common.js";
import { prepareFullVerify, prepareVeilgate } from "./contenders.js";
import { loadLogins } from "./logins.js";
import { cpuPerLogin, type Workload } from "./measure.js";

const ROUNDS = 9;
const WARM_UP_ROUNDS = 2;
const CLIENTS = 128;

const { values: flags } = parseArgs({ options: { json: { type: "boolean" } } });
const logins = loadLogins();
const [ours, theirs] = [await prepareVeilgate(logins), await prepareFullVerify(logins)];

// fullVerify merges nothing, so a short queue costs it as much for each login as a long one.
const workloads: Workload[] = [
  { attempts: theirs, count: 8, clients: 1 },
  { attempts: ours, count: 64, clients: 1 },
  { attempts: theirs, count: 8, clients: 8 },
  { attempts: ours, count: 4 * CLIENTS, clients: CLIENTS },
];

const rounds: number[][] = [];
for (let round = 1 - WARM_UP_ROUNDS; round <= ROUNDS; round++) {
  console.error(round < 1 ? "Warming up…" : `Round ${round} of ${ROUNDS}…`);
  const times: number[] = [];
  for (const workload of workloads) times.push(await cpuPerLogin(workload));
  if (round >= 1) rounds.push(times);
}

function compare(first: number): {
  ratio: number;
  range: number[];
  fullVerifyMs: number;
  veilgateMs: number;
} {
  const pairs = rounds.map((times) => times.slice(first, first + 2));
  const ratios = pairs.map(([reference = 0, own = 0]) => reference / own);
  const floor = (value: number): number => Math.floor(value * 100) / 100;
  return {
    ratio: floor(median(ratios)),
    range: [Math.min(...ratios), Math.max(...ratios)].map(floor),
    fullVerifyMs: floor(median(pairs.map(([reference = 0]) => reference))),
    veilgateMs: floor(median(pairs.map(([, own = 0]) => own))),
  };
}

const cpu = { single: compare(0), loaded: compare(2) };
console.log(`CPU time for one login (authV2 and SigV2), median of ${ROUNDS} rounds, on ${machine}`);
for (const [name, { ratio, range, fullVerifyMs, veilgateMs }] of Object.entries(cpu)) {
  console.log(
    `${name}: fullVerify ${fullVerifyMs} ms, Veilgate ${veilgateMs} ms: ${ratio} times lower (${range.join(" to ")})`,
  );
}
if (flags.json)
  console.log(JSON.stringify({ single: cpu.single.ratio, loaded: cpu.loaded.ratio, cpu, machine }));
