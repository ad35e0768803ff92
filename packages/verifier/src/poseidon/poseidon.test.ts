import { createHash } from "node:crypto";
import { Poseidon } from "@iden3/js-crypto";
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { describe, expect, it } from "vitest";
import { loadMcl } from "../groth16/mcl.js";
import { poseidonOn } from "./poseidon.js";

const mcl = await loadMcl();
const poseidon = poseidonOn(mcl);
const seeded = (seed: string) => BigInt(`0x${createHash("sha256").update(seed).digest("hex")}`) % FIELD_ORDER;

describe("poseidonOn", () => {
  it.each(Array.from({ length: 16 }, (_, index) => index + 1))(
    "agrees with js-crypto on %i inputs",
    (length) => {
      const cases = [Array(length).fill(0n), Array(length).fill(FIELD_ORDER - 1n)];
      for (let seed = 0; seed < 6; seed++)
        cases.push(Array.from({ length }, (_, at) => seeded(`${seed} ${at}`)));
      expect(cases.map(poseidon)).toEqual(cases.map((inputs) => Poseidon.hash(inputs)));
    },
  );

  it.each([
    ["no input", [], "1 to 16 inputs, and got 0"],
    ["17 inputs", Array(17).fill(1n), "1 to 16 inputs, and got 17"],
    ["the field's order", [1n, FIELD_ORDER], "outside the field"],
    ["a negative number", [-1n], "outside the field"],
  ])("refuses %s, as js-crypto does", (_, inputs, message) => {
    expect(() => Poseidon.hash(inputs)).toThrow();
    expect(() => poseidon(inputs)).toThrow(message);
  });

  it("hashes alike after another user of the instance has grown its memory", () => {
    const before = poseidon([1n, 2n]);
    const size = mcl.wasmMemory.buffer.byteLength;
    mcl._malloc(size);
    expect(mcl.wasmMemory.buffer.byteLength).toBeGreaterThan(size);
    expect(poseidon([1n, 2n])).toBe(before);
  });
});
