import { circuits, MAX_MACHINE_QUERIES, type Route } from "@veilgate/protocol";
import type { PolicyEntry } from "./entry-shape.js";
import type { Place } from "./place.js";

/** The policy's own `route`. One entry in the machine takes the whole policy there. */
export function routeOfPolicy(
  route: Route | undefined,
  entries: (PolicyEntry | undefined)[],
): Route | undefined {
  return entries.some((entry) => entry?.route === "machine") ? "machine" : route;
}

/** Gives an entry its policy's route, unless it says otherwise. In the machine it may not. */
export function withRoute(entry: PolicyEntry, route: Route | undefined, place: Place): PolicyEntry {
  if (route !== "machine") return entry.route || entry.circuitId ? entry : { ...entry, route };
  if (entry.route === "offChain" || (entry.circuitId && circuits[entry.circuitId].route === "offChain")) {
    throw place
      .at(entry.circuitId ? "circuitId" : "route")
      .error(
        "The backend verifies all of this policy or none of it, and takes no off-chain or linked circuit.",
        "Give this query route: machine and no circuitId, or move it to another policy.",
      );
  }
  return { ...entry, route };
}

export function checkMachineSize(count: number, place: Place): void {
  if (count <= MAX_MACHINE_QUERIES) return;
  throw place.error(
    `The backend verifies at most ${MAX_MACHINE_QUERIES} proofs at once, and this policy needs ${count}.`,
    "Each condition takes a proof. Drop some, or use route: offChain.",
  );
}
