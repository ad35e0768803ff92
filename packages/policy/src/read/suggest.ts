import { distance } from "fastest-levenshtein";

const MAX_TYPED = 100;
const MAX_LISTED = 40;

/** " Did you mean X?", if one of `choices` is a slip away from what was typed; otherwise nothing. */
export function didYouMean(typed: unknown, choices: readonly string[]): string {
  const meant = findMeant(typed, choices);
  return meant === undefined ? "" : ` Did you mean ${meant}?`;
}

/** The choice that is a slip away from what was typed, if there is one. */
export function findMeant(typed: unknown, choices: readonly string[]): string | undefined {
  if (typeof typed !== "string" || typed.length > MAX_TYPED) return undefined;
  const closest = findNearest(typed, choices);
  // Two letters that have changed places are two edits.
  const allowance = typed.length < 4 ? 1 : Math.max(2, Math.floor(typed.length / 3));
  return closest !== undefined && distanceBetween(typed, closest) <= allowance ? closest : undefined;
}

/** The choice that is most like what was typed, however far off that is. */
export function findNearest(typed: string, choices: readonly string[]): string | undefined {
  const distances = choices.map((choice) => distanceBetween(typed, choice));
  return choices[distances.indexOf(distances.reduce((least, each) => Math.min(least, each), Infinity))];
}

function distanceBetween(one: string, other: string): number {
  return distance(one.slice(0, MAX_TYPED).toLowerCase(), other.slice(0, 2 * MAX_TYPED).toLowerCase());
}

/** Lists names for a hint, which stays short however many there are. */
export function listSome(names: readonly string[]): string {
  const rest = names.length - MAX_LISTED;
  return `${names.slice(0, MAX_LISTED).join(", ")}${rest > 0 ? ` and ${rest} more` : ""}`;
}
