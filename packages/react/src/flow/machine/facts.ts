import type { Links, PinnedPolicy, SentTransaction, WhitelistStatus } from "@veilgate/protocol";
import type { Address, Hash } from "viem";
import type { Problem } from "../../problem.js";
import type { AdmissionStage, Criterion } from "../../state.js";

/** What is to be proved, and where. */
export interface Plan {
  /** Unset for queries that are only verified. */
  policy?: PinnedPolicy | undefined;
  criteria: Criterion[];
  /** The contract that takes on-chain proofs: iden3's verifier, or on the machine route the gate. */
  verifier: Address;
  /**
   * Links to the request for the on-chain criteria, if there are any. The same arguments always give the same links.
   * `proofs` are those that the verifier already has from this address.
   */
  linksFor?: ((to?: string, alternatives?: string[], proofs?: Account["proofs"]) => Links) | undefined;
  /** js-sdk answers that request only if it is addressed to the wallet's DID. */
  needsTo?: boolean | undefined;
  transactions: number;
  /** Why the off-chain criteria are missing. Such a plan can only tell whether an address is admitted. */
  incomplete?: Problem | undefined;
}

export interface OnChainProof {
  /** A linked proof has no time of its own. */
  provedAt?: number | undefined;
  /** The disclosed field element, in decimal. */
  disclosed?: string | undefined;
}

/** What the chain and the rollup node say about one address. */
export interface Account {
  /** By request id. */
  proofs: Record<string, OnChainProof>;
  /** Unset for queries that are only verified. */
  whitelist?: WhitelistStatus | undefined;
}

/** One attempt to bring a proof to the backend, whoever sent it. */
export interface Attempt {
  /** When this browser learnt of it, in milliseconds. This also tells it from other attempts. */
  at: number;
  provedAt: number;
  /** A relayer may have the pass before it has a transaction. */
  txHash?: Hash | undefined;
  /** For the next look at its fate. */
  record?: SentTransaction | undefined;
  isRelayed?: boolean | undefined;
  /** The transaction of the attempt before, which the gate's logs still show. */
  follows?: Hash | undefined;
}

/** How far an attempt has come. */
export type Delivery =
  /** With `isHeld`, a node or the relayer is known to have it, so it may yet be mined. */
  | { stage: AdmissionStage; isHeld?: boolean }
  /** The backend ran it, and refused. */
  | { stage: "refused"; problem: Problem }
  /** It never reached the backend. */
  | { stage: "failed"; problem: Problem }
  /** It went to an application that the gate has since left. */
  | { stage: "superseded" };
