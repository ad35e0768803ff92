import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { officialKeys } from "../generated/official-keys.js";
import { culpritsAmong } from "./bisect.js";
import { Equation, type LoadedProof } from "./equation.js";
import { Heap } from "./heap.js";
import { KeyRing } from "./key-ring.js";
import { G1_SIZE, G2_SIZE, loadMcl, type Mcl } from "./mcl.js";
import { PointWriter } from "./points.js";
import type { PairingEngine, Statement, StatementFault } from "./statement.js";
import type { VerificationKeys } from "./verification-key.js";
import type { RandomSource } from "./weights.js";

/**
 * The keys and the randomness with which proofs are checked.
 *
 * @example
 * const inMachine: PairingEngineOptions = { random: false };
 */
export interface PairingEngineOptions {
  /** Replaces the official keys. A malformed one throws SETTING_INVALID when it is first needed. */
  keys?: VerificationKeys | undefined;
  /**
   * Where the weights that merge proofs come from: by default Web Crypto, if there is one. Whoever can predict
   * them can forge, so pass `false` where randomness is public, as in a Cartesi Machine. Each proof is then
   * checked on its own.
   */
  random?: RandomSource | false | undefined;
}

/** Makes a checker of Groth16 proofs on BN254, with a wasm instance of its own. */
export async function createPairingEngine(options: PairingEngineOptions = {}): Promise<PairingEngine> {
  return engineOn(await loadMcl(), options);
}

export function engineOn(mcl: Mcl, options: PairingEngineOptions): PairingEngine {
  const { keys = officialKeys, random = platformRandom() } = options;
  const heap = new Heap(mcl);
  const points = new PointWriter(heap);
  const keyRing = new KeyRing(heap, points, keys);
  const equation = new Equation(heap, random || refuseToDraw);

  function load(statement: Statement): LoadedProof | StatementFault["reason"] {
    const { signals } = statement;
    const key = keyRing.get(statement.circuitId);
    if (!key) return "unknown-key";
    if (signals.length !== key.signalCount) return "signal-count";
    // The equation alone would take a signal plus the order for the signal itself.
    if (signals.some((signal) => signal < 0n || signal >= FIELD_ORDER)) return "pairing";
    const a = heap.borrow(2 * G1_SIZE + G2_SIZE);
    const c = a + G1_SIZE;
    const b = c + G1_SIZE;
    const inGroups =
      points.writeG1(a, statement.a) && points.writeG1(c, statement.c) && points.writeG2(b, statement.b);
    return inGroups ? { key, a, b, c, signals } : "bad-point";
  }

  function loadGroup(statements: readonly Statement[]): LoadedProof[] | StatementFault {
    const proofs: LoadedProof[] = [];
    for (const [index, statement] of statements.entries()) {
      const loaded = load(statement);
      if (typeof loaded === "string") return { index, reason: loaded };
      proofs.push(loaded);
    }
    return proofs;
  }

  /** The first false proof of each group that has one. */
  function findFalseProofs(groups: readonly LoadedProof[][]): (LoadedProof | undefined)[] {
    if (!random) return groups.map((proofs) => proofs.find((proof) => !equation.holdsFor([proof])));
    const allHold = (some: readonly LoadedProof[][]): boolean => equation.holdsFor(some.flat());
    if (allHold(groups)) return [];
    return [...culpritsAmong(groups, allHold)].map((proofs) => {
      const [first] = culpritsAmong(proofs, (some) => equation.holdsFor(some));
      return first;
    });
  }

  return {
    check: (groups) =>
      heap.scope(() => {
        const loaded = groups.map(loadGroup);
        const falseProofs = new Set(findFalseProofs(loaded.filter((group) => Array.isArray(group))));
        return loaded.map((group): StatementFault | undefined => {
          if (!Array.isArray(group)) return group;
          const index = group.findIndex((proof) => falseProofs.has(proof));
          return index < 0 ? undefined : { index, reason: "pairing" };
        });
      }),
  };
}

function platformRandom(): RandomSource | false {
  const { crypto } = globalThis;
  return typeof crypto?.getRandomValues === "function" && ((bytes) => crypto.getRandomValues(bytes));
}

function refuseToDraw(): never {
  throw new TypeError("Proofs cannot be merged without a source of randomness.");
}
