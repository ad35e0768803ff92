import type { PairingEngine, StatementFault } from "../groth16/statement.js";

/**
 * Merges fewer groups at once while false proofs keep coming. Bisecting a batch that is full of them costs
 * several times what checking each alone does, and anyone can send them.
 */
export function adaptToFalseProofs(engine: PairingEngine): PairingEngine {
  let room = Number.POSITIVE_INFINITY;
  return {
    check(groups) {
      const faults: (StatementFault | undefined)[] = [];
      while (faults.length < groups.length) {
        const some = engine.check(groups.slice(faults.length, faults.length + room));
        const falseCount = some.filter((fault) => fault?.reason === "pairing").length;
        if (falseCount > 0) room = Math.ceil(some.length / (falseCount + 1));
        else if (some.length === room) room *= 2;
        faults.push(...some);
      }
      return faults;
    },
  };
}
