import { simulatedCircuits } from "../simulator/circuits.js";
import { developmentVerificationKey } from "../simulator/development-keys.js";

/** The development keys of the circuits that the wallet simulates: the on-chain ones, or the others. */
export function simulatedKeys(
  route: "onChain" | "offChain",
  isSimulated: (circuitId: string) => boolean,
): Record<string, object> {
  const circuitIds = [...simulatedCircuits.keys()].filter(
    (circuitId) => circuitId.includes("OnChain") === (route === "onChain") && isSimulated(circuitId),
  );
  return Object.fromEntries(
    circuitIds.map((circuitId) => [circuitId, developmentVerificationKey(circuitId)]),
  );
}
