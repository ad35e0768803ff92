import { VeilgateError } from "@veilgate/protocol";
import { readOfficialFile } from "../proving-keys/key-cache.js";
import { type Relation, simulatedCircuits } from "./circuits.js";
import { Inputs } from "./inputs.js";
import { BrokenRule } from "./rules.js";
import { compileProgram } from "./v2-program.js";

/** Gives a circuit's public signals for its inputs, or refuses a false statement with `PROVING_FAILED`. */
export type Evaluator = (circuitId: string, inputs: unknown) => Promise<bigint[]>;

/** A program is the same in every folder, by its hash, and is quick only once it has run a few times. */
const compiled = new Map<string, Relation>();

/** `provingKeys` is the folder of the official V2 files. Each program is read when first needed, and once. */
export function createEvaluator(provingKeys: string): Evaluator {
  const programs = new Map<string, Promise<Relation>>();

  function loadProgram(circuitId: string, signalCount: number): Promise<Relation> {
    const program =
      programs.get(circuitId) ??
      readOfficialFile(provingKeys, `${circuitId}/circuit.wasm`).then(async (wasm) => {
        const relation = compiled.get(circuitId) ?? (await compileProgram(wasm, signalCount));
        compiled.set(circuitId, relation);
        return relation;
      });
    programs.set(circuitId, program);
    program.catch(() => programs.delete(circuitId));
    return program;
  }

  return async (circuitId, json) => {
    const circuit = simulatedCircuits.get(circuitId);
    if (!circuit) {
      throw new VeilgateError(
        "PROVING_FAILED",
        `No circuit named ${JSON.stringify(circuitId)} is simulated.`,
      );
    }
    const relation = circuit.relation ?? (await loadProgram(circuitId, circuit.signalCount));
    return applyRelation(circuitId, relation, json);
  };
}

export function applyRelation(circuitId: string, relation: Relation, json: unknown): bigint[] {
  try {
    const inputs = new Inputs(json);
    const signals = relation(inputs);
    inputs.demandAllRead();
    return signals;
  } catch (error) {
    if (!(error instanceof BrokenRule)) throw error;
    throw new VeilgateError(
      "PROVING_FAILED",
      `There is no simulated ${circuitId} proof, as this rule fails: ${error.message}.`,
      { field: circuitId },
    );
  }
}
