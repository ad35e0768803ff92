import { readFile } from "node:fs/promises";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { hasVectors, vectorsFolder } from "../../../../e2e/support/vectors.js";
import { freezeQuery, toWalletQuery } from "../policy/frozen-query.js";
import type { CompiledCondition, CompiledField, CompiledQuery } from "../policy/policy.js";
import { toV2Statement } from "./circuit-query.js";
import { XSD } from "./field.js";
import { hashV2Statement } from "./query-hashes.js";

const NOW = Date.parse("2026-06-15T12:00:00Z") / 1000;
const birthday: CompiledField = { name: "birthday", datatype: `${XSD}integer`, pathKey: 77n, slotIndex: 0 };
const born: CompiledField = { ...birthday, name: "born", datatype: `${XSD}dateTime` };
const common = { allowedIssuers: ["*"], context: "https://veilgate.example/context", type: "Person" };

function query(conditions: CompiledCondition[], changes: Partial<CompiledQuery> = {}): CompiledQuery {
  return {
    ...common,
    subjectTitle: "Test",
    circuitId: "credentialAtomicQuerySigV2",
    schema: 5n,
    merklized: true,
    skipClaimRevocationCheck: false,
    conditions,
    ...changes,
  };
}

describe("freezeQuery", () => {
  it.each([
    [birthday, 20080616, 20080616n],
    [born, "2008-06-16T00:00:00.000Z", 1_213_574_400_000_000_000n],
  ])("turns $minAge into a cut-off (%#)", (field, operand, value) => {
    expect(freezeQuery(query([{ field, operator: "$minAge", years: 18 }]), NOW).conditions).toEqual([
      { field, operator: "$lt", operand, values: [value] },
    ]);
  });

  it("refuses a dateTime cut-off before 1970, which a child would meet", () => {
    const freeze = (field: CompiledField, years: number): unknown =>
      freezeQuery(query([{ field, operator: "$minAge", years }]), NOW).conditions[0]?.operand;
    expect(freeze(born, 56)).toBe("1970-06-16T00:00:00.000Z");
    expect(() => freeze(born, 57)).toThrow(
      expect.objectContaining({ code: "POLICY_INVALID", field: "born" }),
    );
    expect(freeze(birthday, 57)).toBe(19690616);
  });
});

describe("toWalletQuery", () => {
  it("writes conditions, an operand of 0 and a disclosure", () => {
    const conditions: CompiledCondition[] = [
      { field: birthday, operator: "$gt", operand: 0, values: [0n] },
      { field: birthday, operator: "$nin", operand: [1, 2], values: [1n, 2n] },
      { field: born, operator: "$sd", values: [] },
    ];
    expect(toWalletQuery(freezeQuery(query(conditions), NOW))).toStrictEqual({
      ...common,
      credentialSubject: { birthday: { $gt: 0, $nin: [1, 2] }, born: {} },
    });
  });

  it("leaves credentialSubject out for possession, and passes on a skipped revocation check", () => {
    const frozen = freezeQuery(query([], { skipClaimRevocationCheck: true }), NOW);
    expect(toWalletQuery(frozen)).toStrictEqual({ ...common, skipClaimRevocationCheck: true });
  });
});

it.each([
  [true, birthday, { slotIndex: 0n, claimPathKey: 77n, claimPathNotExists: 0n }],
  [
    false,
    { ...birthday, pathKey: 0n, slotIndex: 3 },
    { slotIndex: 3n, claimPathKey: 0n, claimPathNotExists: 1n },
  ],
])("locates the field in a statement when merklized is %s", (merklized, field, location) => {
  const frozen = freezeQuery(
    query([{ field, operator: "$ne", operand: 9, values: [9n] }], { merklized }),
    NOW,
  );
  expect(toV2Statement(frozen)).toEqual({ schema: 5n, operator: 6n, values: [9n], ...location });
});

describe.runIf(hasVectors)("hashV2Statement", () => {
  const read = async (name: string) =>
    JSON.parse(await readFile(path.join(vectorsFolder, "circuits", `${name}.json`), "utf8"));

  it.each(["credentialAtomicQuerySigV2OnChain", "credentialAtomicQueryMTPV2OnChain"])(
    "equals the signal that %s computes",
    async (circuit) => {
      const position = (await read("signals"))[circuit].indexOf("circuitQueryHash");
      let checked = 0;
      for (const { inputs, publicSignals } of await read(circuit)) {
        if (!inputs || !publicSignals) continue;
        const hash = hashV2Statement({
          schema: BigInt(inputs.claimSchema),
          slotIndex: BigInt(inputs.slotIndex),
          operator: BigInt(inputs.operator),
          claimPathKey: BigInt(inputs.claimPathKey),
          claimPathNotExists: BigInt(inputs.claimPathNotExists),
          values: inputs.value.map(BigInt),
        });
        expect(String(hash)).toBe(publicSignals[position]);
        checked += 1;
      }
      expect(checked).toBeGreaterThan(0);
    },
  );
});
