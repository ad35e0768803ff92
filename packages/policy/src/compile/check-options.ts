import type { VeilgateError } from "@veilgate/protocol";
import { MAX_OPTIONS, routeOf } from "@veilgate/protocol/internal/policy";
import type { ListedEntry } from "./list-entries.js";
import type { PlacedQuery } from "./placed-query.js";

/** What is wrong with a policy's names and alternatives, as they are written. */
export function findOptionFaults(listed: ListedEntry[]): VeilgateError[] {
  const named = listed.filter(({ entry }) => entry?.name !== undefined);
  return named.flatMap(({ entry, place }, index) => {
    const { name, anyOf, params, query } = entry ?? {};
    const errors: VeilgateError[] = [];
    const refuse = (keys: string[], message: string, hint: string): void =>
      void errors.push(place.at(...keys).error(message, hint));
    const first = named.find((other) => other.entry?.name === name);
    if (first?.entry !== entry)
      refuse(
        ["name"],
        `The name ${name} is already used on line ${first?.place.line}.`,
        "Give each its own.",
      );
    if (index === MAX_OPTIONS) {
      refuse(
        ["name"],
        `There are ${named.length} names, and the limit is ${MAX_OPTIONS}.`,
        "Split the policy. Or join alternatives that differ only in an issuer or a value, by a list.",
      );
    }
    if (!anyOf) return errors;
    if (Object.values(params ?? {}).some(Boolean)) {
      refuse(
        ["params"],
        "An alternative can't give a nullifier: a person who meets two would have two nullifiers.",
        "Put params on a query outside anyOf, which everyone proves.",
      );
    }
    if (
      query?.groupId &&
      listed.some((other) => other.entry !== entry && other.entry?.query.groupId === query.groupId)
    ) {
      refuse(
        ["query", "groupId"],
        `The alternative ${name} shares its group, and a wallet proves a group only from a credential that meets all of it.`,
        "Leave groupId out, and repeat in the alternative the conditions that must hold of its credential.",
      );
    }
    return errors;
  });
}

/** Neither the gateway nor the gate's verifier sees the other's proofs, so neither could tell that none was given. */
export function findSplitAlternatives(placed: PlacedQuery[]): VeilgateError[] {
  return placed.flatMap(({ query, place }) => {
    const first = placed.find((other) => other.query.anyOf === query.anyOf)?.query;
    if (!query.anyOf || !first || routeOf(first) === routeOf(query)) return [];
    return place.error(
      `The alternative ${query.name} is on the route ${routeOf(query)}, and ${first.name} on ${routeOf(first)}. Neither route sees the other's proofs, so neither can enforce this anyOf.`,
      "Give all of its alternatives one route: write route beside anyOf.",
    );
  });
}
