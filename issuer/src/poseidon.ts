import { loadMcl, type Poseidon, poseidonOn } from "@veilgate/verifier/internal";

export type { Poseidon };

let loading: Promise<Poseidon> | undefined;

/** The process's Poseidon on mcl. It is shared, so that each width's constants are derived once. */
export function loadPoseidon(): Promise<Poseidon> {
  loading ??= loadMcl().then(poseidonOn);
  return loading;
}
