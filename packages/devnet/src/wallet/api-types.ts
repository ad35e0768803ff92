import type { Address, Hex } from "viem";

export interface CredentialSummary {
  id: string;
  type: string;
  issuer: string;
  fields: Record<string, string | number | boolean>;
}

export interface HolderSummary {
  name: string;
  did: string;
  address: Address;
  credentials: CredentialSummary[];
}

export interface ScanResult {
  /** The account that sent the proofs. */
  address: Address;
  provingMs: number;
  transactions: { hash: Hex; gasUsed: number }[];
  /** Set if an on-chain proof was simulated, under a development key. */
  simulated?: boolean;
  /** For an off-chain request, which has no transactions. `token` is the JWZ. */
  signIn?: { did: string; token: string; simulated: boolean; posted: boolean };
}
