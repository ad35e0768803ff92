import { distance } from "fastest-levenshtein";

/** " Did you mean X?", if one of `choices` is a slip away from what was typed; otherwise nothing. */
export function didYouMean(typed: unknown, choices: readonly string[]): string {
  const meant = findMeant(typed, choices);
  return meant === undefined ? "" : ` Did you mean ${meant}?`;
}

/** The choice that is a slip away from what was typed, if there is one. */
export function findMeant(typed: unknown, choices: readonly string[]): string | undefined {
  if (typeof typed !== "string" || typed.length > 100) return undefined;
  const distanceTo = (choice: string): number => distance(typed.toLowerCase(), choice.toLowerCase());
  const [closest] = choices.toSorted((one, other) => distanceTo(one) - distanceTo(other));
  // Two letters that have changed places are two edits.
  const allowance = typed.length < 4 ? 1 : Math.max(2, Math.floor(typed.length / 3));
  return closest !== undefined && distanceTo(closest) <= allowance ? closest : undefined;
}
