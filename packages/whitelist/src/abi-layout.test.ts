import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { bytesToHex, concat, encodeAbiParameters, parseAbiParameters, toHex } from "viem";
import { expect, test } from "vitest";
import { hasCanonicalLayout } from "./abi-layout.js";

const words = (...numbers) => concat(numbers.map((number) => toHex(number, { size: 32 })));

const { type } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("uint8", "bytes1", "bytes", "string"),
    fc.tuple(tie("type"), fc.constantFrom("[]", "[2]")).map((parts) => parts.join("")),
    fc.array(tie("type"), { minLength: 1, maxLength: 3 }).map((types) => `(${types})`),
  ),
}));

function valuesOf(parameter) {
  const [, type, length] = /^(.*)\[(\d*)\]$/.exec(parameter.type) ?? [];
  if (type)
    return fc.array(valuesOf({ ...parameter, type }), { minLength: +length, maxLength: +length || 3 });
  if (parameter.components) return fc.tuple(...parameter.components.map(valuesOf));
  const bytes = fc.uint8Array({ maxLength: 70, size: "max" }).map((each) => bytesToHex(each));
  return { uint8: fc.nat(255), bytes1: fc.constant("0x01"), bytes, string: fc.string() }[parameter.type];
}

test("whatever viem encodes has the layout, and no longer or shorter encoding has", () => {
  const calls = fc.array(type, { minLength: 1, maxLength: 3 }).chain((types) => {
    const parameters = parseAbiParameters(types.join());
    return fc.tuple(fc.constant(parameters), fc.tuple(...parameters.map(valuesOf)));
  });
  fc.assert(
    fc.property(calls, ([parameters, values]) => {
      const encoded = encodeAbiParameters(parameters, values);
      const tried = [encoded, `${encoded}00`, encoded.slice(0, -2), encoded.slice(0, -64)];
      expect(tried.map((each) => hasCanonicalLayout(parameters, each))).toEqual([true, false, false, false]);
    }),
    { seed: 21, numRuns: 300 },
  );
});

test.each([
  ["two offsets to one value", words(32, 2, 64, 64, 0, 0)],
  ["values out of order", words(32, 2, 96, 64, 0, 0)],
  ["a count that no payload could hold", words(32, 2n ** 255n)],
])("a list with %s has not", (_, encoded) => {
  expect(hasCanonicalLayout(parseAbiParameters("bytes[]"), encoded)).toBe(false);
});

test("a call whose thousand offsets share one value is refused within the machine's heap", () => {
  const payload = concat(["0x12345678", words(32, 1000, ...Array(1000).fill(32_000), 32_000)]);
  const script = `import { decodeCall } from ${JSON.stringify(new URL("../dist/calls.js", import.meta.url))};
    const item = { name: "store", inputs: [{ type: "bytes[]" }] };
    console.log(decodeCall(item, "${payload}" + "ab".repeat(32_000)).code);`;
  const options = ["--max-old-space-size=48", "--input-type=module"];
  expect(String(execFileSync(process.execPath, options, { input: script }))).toBe("INPUT_MALFORMED\n");
});
