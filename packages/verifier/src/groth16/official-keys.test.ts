import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { officialKeys } from "../index.js";
import { createPairingEngine } from "./engine.js";

const room = path.resolve(import.meta.dirname, "../..");

it("can prepare all 17 official keys", async () => {
  const generator = [1n, 2n] as const;
  const unsigned = { a: generator, b: [generator, generator], c: generator, signals: [] } as const;
  const groups = Object.keys(officialKeys).map((circuitId) => [{ ...unsigned, circuitId }]);
  const engine = await createPairingEngine();
  expect(engine.check(groups)).toEqual(Array(17).fill({ index: 0, reason: "signal-count" }));
});

it("is not built from a key that differs from its pinned hash", () => {
  const folder = mkdtempSync(path.join(tmpdir(), "veilgate-keys-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const circuits = path.join(folder, "node_modules/@iden3/js-iden3-auth/circuits");
  cpSync(path.join(room, "node_modules/@iden3/js-iden3-auth/circuits"), circuits, { recursive: true });
  const script = path.join(folder, "scripts/generate-keys.mjs");
  cpSync(path.join(room, "scripts/generate-keys.js"), script);
  expect(spawnSync(process.execPath, [script]).status).toBe(0);

  const file = path.join(circuits, "authV3/verification_key.json");
  writeFileSync(file, readFileSync(file, "utf8").replace('"1"', '"2"'));
  const { status, stderr } = spawnSync(process.execPath, [script], { encoding: "utf8" });
  expect(status).toBe(1);
  expect(stderr).toContain(`${path.join("authV3", "verification_key.json")} has the SHA-256`);
});
