import type { Address, Hash } from "viem";

/** An entry of the wallet's response. The chain keeps no proof, so an on-chain one has no `proof`. */
export interface RawProof {
  id: number | string;
  circuitId: string;
  proof?: unknown;
  pub_signals?: string[];
  vp?: { verifiableCredential: { credentialSubject: Record<string, unknown> } };
}

export interface ProofResult {
  id: number | string;
  circuitId: string;
  subjectTitle: string;
  /** `failed` is an optional query that was left out. `pending` was never asked, as under a grant or an earlier revision. */
  status: "valid" | "failed" | "pending";
  /** `rawProof` is null where the gateway no longer has it. */
  proofData: { credentialType: string; rawProof: RawProof | null };
}

/** For display. A server must go by the whitelist, a token or a webhook. */
export interface VeilgateResult {
  walletAddress: Address;
  user: { did?: string; email?: string; isAuthenticated: boolean };
  proofs: ProofResult[];
  eligibility: { passed: boolean; summary: string };
  onChain?: { txHash: Hash };
}
