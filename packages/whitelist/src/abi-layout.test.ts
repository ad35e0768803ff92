import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { bytesToHex, concat, encodeAbiParameters, parseAbiParameters, toHex, zeroAddress } from "viem";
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

/** What a script prints within the machine's heap. */
function runInSmallHeap(script: string) {
  const imports = `import { decodeCall } from ${JSON.stringify(new URL("../dist/calls.js", import.meta.url))};
    import { decodeDeposit, portalsV1 } from "@veilgate/protocol";`;
  const options = ["--max-old-space-size=48", "--input-type=module"];
  return String(
    execFileSync(process.execPath, options, { input: imports + script, cwd: import.meta.dirname }),
  );
}

test("a call whose thousand offsets share one value is refused within the machine's heap", () => {
  const payload = concat(["0x12345678", words(32, 1000, ...Array(1000).fill(32_000), 32_000)]);
  const script = `const item = { name: "store", inputs: [{ type: "bytes[]" }] };
    console.log(decodeCall(item, "${payload}" + "ab".repeat(32_000)).code);`;
  expect(runInSmallHeap(script)).toBe("INPUT_MALFORMED\n");
});

test("within that heap, the largest call of Rollups v1.5 is refused, and its largest deposit is read", () => {
  const [most, allowed] = [2 ** 21 - 1024, 2 ** 18 - 96];
  const callOf = (length) => `"${concat(["0x12345678", words(32, length)])}" + "ab".repeat(${length})`;
  const deposit = concat([zeroAddress, zeroAddress, words(7, 64, 96, 0, most)]);
  const script = `const item = { name: "store", inputs: [{ type: "bytes" }] };
    console.log(decodeCall(item, ${callOf(allowed)}).args[0].length);
    console.log(decodeCall(item, ${callOf(most)}).message);
    console.log(decodeDeposit(portalsV1.erc721, "${deposit}" + "ab".repeat(${most})).execLayerData.length);`;
  expect(runInSmallHeap(script).trim().split("\n")).toEqual([
    `${2 + 2 * allowed}`,
    "A call to store may have at most 262144 bytes.",
    `${2 + 2 * most}`,
  ]);
});
