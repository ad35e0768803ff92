import type { PolicySummary } from "@veilgate/protocol";
import type { Address } from "viem";
import type { ProofFacts, ProofTerm, Term } from "./entries.js";
import type { MachineRules, Policy } from "./policies.js";

interface Admitted {
  policy: Policy;
  user: Address;
  /** When the admission ends, with all that it inherits. */
  expiresAt: number;
}

/** What the rules can do to the ledger. It does nothing itself, so it can be announced before it is applied. */
export type Change =
  | { kind: "policySet"; summary: PolicySummary; optionNames: string[] }
  | { kind: "rulesSet"; policy: Policy; rules: MachineRules; optionNames: string[] }
  | { kind: "evicted"; policy: Policy; endsAt: number }
  | (Admitted & { kind: "granted"; term: Term })
  | (Admitted & {
      kind: "proved";
      term: Omit<ProofTerm, "signer">;
      /** The zero address for none. */
      signer: Address;
      nullifier: bigint;
      /** The input's time. */
      at: number;
      facts: Omit<ProofFacts, "person">;
    })
  | { kind: "revoked"; policy: Policy; user: Address; at: number }
  | { kind: "revokedAll" | "banned" | "unbanned"; user: Address; at: number }
  | { kind: "signerRevoked"; signer: Address; at: number }
  | { kind: "passesVoided"; policy: Policy; user: Address; signer: Address; provedAt: number };
