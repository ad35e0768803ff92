import type { CompiledRequest } from "@veilgate/protocol";
import { type Identity, identityOf, type NetworkFlags } from "@veilgate/protocol/internal/iden3";
import type { Checklist } from "../checklist.js";
import { refuse } from "../checklist.js";
import type { ChainDemand } from "../examination.js";
import type { Statement } from "../groth16/statement.js";
import type { Limits } from "../limits.js";
import type { Poseidon } from "../poseidon/poseidon.js";
import type { QueryId } from "../verdict.js";

/** One response's verification, which all of its checks share. It collects their work for the pairings and the chain. */
export interface Verification {
  request: CompiledRequest;
  now: number;
  limits: Limits;
  networkFlags: NetworkFlags | undefined;
  checklist: Checklist;
  poseidon: Poseidon | undefined;
  statements: Statement[];
  statementOwners: (QueryId | undefined)[];
  demands: ChainDemand[];
}

export function leaveForPairing(verification: Verification, statement: Statement): void {
  verification.statements.push(statement);
  verification.statementOwners.push(verification.checklist.queryId);
}

export function identify(verification: Verification, id: bigint, role: "holder" | "issuer"): Identity {
  const identity = identityOf(id, verification.networkFlags);
  if (identity === "malformed") refuse("PROOF_MALFORMED", `The ${role}'s id is not an iden3 id.`);
  if (identity === "foreign") {
    refuse(
      "NETWORK_UNSUPPORTED",
      `The ${role}'s DID has a method or network that this verifier does not know.`,
    );
  }
  return identity;
}
