import type { CompiledQuery } from "@veilgate/protocol";
import { findUnmet, optionNamesOf, provedNames } from "@veilgate/protocol/internal/policy";
import { refuse } from "../checklist.js";

/** Refuses unless each `anyOf` is met, and gives the names that are proved. */
export function checkOptions(queries: readonly CompiledQuery[], answered: CompiledQuery[]): string[] {
  const proved = provedNames(queries, (query) => answered.includes(query));
  // Otherwise a holder could disclose a value, and leave out the condition beside it.
  const partial = answered.find(({ name }) => name !== undefined && !proved.includes(name));
  if (partial) refuse("PROOF_MISSING", `Only some of the proofs of ${partial.name} are given.`);
  const unmet = findUnmet(queries, proved);
  if (unmet) refuse("PROOF_MISSING", `None of these is proved: ${optionNamesOf(unmet).join(", ")}.`);
  return proved;
}
