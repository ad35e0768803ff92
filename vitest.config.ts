import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { LongestFirst } from "./e2e/support/longest-first.js";
import { needPrograms, quickE2e, sampledTables } from "./e2e/support/tiers.js";

/** Loading and warming js-sdk, viem, the curves and PGlite takes seconds, so a worker keeps them between files. */
const sharedWorkers = {
  isolate: false,
  setupFiles: ["e2e/support/patient-compiler.cjs", "e2e/support/fresh-helpers.ts"],
};
const e2eWorkers = {
  ...sharedWorkers,
  setupFiles: [...sharedWorkers.setupFiles, "e2e/support/remember-poseidon.ts"],
};
const TESTS = "**/*.test.{ts,tsx}";
/** Installed, built and hidden files, and the starter, whose tests run in a project made from it. */
const notOurs = ["**/{node_modules,dist,out,.*}/**", "packages/cli/starter/**"];
/** Their fixtures change the settings of mcl, of which a process has one. */
const pairingTests = ["packages/verifier/src/{groth16,pool}/*.test.ts"];

function project(name: string, timeout: number, options: object) {
  const server = { deps: { external: [/\/dist\//] } };
  // A poll ends as soon as it holds, and the default of a second is too short for a busy machine.
  const expect = { poll: { timeout: 30_000 } };
  return { test: { name, server, expect, testTimeout: timeout, hookTimeout: timeout, ...options } };
}

export default defineConfig({
  test: {
    // A real proof takes about a gigabyte. More workers than cores are no faster.
    maxWorkers: Math.min(4, availableParallelism()),
    sequence: { sequencer: LongestFirst },
    // `npm run test:full` runs the project "full", and `npm test` runs the others.
    projects: [
      project("e2e", 300_000, { ...e2eWorkers, include: quickE2e }),
      project("full", 300_000, {
        ...e2eWorkers,
        include: [`e2e/${TESTS}`, ...sampledTables, ...needPrograms],
        exclude: [...notOurs, ...quickE2e],
        env: { VEILGATE_ALL_CASES: "1" },
      }),
      project("pairing", 60_000, { include: pairingTests }),
      project("unit", 60_000, {
        ...sharedWorkers,
        include: [TESTS],
        exclude: [...notOurs, "e2e/**", ...pairingTests, ...needPrograms],
      }),
    ],
  },
});
