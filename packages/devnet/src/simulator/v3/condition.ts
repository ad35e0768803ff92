import type { Operator } from "@veilgate/protocol";
import { FIELD_ORDER, MAX_QUERY_VALUES, operatorCodes } from "@veilgate/protocol/internal/iden3";
import type { InputReader } from "../inputs.js";
import { demand } from "../rules.js";
import type { Claim } from "./claim.js";
import { excludes, includes, type MerklePath, readPath } from "./merkle.js";

/** One test of one field of a claim, with the holder's evidence for that field. */
export interface Condition {
  operator: bigint;
  slotIndex: bigint;
  claimPathKey: bigint;
  /** Every slot, used or not. */
  values: bigint[];
  valueArraySize: bigint;
  pathValue: bigint;
  path: MerklePath;
}

interface Test {
  /** How many values it takes; "list" is 1 to 64. */
  size: bigint | "list";
  holds(field: bigint, values: bigint[]): boolean;
}

const tests: Record<Operator, Test> = {
  $noop: { size: 0n, holds: () => true },
  $sd: { size: 0n, holds: () => true },
  $eq: { size: 1n, holds: (field, [value]) => field === value },
  $ne: { size: 1n, holds: (field, [value]) => field !== value },
  $lt: { size: 1n, holds: (field, [value = 0n]) => field < value },
  $gt: { size: 1n, holds: (field, [value = 0n]) => field > value },
  $lte: { size: 1n, holds: (field, [value = 0n]) => field <= value },
  $gte: { size: 1n, holds: (field, [value = 0n]) => field >= value },
  $in: { size: "list", holds: (field, values) => values.includes(field) },
  $nin: { size: "list", holds: (field, values) => !values.includes(field) },
  $between: { size: 2n, holds: (field, [low = 0n, high = 0n]) => low <= field && field <= high },
  $nonbetween: { size: 2n, holds: (field, [low = 0n, high = 0n]) => field < low || high < field },
  // The document's path decides this one.
  $exists: { size: 1n, holds: (_field, [value]) => value === 0n || value === 1n },
};

const operators = new Map(
  (Object.keys(tests) as Operator[]).map((operator) => [BigInt(operatorCodes[operator]), operator]),
);

// The circuits compare the size with 65 in 8 bits, which lets these through. A negative one is an empty list.
const LOWEST_SIZE = -191n;
const HIGHEST_SIZE = 320n;

export function readCondition(inputs: InputReader, documentLevels: number): Condition {
  return {
    operator: inputs.one("operator"),
    slotIndex: inputs.one("slotIndex"),
    claimPathKey: inputs.one("claimPathKey"),
    values: inputs.list("value", MAX_QUERY_VALUES),
    valueArraySize: inputs.one("valueArraySize"),
    pathValue: inputs.one("claimPathValue"),
    path: readPath(inputs, "claimPathMtp", documentLevels),
  };
}

/** Gives the field if the condition discloses it, and otherwise 0. A linked query's `$noop` is a blank. */
export function demandCondition(claim: Claim, condition: Condition, { linked = false } = {}): bigint {
  const { valueArraySize, values } = condition;
  const operator = operators.get(condition.operator);
  demand(operator !== undefined, "the operator is a known one");
  demand(condition.slotIndex < 8n, "the slot index is below 8");
  const size = valueArraySize > FIELD_ORDER / 2n ? valueArraySize - FIELD_ORDER : valueArraySize;
  demand(LOWEST_SIZE <= size && size <= HIGHEST_SIZE, "the number of values is in range");
  if (operator === "$noop" && linked) return 0n;

  const test = tests[operator];
  const sizeFits = test.size === "list" ? size !== 0n && size <= MAX_QUERY_VALUES : size === test.size;
  demand(sizeFits, `the number of values suits ${operator}`);
  if (operator === "$noop") return 0n;

  const field = findField(claim, condition, operator);
  demand(test.holds(field, values.slice(0, Math.max(0, Number(size)))), `the field meets ${operator}`);
  return operator === "$sd" ? field : 0n;
}

function findField({ documentRoot, slots }: Claim, condition: Condition, operator: Operator): bigint {
  const { path, claimPathKey, pathValue } = condition;
  if (documentRoot === undefined) {
    demand(operator !== "$exists", "$exists is asked of a merklized credential");
    return slots[Number(condition.slotIndex)] ?? 0n;
  }
  if (operator === "$exists" && condition.values[0] === 0n) {
    demand(excludes(documentRoot, path, claimPathKey), "the field is absent from the credential");
  } else {
    demand(includes(documentRoot, path, claimPathKey, pathValue), "the field is in the credential");
  }
  return pathValue;
}
