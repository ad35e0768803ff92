import type { Inputs } from "./inputs.js";
import { evaluateAuth } from "./v3/auth.js";
import { evaluateLinkedQuery, evaluateOnChainQuery, evaluateQuery } from "./v3/queries.js";

/** Gives the public signals, or throws the `BrokenRule`. */
export type Relation = (inputs: Inputs) => bigint[];

export interface SimulatedCircuit {
  signalCount: number;
  /** A V2 circuit has none: its official witness program is run. */
  relation?: Relation;
}

const full = { holderLevels: 40, gistLevels: 64, issuerLevels: 40, documentLevels: 32 };
const small = { holderLevels: 16, gistLevels: 32, issuerLevels: 16, documentLevels: 16 };

const auth = (holderLevels: number, gistLevels: number): SimulatedCircuit => ({
  signalCount: 3,
  relation: (inputs) => evaluateAuth(inputs, { holderLevels, gistLevels }),
});
const query = (levels: typeof full): SimulatedCircuit => ({
  signalCount: 83,
  relation: (inputs) => evaluateQuery(inputs, levels),
});
const onChainQuery = (levels: typeof full): SimulatedCircuit => ({
  signalCount: 14,
  relation: (inputs) => evaluateOnChainQuery(inputs, levels),
});
const linkedQuery = (count: number): SimulatedCircuit => ({
  signalCount: 2 + 2 * count,
  relation: (inputs) => evaluateLinkedQuery(inputs, count),
});

/** A `-beta.1` id has the inputs and signals of its stable circuit. With no vectors of its own, it gets its rules too. */
export const simulatedCircuits: ReadonlyMap<string, SimulatedCircuit> = new Map([
  ["authV2", { signalCount: 3 }],
  ["credentialAtomicQuerySigV2", { signalCount: 77 }],
  ["credentialAtomicQueryMTPV2", { signalCount: 77 }],
  ["credentialAtomicQuerySigV2OnChain", { signalCount: 11 }],
  ["credentialAtomicQueryMTPV2OnChain", { signalCount: 11 }],
  ["authV3", auth(40, 64)],
  ["authV3-8-32", auth(8, 32)],
  ["credentialAtomicQueryV3", query(full)],
  ["credentialAtomicQueryV3-16-16-64", query(small)],
  ["credentialAtomicQueryV3-beta.1", query(full)],
  ["credentialAtomicQueryV3OnChain", onChainQuery(full)],
  ["credentialAtomicQueryV3OnChain-16-16-64-16-32", onChainQuery(small)],
  ["credentialAtomicQueryV3OnChain-beta.1", onChainQuery(full)],
  ["linkedMultiQuery", linkedQuery(10)],
  ["linkedMultiQuery3", linkedQuery(3)],
  ["linkedMultiQuery5", linkedQuery(5)],
  ["linkedMultiQuery10-beta.1", linkedQuery(10)],
]);
