import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { LongestFirst } from "./e2e/support/longest-first.js";

/** Loading and warming js-sdk, viem, the curves and PGlite takes seconds, so a worker keeps them between files. */
const sharedWorkers = { isolate: false, setupFiles: ["e2e/support/fresh-helpers.ts"] };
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
    projects: [
      project("e2e", 300_000, {
        ...sharedWorkers,
        setupFiles: [...sharedWorkers.setupFiles, "e2e/support/remember-poseidon.ts"],
        include: ["e2e/**/*.test.ts"],
      }),
      project("pairing", 60_000, { include: pairingTests }),
      project("unit", 60_000, {
        ...sharedWorkers,
        include: [
          "{packages/*,backend,on-chain-verification,server,issuer}/src/**/*.test.{ts,tsx}",
          "scripts/**/*.test.ts",
        ],
        exclude: ["**/node_modules/**", ...pairingTests],
      }),
    ],
  },
});
