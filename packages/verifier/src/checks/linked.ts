import type { FrozenCondition, RequestedQuery } from "@veilgate/protocol";
import { hashLinkedCondition } from "@veilgate/protocol/internal/hashing";
import { refuse } from "../checklist.js";
import type { LinkedSignals } from "../wire/signals.js";
import { checkMerklized } from "./condition.js";
import { checkDisclosure, type Disclosed, subjectIn } from "./disclosure.js";
import type { Verification } from "./verification.js";

const MAX_KEPT_HASHES = 1024;

/** By content, since each session has its own copy of a query. Only a request, never a response, adds one. */
const keptHashes = new Map<string, bigint>();

/** Holds a linked proof to all of its query's conditions, and gives what it discloses. */
export function checkLinkedConditions(
  verification: Verification,
  query: RequestedQuery,
  signals: LinkedSignals,
  presentation: unknown,
): Disclosed | undefined {
  const disclosed = matchConditions(verification, query, signals)
    .filter(({ operator }) => operator === "$sd")
    .map(
      ({ field, output }) =>
        [field.name, checkDisclosure(verification, field, output, subjectIn(presentation))] as const,
    );
  return disclosed.length > 0 ? Object.fromEntries(disclosed) : undefined;
}

/** Gives the proof's output for each of the query's conditions, in the query's order. */
export function matchConditions(
  verification: Verification,
  query: RequestedQuery,
  signals: LinkedSignals,
): (Pick<FrozenCondition, "field" | "operator"> & { output: bigint })[] {
  verification.checklist.begin("It proves every condition asked for, and no other");
  checkMerklized(query, signals.merklized);
  // Wallets that keep a query in a map prove its conditions in any order.
  const unmatched: (bigint | undefined)[] = [...signals.conditionHashes];
  const matches = query.conditions.map((condition) => {
    const { field, operator } = condition;
    const index = unmatched.indexOf(hashOfCondition(query, condition));
    const output = signals.operatorOutputs[index];
    if (output === undefined) {
      const asked = operator === "$sd" ? "the disclosure of" : `${operator} on`;
      refuse(
        "CONDITIONS_MISMATCH",
        `The proof lacks ${asked} ${field.name}, with this type and these values.`,
      );
    }
    unmatched[index] = undefined;
    return { field, operator, output };
  });
  const filler = hashOfCondition(query);
  if (unmatched.some((hash) => hash !== undefined && hash !== filler)) {
    refuse("CONDITIONS_MISMATCH", "The proof has a condition that the query does not.");
  }
  return matches;
}

export function hashOfCondition(query: RequestedQuery, condition?: FrozenCondition): bigint {
  const { field, operator, values } = condition ?? {};
  const key = [query.schema, query.merklized, field?.slotIndex, field?.pathKey, operator, values].join(" ");
  let hash = keptHashes.get(key);
  if (hash === undefined) {
    hash = hashLinkedCondition(query, condition);
    if (keptHashes.size >= MAX_KEPT_HASHES) keptHashes.clear();
    keptHashes.set(key, hash);
  }
  return hash;
}
