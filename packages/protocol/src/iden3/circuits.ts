import { isCircuitId, type proofTypeCodes } from "./circuit-ids.js";
import { type Operator, operatorCodes } from "./operators.js";

/**
 * Who checks a proof: iden3's contracts, the gateway, or the dApp's backend.
 *
 * @example
 * const needsGateway = (route: Route) => route === "offChain";
 */
export type Route = "onChain" | "offChain" | "machine";

/**
 * How an issuer vouches for a credential: by its signature, or by a Merkle proof in a state that it has published.
 *
 * @example
 * const proofType: ProofType = "BJJSignature2021";
 */
export type ProofType = keyof typeof proofTypeCodes;

/** A `linked` circuit proves no issuer: it counts only beside a `v3` proof of the same credential. */
export type CircuitFamily = "v2" | "v3" | "linked";

export interface Circuit {
  /** The machine takes on-chain circuits, and a linked one goes with its group: ask `routeOf` about a query. */
  route: Exclude<Route, "machine">;
  family: CircuitFamily;
  /** Set where the circuit proves only one. */
  proofType?: ProofType;
  operators: readonly Operator[];
  /** How many conditions one proof holds. */
  room: number;
  /** The circuit that this is a smaller form of. A wallet may use it when that one is asked for. */
  smallerFormOf?: string;
}

const v2Operators: readonly Operator[] = ["$eq", "$ne", "$lt", "$gt", "$in", "$nin"];
const allOperators = Object.keys(operatorCodes) as readonly Operator[];

const v2OnChain = { route: "onChain", family: "v2", operators: v2Operators, room: 1 } as const;
const v2 = { ...v2OnChain, route: "offChain", operators: [...v2Operators, "$noop", "$sd"] } as const;
const v3 = { route: "offChain", family: "v3", operators: allOperators, room: 1 } as const;
const linked = { ...v3, family: "linked", room: 10 } as const;

const table = {
  credentialAtomicQuerySigV2OnChain: { ...v2OnChain, proofType: "BJJSignature2021" },
  credentialAtomicQueryMTPV2OnChain: { ...v2OnChain, proofType: "Iden3SparseMerkleTreeProof" },
  credentialAtomicQueryV3OnChain: { ...v3, route: "onChain" },
  "credentialAtomicQueryV3OnChain-beta.1": { ...v3, route: "onChain" },
  credentialAtomicQuerySigV2: { ...v2, proofType: "BJJSignature2021" },
  credentialAtomicQueryMTPV2: { ...v2, proofType: "Iden3SparseMerkleTreeProof" },
  credentialAtomicQueryV3: v3,
  "credentialAtomicQueryV3-16-16-64": { ...v3, smallerFormOf: "credentialAtomicQueryV3" },
  "credentialAtomicQueryV3-beta.1": v3,
  linkedMultiQuery: linked,
  linkedMultiQuery5: { ...linked, room: 5, smallerFormOf: "linkedMultiQuery" },
  linkedMultiQuery3: { ...linked, room: 3, smallerFormOf: "linkedMultiQuery" },
  "linkedMultiQuery10-beta.1": linked,
} as const satisfies Record<string, Circuit>;

/**
 * The name of a circuit that a query can ask for.
 *
 * @example
 * const circuitId: CircuitId = "credentialAtomicQuerySigV2OnChain";
 */
export type CircuitId = keyof typeof table;

/** The circuits that prove queries. Each has a verification key of its own. */
export const circuits: Readonly<Record<CircuitId, Circuit>> = table;

/** Whether `answered` is the circuit asked for, or a smaller form of it. It may still lack the `room`. */
export function canAnswer(requested: CircuitId, answered: unknown): answered is CircuitId {
  return isCircuitId(answered) && (answered === requested || circuits[answered].smallerFormOf === requested);
}

/** The circuits that prove who sent a message. */
export const authCircuitIds = ["authV2", "authV3", "authV3-8-32"] as const;

/**
 * The name of a circuit that proves who sent a message.
 *
 * @example
 * const accepted: AuthCircuitId[] = ["authV2", "authV3"];
 */
export type AuthCircuitId = (typeof authCircuitIds)[number];

export function isAuthCircuitId(id: unknown): id is AuthCircuitId {
  return authCircuitIds.some((known) => known === id);
}
