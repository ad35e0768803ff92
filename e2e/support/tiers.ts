import { existsSync } from "node:fs";
import path from "node:path";

/** The files in `e2e/` that `npm test` runs. They need nothing but Node. Every other file there is left to `npm run test:full`. */
export const quickE2e = [
  "e2e/pins/**/*.test.ts",
  "e2e/manual.test.ts",
  "e2e/guide-ledger.test.ts",
  // Other people's vectors.
  "e2e/**/*vectors.test.ts",
  "e2e/verifier-*.test.ts",
  // Each route's journey, and one real proof.
  "e2e/journeys.test.ts",
  "e2e/admission.test.ts",
  "e2e/machine/route.test.ts",
  "e2e/unpatched-wallet.test.ts",
  "e2e/admission-real.test.ts",
];

/** Unit tests that `npm test` samples, and that `npm run test:full` runs again with every case. */
export const sampledTables = ["packages/devnet/src/simulator/conformance.test.ts"];

/** Unit tests that need a program besides Node, and so are left to `npm run test:full`. */
export const needPrograms = ["issuer/src/key-stores/key-stores.test.ts"];

// A file that was moved would otherwise leave its tier unnoticed.
for (const file of [...quickE2e, ...sampledTables, ...needPrograms].filter(
  (pattern) => !pattern.includes("*"),
)) {
  if (!existsSync(path.join(import.meta.dirname, "../..", file))) {
    throw new Error(`e2e/support/tiers.ts lists ${file}, which does not exist.`);
  }
}
