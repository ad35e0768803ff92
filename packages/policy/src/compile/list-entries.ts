import type { Route } from "@veilgate/protocol";
import type { PolicyEntry } from "../read/entry-shape.js";
import type { Place } from "../read/place.js";

/** An entry is undefined where it was too malformed to read. */
type Readable = PolicyEntry | undefined;

/** An item of a policy's `queries`. */
export type Item = Readable | AnyOf;

interface AnyOf {
  anyOf: Readable[];
  route?: Route | undefined;
}

export interface ListedEntry {
  entry: Readable;
  place: Place;
}

/** A policy's entries, with each `anyOf` replaced by its alternatives. `place` is that of `queries`. */
export function listEntries(items: Item[], place: Place): ListedEntry[] {
  // They are numbered by their names, so that reordering a file changes no digest.
  const firstNames = items.filter(hasAlternatives).map(firstNameOf).sort();
  return items.flatMap((item, index): ListedEntry[] => {
    if (!hasAlternatives(item)) return [{ entry: item, place: place.at(index) }];
    const anyOf = firstNames.indexOf(firstNameOf(item)) + 1;
    return item.anyOf.map((entry, position) => ({
      entry: entry && { ...entry, route: entry.route ?? item.route, optional: true, anyOf },
      place: place.at(index, "anyOf", position),
    }));
  });
}

function hasAlternatives(item: Item): item is AnyOf {
  return Array.isArray(item?.anyOf);
}

function firstNameOf({ anyOf }: AnyOf): string | undefined {
  return anyOf.map((entry) => entry?.name).sort()[0];
}
