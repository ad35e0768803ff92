import type { Address, Hash } from "viem";

/**
 * One proof of the wallet's response. The chain keeps only a proof's signals, so an on-chain one has no `proof`.
 *
 * @example
 * const disclosedIn = (raw: RawProof) => raw.vp?.verifiableCredential.credentialSubject;
 */
export interface RawProof {
  id: number | string;
  circuitId: string;
  proof?: unknown;
  pub_signals?: string[];
  vp?: { verifiableCredential: { credentialSubject: Record<string, unknown> } };
}

/**
 * What became of one query, in a `VeilgateResult`.
 *
 * @example
 * const describe = ({ subjectTitle, status }: ProofResult) => `${subjectTitle}: ${status}`;
 */
export interface ProofResult {
  id: number | string;
  circuitId: string;
  subjectTitle: string;
  /** `failed` is an optional query that was left out. `pending` was never asked, as under a grant or an earlier revision. */
  status: "valid" | "failed" | "pending";
  /** `rawProof` is null where the gateway no longer has it. */
  proofData: { credentialType: string; rawProof: RawProof | null };
}

/**
 * What `onSuccess` gets. It is only for display: a server must go by the whitelist, a token or a webhook.
 *
 * @example
 * const greeting = ({ user, walletAddress }: VeilgateResult) => `Hello, ${user.email ?? walletAddress}`;
 */
export interface VeilgateResult {
  walletAddress: Address;
  user: { did?: string; email?: string; isAuthenticated: boolean };
  proofs: ProofResult[];
  eligibility: { passed: boolean; summary: string };
  onChain?: { txHash: Hash };
}
