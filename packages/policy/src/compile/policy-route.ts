import type { Route } from "@veilgate/protocol";
import { MAX_MACHINE_QUERIES } from "@veilgate/protocol/internal/gate";
import { circuits } from "@veilgate/protocol/internal/iden3";
import type { PolicyEntry } from "../read/entry-shape.js";
import type { Place } from "../read/place.js";

/** One entry in the machine takes the whole policy there. */
export function isInMachine(route: Route | undefined, entries: (PolicyEntry | undefined)[]): boolean {
  return route === "machine" || entries.some((entry) => entry?.route === "machine");
}

/** Gives an entry its policy's route, unless it says otherwise. */
export function withDefaultRoute(entry: PolicyEntry, route: Route | undefined): PolicyEntry {
  return entry.route || entry.circuitId ? entry : { ...entry, route };
}

/** Throws for an entry that can't go there. */
export function intoMachine(entry: PolicyEntry, place: Place): PolicyEntry {
  if (entry.route === "offChain" || (entry.circuitId && circuits[entry.circuitId].route === "offChain")) {
    throw place
      .at(entry.circuitId ? "circuitId" : "route")
      .error(
        "The backend verifies all of this policy or none of it, and takes no off-chain or linked circuit.",
        "Give this query route: machine and no circuitId, or move it to another policy.",
      );
  }
  return { ...entry, route: "machine" };
}

export function checkMachineSize(count: number, place: Place): void {
  if (count <= MAX_MACHINE_QUERIES) return;
  throw place.error(
    `The backend verifies at most ${MAX_MACHINE_QUERIES} proofs at once, and this policy needs ${count}.`,
    "Each condition takes a proof. Drop some, or use route: offChain.",
  );
}
