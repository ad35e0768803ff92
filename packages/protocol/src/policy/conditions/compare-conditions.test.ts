import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FIELD_ORDER, XSD } from "../../iden3/field.js";
import { INTEGER_CEILINGS } from "../as-written.js";
import { compareConditions } from "./compare-conditions.js";
import { encodeConditions } from "./stored-text.js";

const FIELDS = ["a", "b"];
const TODAY = 4;
/** Values on each side of every operand below. Undefined is a field that the credential lacks. */
const VALUES = [undefined, -2, -1, 0, 1, 2, 3, 4, 5];

const number = fc.integer({ min: 0, max: 3 });
const member = fc.integer({ min: -1, max: 3 });
const test = fc.oneof(
  fc.tuple(fc.constantFrom("$lt", "$lte", "$gt", "$gte", "$minAge"), number),
  fc.tuple(fc.constantFrom("$eq", "$ne"), member),
  fc.tuple(fc.constantFrom("$in", "$nin"), fc.array(member, { minLength: 1, maxLength: 3 })),
  fc.tuple(
    fc.constantFrom("$between", "$nonbetween"),
    fc.tuple(number, number).map((ends) => ends.toSorted()),
  ),
  fc.tuple(fc.constant("$exists"), fc.boolean()),
  fc.constant(["$sd"]),
);
const seldom = (value, usual) => fc.constantFrom(usual, usual, usual, value);
const queryParts = {
  type: seldom("Other", "Person"),
  issuers: fc.constantFrom(["x"], ["x"], ["y"], ["x", "y"], ["*"]),
  tests: fc.array(fc.tuple(fc.constantFrom(...FIELDS), test, fc.boolean()), { maxLength: 2 }),
  optional: seldom(true, undefined),
  skip: seldom(true, false),
  proofType: seldom("BJJSignature2021", undefined),
  groupId: fc.constantFrom(undefined, 1),
};
const query = fc.record(queryParts);
const queries = fc.array(query, { minLength: 1, maxLength: 3 });
/** One part of one query is drawn again, since two policies drawn apart seldom imply each other. */
const edit = fc.oneof(
  ...Object.entries(queryParts).map(([key, part]) => fc.record({ [key]: part })),
  fc.record({ tests: queryParts.tests }),
);
const pairs = fc.oneof(
  fc.tuple(queries, queries),
  fc
    .tuple(queries, fc.nat(), edit)
    .map(([all, at, change]) => [all, all.with(at % all.length, { ...all[at % all.length], ...change })]),
  fc
    .tuple(query, fc.array(test, { minLength: 1, maxLength: 2 }), test, fc.boolean(), fc.boolean())
    .map(([base, known, wanted, one, other]) => [
      [{ ...base, optional: undefined, tests: known.map((each) => ["a", each, one]) }],
      [{ ...base, optional: undefined, tests: [["a", wanted, other]] }],
    ]),
);

function compiledCondition([name, [operator, operand], isBounded]) {
  const field = { name, datatype: `${XSD}integer`, pathKey: BigInt(FIELDS.indexOf(name) + 1), slotIndex: 0 };
  if (operator === "$minAge") return { field, operator, years: operand };
  if (!isBounded || !operator.startsWith("$gt")) return { field, operator, operand, values: [] };
  const ceiling = INTEGER_CEILINGS[operand % 2 ? "number" : "text"];
  const range = operator === "$gt" ? [operand + 1, ceiling] : [operand, ceiling - 1n];
  return { field, operator: "$between", operand: range.map(String), values: [] };
}

function compiled(all) {
  return {
    name: "p",
    validFor: 60,
    queries: all.map(({ issuers, tests, skip, ...rest }) => ({
      ...rest,
      circuitId: "credentialAtomicQueryV3",
      context: "c",
      schema: 1n,
      allowedIssuers: issuers,
      skipClaimRevocationCheck: skip,
      conditions: tests.map(compiledCondition),
    })),
  };
}

/** What the circuits do: they compare without sign, and an absent field meets only `$exists: false`. */
function holds({ operator, operand, years }, value, today) {
  if (operator === "$exists") return operand === (value !== undefined);
  if (value === undefined) return false;
  if (operator === "$sd") return true;
  const element = (each) => (BigInt(each) + FIELD_ORDER) % FIELD_ORDER;
  const own = element(value);
  if (operator === "$minAge") return own < today - years;
  const list = [operand].flat().map(element);
  const [first, second] = list;
  return {
    $eq: own === first,
    $ne: own !== first,
    $lt: own < first,
    $lte: own <= first,
    $gt: own > first,
    $gte: own >= first,
    $in: list.includes(own),
    $nin: !list.includes(own),
    $between: own >= first && own <= second,
    $nonbetween: own < first || own > second,
  }[operator];
}

const CREDENTIALS = ["Person", "Other"].flatMap((type) =>
  ["x", "y", "z"].flatMap((issuer) =>
    [true, false].flatMap((isRevoked) =>
      [true, false].flatMap((isSigned) =>
        VALUES.flatMap((a) => VALUES.map((b) => ({ type, issuer, isRevoked, isSigned, a, b }))),
      ),
    ),
  ),
);

/** For each credential that the policy needs, those that would do. */
function choicesOf({ queries: all }, today) {
  const required = all.filter(({ optional }) => !optional);
  const needs = required.map((one) => (one.groupId ? required.filter(({ groupId }) => groupId) : [one]));
  const meets = (credential, each) =>
    credential.type === each.type &&
    ["*", credential.issuer].some((issuer) => each.allowedIssuers.includes(issuer)) &&
    (each.skipClaimRevocationCheck || !credential.isRevoked) &&
    (!each.proofType || credential.isSigned) &&
    each.conditions.every((condition) => holds(condition, credential[condition.field.name], today));
  return needs.map((group) =>
    CREDENTIALS.filter((credential) => group.every((each) => meets(credential, each))),
  );
}

describe("compareConditions", () => {
  it("calls a policy looser only if no wallet meets the earlier one and fails it", () => {
    let looser = 0;
    fc.assert(
      fc.property(pairs, fc.constantFrom(TODAY, TODAY + 3), (pair, today) => {
        const [before, after] = pair.map(compiled);
        const texts = [before, after].map(encodeConditions);
        const { isLooser, changes } = compareConditions(...texts);
        expect(changes.length === 0).toBe(texts[0] === texts[1]);
        if (!isLooser) return;
        looser += Number(changes.length > 0);
        const held = choicesOf(before, today);
        for (const wanted of choicesOf(after, today).map((each) => new Set(each))) {
          const canAvoid = held.every((choices) => choices.some((credential) => !wanted.has(credential)));
          expect(canAvoid).toBe(false);
        }
      }),
      { numRuns: 1500, seed: 1 },
    );
    expect(looser).toBeGreaterThan(150);
  });

  it("gives the same text in any order, and finds it equal to itself", () => {
    fc.assert(
      fc.property(queries, (all) => {
        const reversed = all.map((each) => ({ ...each, tests: each.tests.toReversed() })).toReversed();
        const [text, other] = [all, reversed].map(compiled).map(encodeConditions);
        expect(other).toBe(text);
        expect(compareConditions(text, other)).toEqual({ changes: [], isLooser: true });
      }),
      { seed: 1 },
    );
  });

  const good = '[1,0,["Person","c","x"],[[0,1,"s",[2],0,["a","k","i","$eq",1]]]]';
  it.each([
    ['"s"', "Person: its pinned context now defines another type"],
    ['"k"', "a of Person: its pinned context now defines another field"],
  ])("sees that a context has changed under its URL: %s", (tag, change) => {
    expect(compareConditions(good, good.replace(tag, '"other"'))).toEqual({
      changes: [change],
      isLooser: false,
    });
  });

  it.each([
    "",
    "null",
    "{}",
    "[1,0,[]]",
    good.replace("[1,", "[2,"),
    good.replace("$eq", "$like"),
    good.replace('"i"', '"z"'),
    good.replace("[2],0", "[7],0"),
    good.replace("[2],0", "[2],64"),
    good.replace("[1,0,", "[1,2,"),
    good.slice(0, -1),
  ])("takes the unreadable %j for a change that is not looser", (text) => {
    expect(compareConditions(good, good).isLooser).toBe(true);
    expect(compareConditions(text, good)).toEqual({
      changes: ["the earlier conditions can't be read"],
      isLooser: false,
    });
    expect(compareConditions(good, text)).toEqual({
      changes: ["the new conditions can't be read"],
      isLooser: false,
    });
  });
});
