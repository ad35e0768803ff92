import { readFileSync } from "node:fs";
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import binaryen from "binaryen";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PRODUCTS } from "../../scripts/mcl-products.js";
import { BASE_FIELD_ORDER } from "../wire/proof.js";

function readWasm(file: string) {
  const [base64] = readFileSync(new URL(file, import.meta.url), "utf8").match(/AGFzbQ[\w+/]+=*/);
  return binaryen.readBinary(Buffer.from(base64, "base64"));
}
const theirs = readWasm("../../node_modules/mcl-wasm/dist/mcl_c.js");
const ours = readWasm("../generated/mcl-wasm.ts");

test("our build of mcl has no under-aligned access, which would trap in the machine", () => {
  // The text format names an access's alignment only where it is less than its width.
  const underAligned = (wasm) => wasm.emitText().match(/ align=\d/g)?.length ?? 0;
  expect(underAligned(theirs)).toBeGreaterThan(0);
  expect(underAligned(ours)).toBe(0);
});

for (const [name, { index }] of Object.entries(PRODUCTS)) theirs.addFunctionExport(`${index}`, name);
const builds = [theirs, ours].map((wasm) => {
  const memory = new WebAssembly.Memory({ initial: 32 });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(wasm.emitBinary()), {
    env: { memory },
  });
  return { exports, bytes: Buffer.from(memory.buffer) };
});

const [RESULT, X, Y, P] = [1, 2, 3, 4].map((slot) => 31 * 2 ** 16 + slot * 128);
const R = 2n ** 256n;

/** What each build leaves at `pointers[0]`, in 64 bytes. */
function run(name: string, pointers: number[], memory: Record<number, bigint>) {
  return builds.map(({ exports, bytes }) => {
    for (const [at, value] of Object.entries({ [RESULT]: 0n, ...memory }))
      bytes.set(Buffer.from(value.toString(16).padStart(128, "0"), "hex").reverse(), Number(at));
    exports[name](...pointers);
    return BigInt(
      `0x${Buffer.from(bytes.subarray(pointers[0], pointers[0] + 64))
        .reverse()
        .toString("hex")}`,
    );
  });
}

/** Most limbs are at an edge, where a lost carry shows. */
const limb = fc.oneof(
  fc.constantFrom(0n, 1n, 2n ** 31n, 2n ** 32n - 2n, 2n ** 32n - 1n),
  fc.constant(2n ** 32n - 1n),
  fc.bigInt(0n, 2n ** 32n - 1n),
);
const ofLimbs = (count: number) =>
  fc
    .array(limb, { minLength: count, maxLength: count })
    .map((limbs) => limbs.reduce((sum, each) => (sum << 32n) + each));
const check = (property) => fc.assert(property, { seed: 1, numRuns: 2000 });

test("mulPre gives what mcl's does", () => {
  check(
    fc.property(ofLimbs(8), ofLimbs(8), (x, y) => {
      expect(run("mulPre", [RESULT, X, Y], { [X]: x, [Y]: y })).toEqual([x * y, x * y]);
    }),
  );
});

describe.each([BASE_FIELD_ORDER, FIELD_ORDER])("modulo %s", (p) => {
  // An odd number's order modulo 2^32 divides 2^30.
  let inverse = 1n;
  for (let bit = 0; bit < 30; bit++) inverse = (inverse * inverse * p) % 2n ** 32n;
  const modulus = { [P - 4]: (p << 32n) + 2n ** 32n - inverse };
  /** mcl multiplies sums that it has not reduced. */
  const operand = fc.oneof(
    fc.constantFrom(0n, 1n, p - 1n, p, 2n * p - 1n),
    ofLimbs(8).map((x) => x >> 1n),
  );

  test("modRed gives what mcl's does, even past the range in which that is a reduction", () => {
    const nearP = fc.constantFrom(p - 1n, p, p + 1n).map((high) => high * R);
    check(
      fc.property(
        fc.oneof(
          nearP,
          ofLimbs(16),
          ofLimbs(16).map((wide) => wide % (p * R)),
        ),
        (wide) => {
          const [expected, found] = run("modRed", [RESULT, X, P], { ...modulus, [X]: wide });
          expect(found).toBe(expected);
          if (wide < p * R) expect([(found * R) % p, found < p]).toEqual([wide % p, true]);
        },
      ),
    );
  });

  test("mulMont gives what mcl's does, even in the place of an operand", () => {
    check(
      fc.property(operand, operand, fc.constantFrom(RESULT, X, Y), (x, y, to) => {
        const [expected, found] = run("mulMont", [to, X, Y, P], { ...modulus, [X]: x, [Y]: y });
        expect(found).toBe(expected);
        expect((found * R) % p).toBe((x * y) % p);
      }),
    );
  });
});
