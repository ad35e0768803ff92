import { limits } from "../limits.js";
import type { PolicyEntry } from "../read/entry-shape.js";
import type { Place } from "../read/place.js";

/**
 * Refuses a policy's or a request's queries if they are past a limit, before any is compiled. `places` are the
 * entries' own, if some are inside an `anyOf`.
 */
export function checkSize(
  entries: (Pick<PolicyEntry, "query"> | undefined)[],
  place: Place,
  places?: Place[],
): void {
  const hint = "Each takes a wallet seconds to prove. Ask for less.";
  if (entries.length > limits.queries)
    throw place.error(`There are ${entries.length} queries, and the limit is ${limits.queries}.`, hint);
  const conditions = entries.reduce((sum, entry) => sum + countConditions(entry?.query.credentialSubject), 0);
  if (conditions > limits.conditions)
    throw place.error(`There are ${conditions} conditions, and the limit is ${limits.conditions}.`, hint);
  for (const [index, entry] of entries.entries()) {
    const issuers = entry?.query.allowedIssuers.length ?? 0;
    if (issuers <= limits.issuers) continue;
    throw (places?.[index] ?? place.at(index))
      .at("query", "allowedIssuers")
      .error(`There are ${issuers} issuers, and the limit is ${limits.issuers}.`, "List fewer.");
  }
}

/** A disclosure counts as one. */
export function countConditions(subject: PolicyEntry["query"]["credentialSubject"] = {}): number {
  return Object.values(subject).reduce((sum, test) => sum + Math.max(1, Object.keys(test).length), 0);
}
