import { answerTo, type ChainFacts } from "./chain-facts.js";
import { describeDemand, judgeDemand } from "./chain-rules.js";
import { checkOf } from "./checklist.js";
import type { ChainDemand, Examination, Pending } from "./examination.js";
import type { StatementFault } from "./groth16/statement.js";
import { refusalOf } from "./refusal.js";
import type { Check, Refusal, Verdict } from "./verdict.js";

const PAIRINGS = "Every proof holds under its circuit's key";

export const faults = {
  "unknown-key": ["CIRCUIT_KEY_MISSING", "This verifier has no key for the proof's circuit."],
  "signal-count": ["PROOF_INVALID", "The key of the proof's circuit takes another number of signals."],
  "bad-point": ["PROOF_MALFORMED", "A point of the proof is not in the curve's group."],
  pairing: [
    "PROOF_INVALID",
    "The proof does not hold for its signals. It was altered, or made with other keys than this verifier's.",
  ],
} as const;

/**
 * Ends a verification. `fault` is the pairing engine's answer for `examination.statements`, which is taken on
 * trust, and `facts` are the chain's answers to `examination.questions`.
 */
export function conclude(
  examination: Examination,
  fault: StatementFault | undefined,
  facts: ChainFacts,
): Verdict {
  const { pending } = examination;
  const checks = pending.checks && [...pending.checks];
  const refused = (error: Refusal): Verdict => {
    const proofs = pending.queryIds.map((id) => ({ id, status: "failed" as const }));
    return { ok: false, did: null, proofs, error, ...(checks && { checks }) };
  };
  if (examination.refusal) return refused(examination.refusal);
  const error = judgePairings(pending, fault, checks) ?? judgeChain(pending, facts, checks);
  return error ? refused(error) : { ok: true, ...examination.claimed, ...(checks && { checks }) };
}

function judgePairings(pending: Pending, fault?: StatementFault, checks?: Check[]): Refusal | undefined {
  checks?.push({ name: PAIRINGS, ok: !fault });
  if (!fault) return undefined;
  const [code, reason] = faults[fault.reason];
  return refusalOf(code, reason, pending.statementOwners[fault.index]);
}

function judgeChain({ demands, now }: Pending, facts: ChainFacts, checks?: Check[]): Refusal | undefined {
  let worst: { refusal: Refusal; demand: ChainDemand } | undefined;
  for (const demand of demands) {
    const refusal = judgeDemand(demand, answerTo(demand.question, facts), now);
    if (!refusal) checks?.push(checkOf(describeDemand(demand), demand.queryId, true));
    // Trying again is no use where another chain has already said no.
    else if (!worst || (isTemporary(worst.refusal) && !isTemporary(refusal))) worst = { refusal, demand };
  }
  if (worst) checks?.push(checkOf(describeDemand(worst.demand), worst.demand.queryId, false));
  return worst?.refusal;
}

function isTemporary(refusal: Refusal): boolean {
  return refusal.code === "CHAIN_UNAVAILABLE";
}
