import { describeChanges } from "./changes.js";
import { impliesPolicy } from "./implication.js";
import { decodeConditions } from "./stored-text.js";

export interface ConditionsComparison {
  /** What differs, in words. It is empty if nothing does. */
  changes: string[];
  /** True only if everyone who was admitted under `before` provably meets `after`, as when the two are equal. */
  isLooser: boolean;
}

/** Compares two texts of `encodeConditions`. One that can't be read is a change, and never a looser one. */
export function compareConditions(before: string, after: string): ConditionsComparison {
  const [earlier, later] = [decodeConditions(before), decodeConditions(after)];
  if (!earlier || !later)
    return { changes: [`the ${earlier ? "new" : "earlier"} conditions can't be read`], isLooser: false };
  if (before === after) return { changes: [], isLooser: true };
  const changes = describeChanges(earlier, later);
  return {
    changes: changes.length > 0 ? changes : ["other conditions must now be about one credential"],
    isLooser: impliesPolicy(earlier, later),
  };
}
