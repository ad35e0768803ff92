import type { CompiledQuery } from "@veilgate/protocol";
import type { QueryEntry } from "../read/entry-shape.js";
import type { Place } from "../read/place.js";

/** An entry, and where it is written. Several may come from one place. */
export interface PlacedEntry {
  entry: QueryEntry;
  place: Place;
}

export interface PlacedQuery extends PlacedEntry {
  query: CompiledQuery;
}
