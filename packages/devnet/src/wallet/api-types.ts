import type { Address, Hex } from "viem";

/**
 * A credential in a development wallet.
 *
 * @example
 * const birthdayIn = (credential: CredentialSummary) => credential.fields.birthday;
 */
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

/**
 * What a wallet lacks for a query: a credential of its type, one from an issuer that it allows, or one that meets it.
 *
 * @example
 * const canEnrol = (lack: Lack) => lack === "credential";
 */
export type Lack = "credential" | "issuer" | "condition";

/** What a link asks, for its holder to consent to. */
export interface LinkPreview {
  /** An enrolment is an issuer's sign-in, which has no queries. */
  kind: "onChain" | "signIn" | "enrolment" | "offer";
  reason: string;
  /** One of these two gets the proof. */
  contract?: string;
  server?: string;
  scope: { circuitId: string }[];
  /** For each of `scope`, if the preview is for a holder. */
  lacks?: (Lack | null)[];
  /** How an offer describes each of its credentials. */
  offered?: string[];
  /** Whether a proof will be simulated, if that is known. */
  simulated?: boolean;
}

/**
 * What a development wallet did with a link that it scanned.
 *
 * @example
 * const totalGas = ({ transactions }: ScanResult) => transactions.reduce((sum, tx) => sum + tx.gasUsed, 0);
 */
export interface ScanResult {
  /** The account that sent the proofs. */
  address: Address;
  provingMs: number;
  transactions: { hash: Hex; gasUsed: number }[];
  /** Set if an on-chain proof was simulated, under a development key. */
  simulated?: boolean;
  /** For an off-chain request, which has no transactions. `token` is the JWZ. */
  signIn?: { did: string; token: string; simulated: boolean; posted: boolean };
  /** For an offer, or a sign-in that was answered with one. `simulated` is of the proof that fetched them. */
  received?: { credentials: CredentialSummary[]; simulated: boolean };
}
