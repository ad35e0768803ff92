// Counts the riscv64 instructions that the machine's bundles take for an input, beside a bare deroll echo's.
import { isDeepStrictEqual, parseArgs } from "node:util";
import { developmentVerificationKeys } from "@veilgate/devnet";
import { median } from "../common.js";
import { echoBackend, guardedEcho, sampleBackend } from "./backends.js";
import { type Backend, runInGuest } from "./guest.js";
import { CIRCUIT, callSteps, proofSteps, requestOf, type Step } from "./steps.js";

const PARTS = ["echo", "input", "guard", "proof"];
const { values: flags } = parseArgs({
  options: {
    json: { type: "boolean" },
    each: { type: "boolean" },
    only: { type: "string", default: PARTS.join() },
    people: { type: "string", default: "300" },
  },
});
const parts = flags.only.split(",");
if (!parts.every((part) => PARTS.includes(part))) throw new Error(`--only takes some of ${PARTS}.`);
if (!/^[1-9]\d*$/.test(flags.people)) throw new Error("--people takes a whole number, 1 or more.");
const PROOFS = 8;

/** Millions of instructions. */
interface Counts {
  start: number;
  of(kind: Step["kind"]): number[];
}

/** Throws unless each step is accepted with its one notice. */
async function count(backend: Backend, steps: Step[]): Promise<Counts> {
  const { start, handled } = await runInGuest(backend, steps.map(requestOf));
  for (const [index, { kind, notice }] of steps.entries()) {
    if (flags.each) console.log(`${index} ${kind} ${handled[index]?.instructions.toFixed()}`);
    const calls = handled[index]?.calls;
    const expected = [
      { route: "/notice", body: { payload: notice } },
      { route: "/finish", body: { status: "accept" } },
    ];
    if (!isDeepStrictEqual(calls, expected))
      throw new Error(
        `Input ${index}, ${kind}, gave ${JSON.stringify(calls)}, and not the notice ${notice}.`,
      );
  }
  return {
    start: start / 1e6,
    of: (kind) =>
      handled.flatMap(({ instructions }, index) => (steps[index]?.kind === kind ? instructions / 1e6 : [])),
  };
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;

const sample = await sampleBackend();
const echoed = (step: Step): Step => ({ ...step, notice: step.payload });
const steps = callSteps(Number(flags.people));
const result: Record<string, number> = {};

function show(field: string, value: number, meaning: string): void {
  result[field] = Number(value.toPrecision(4));
  console.log(`${field.padEnd(12)} ${String(result[field]).padStart(8)}  ${meaning}`);
}

console.log("Millions of instructions, but for the ratios:");
if (parts.includes("echo")) {
  const counts = await count(await echoBackend(), steps.filter(({ kind }) => kind === "call").map(echoed));
  show("echoStart", counts.start, "the echo's start");
  show("echo", mean(counts.of("call")), `a call to the echo, as the mean of ${flags.people}`);
}
if (parts.includes("input")) {
  const counts = await count(sample, steps);
  show("start", counts.start, "the sample dApp's start");
  show("firstInput", mean(counts.of("setPolicy")), "its first input");
  show("attestation", mean(counts.of("attest")), "an attestation");
  show("call", mean(counts.of("call")), "a guarded call");
  if (result.echo) show("input", mean(counts.of("call")) / result.echo, "that over the echo's");
}
if (parts.includes("guard")) {
  const counts = await count(
    await guardedEcho(),
    steps.map((step) => (step.kind === "call" ? echoed(step) : step)),
  );
  show("guardStart", counts.start, "the start of the guard, and of the echo behind it");
  show("guardedEcho", mean(counts.of("call")), "a call through the guard, with the echo's own work");
  if (result.echo) show("guard", mean(counts.of("call")) / result.echo, "that over the bare echo's");
}
if (parts.includes("proof")) {
  const keys = JSON.stringify({ [CIRCUIT]: developmentVerificationKeys()[CIRCUIT] });
  const counts = await count(
    { ...sample, env: { ...sample.env, VEILGATE_DEVELOPMENT_KEYS: keys } },
    proofSteps(PROOFS),
  );
  const [first = Number.NaN, ...later] = counts.of("proof");
  show("setRules", Math.max(...counts.of("setRules")), "the rules of one query, as the most of three");
  show("firstProof", first, "the first proof");
  show("proof", median(later), `a later proof, as the median of ${later.length}`);
}
if (flags.json) console.log(JSON.stringify(result));
