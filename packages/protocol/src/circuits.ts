import type { Operator } from "./operators.js";

/** Who checks the proof: iden3's contracts, or a server. */
export type Route = "onChain" | "offChain";

export interface Circuit {
  route: Route;
  proofType: "BJJSignature2021" | "Iden3SparseMerkleTreeProof";
  operators: readonly Operator[];
}

const v2OnChain: readonly Operator[] = ["$eq", "$ne", "$lt", "$gt", "$in", "$nin"];
const v2OffChain: readonly Operator[] = [...v2OnChain, "$noop", "$sd"];

/** The query circuits that a policy can name. */
export const circuits = {
  credentialAtomicQuerySigV2OnChain: {
    route: "onChain",
    proofType: "BJJSignature2021",
    operators: v2OnChain,
  },
  credentialAtomicQueryMTPV2OnChain: {
    route: "onChain",
    proofType: "Iden3SparseMerkleTreeProof",
    operators: v2OnChain,
  },
  credentialAtomicQuerySigV2: { route: "offChain", proofType: "BJJSignature2021", operators: v2OffChain },
  credentialAtomicQueryMTPV2: {
    route: "offChain",
    proofType: "Iden3SparseMerkleTreeProof",
    operators: v2OffChain,
  },
} as const satisfies Record<string, Circuit>;

export type CircuitId = keyof typeof circuits;
