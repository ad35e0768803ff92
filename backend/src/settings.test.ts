import { expect, test } from "vitest";
import { readSettings } from "./settings.js";

const gate = "0x5FbDB2315678afecb367f032d93F642f64180aa3";
const defaults = { rollupUrl: "http://127.0.0.1:5004", gate, policy: "adult" };

test("only the gate is required, in any letter case", () => {
  expect(readSettings({ VEILGATE_GATE_ADDRESS: ` ${gate.toUpperCase()}\n` })).toEqual(defaults);
});

test("an empty setting counts as unset", () => {
  const env = { VEILGATE_GATE_ADDRESS: gate, VEILGATE_POLICY: "", ROLLUP_HTTP_SERVER_URL: "" };
  expect(readSettings(env)).toEqual(defaults);
});

test("a policy's name may have 64 bytes", () => {
  const policy = "é".repeat(32);
  expect(readSettings({ VEILGATE_GATE_ADDRESS: gate, VEILGATE_POLICY: policy }).policy).toBe(policy);
});

test.each([
  ["VEILGATE_GATE_ADDRESS", undefined],
  ["VEILGATE_GATE_ADDRESS", gate.slice(0, -1)],
  ["VEILGATE_GATE_ADDRESS", `0x${"0".repeat(40)}`],
  ["ROLLUP_HTTP_SERVER_URL", "localhost:5004"],
  ["ROLLUP_HTTP_SERVER_URL", "http://"],
  ["VEILGATE_POLICY", `${"é".repeat(32)}x`],
])("%s can't be %j", (field, value) => {
  expect(() => readSettings({ VEILGATE_GATE_ADDRESS: gate, [field]: value })).toThrow(
    expect.objectContaining({ code: "SETTING_INVALID", field, message: expect.stringContaining(field) }),
  );
});
