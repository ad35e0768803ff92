import type { FrozenCondition, RequestedQuery } from "@veilgate/protocol";
import { hashLinkedCondition } from "@veilgate/protocol/internal/hashing";
import { refuse } from "../checklist.js";
import type { LinkedSignals } from "../wire/signals.js";
import { checkMerklized } from "./condition.js";
import { checkDisclosure, type Disclosed } from "./disclosure.js";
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
  verification.checklist.begin("It proves every condition asked for, and no other");
  checkMerklized(query, signals.merklized);
  // Wallets that keep a query in a map prove its conditions in any order.
  const unmatched: (bigint | undefined)[] = [...signals.conditionHashes];
  const matches = query.conditions.map((condition) => {
    const { field, operator } = condition;
    const index = unmatched.indexOf(hashOf(query, condition));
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
  const filler = hashOf(query);
  if (unmatched.some((hash) => hash !== undefined && hash !== filler)) {
    refuse("CONDITIONS_MISMATCH", "The proof has a condition that the query does not.");
  }

  const disclosed = matches
    .filter(({ operator }) => operator === "$sd")
    .map(
      ({ field, output }) =>
        [field.name, checkDisclosure(verification, field, output, presentation)] as const,
    );
  return disclosed.length > 0 ? Object.fromEntries(disclosed) : undefined;
}

function hashOf(query: RequestedQuery, condition?: FrozenCondition): bigint {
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
