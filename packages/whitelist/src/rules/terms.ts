import type { Entry, ProofTerm, Term } from "../ledger/entries.js";
import type { Ledger } from "../ledger/ledger.js";
import { evictionTime, type Policy } from "../ledger/policies.js";

/** Which term of an entry admits, and until when. */
export interface LiveTerm {
  source: "proof" | "grant";
  revision: number;
  expiresAt: number;
}

export function hasExpired(expiresAt: number, now: number): boolean {
  return now >= expiresAt;
}

/** An entry's proof, unless its signer has been revoked. */
export function trustedProof(ledger: Ledger, { proof }: Entry): ProofTerm | undefined {
  return proof && !ledger.revokedSigners.has(proof.signer) ? proof : undefined;
}

/**
 * The term that admits at `now`, or why none does. Evictions and revoked signers are judged here, when an entry is
 * read, so that ending many admissions costs an input no more than ending one.
 */
export function liveTerm(
  ledger: Ledger,
  policy: Policy,
  entry: Entry,
  now: number,
): LiveTerm | "expired" | "revoked" | undefined {
  const { latest, grant } = entry;
  if (!latest) return undefined;
  const terms = { proof: trustedProof(ledger, entry), grant };
  const ends = { proof: endOf(policy, terms.proof), grant: endOf(policy, grant) };
  const earlier = latest === "proof" ? "grant" : "proof";
  // A capped proof shows no later expiry than its cap, and a grant doesn't show one that a signer can take back.
  const showsLaterEnd = !terms.proof?.isCapped && (latest === "proof" || !terms.proof?.signer);
  if (showsLaterEnd) ends[latest] = Math.max(ends.proof, ends.grant);

  for (const source of [latest, earlier] as const) {
    const term = terms[source];
    if (term && !hasExpired(ends[source], now)) {
      return { source, revision: term.revision, expiresAt: ends[source] };
    }
  }
  const last = terms[latest];
  return last && !hasExpired(evictionTime(policy, last.revision), now) ? "expired" : "revoked";
}

/** The term of a new proof or grant under the current revision, which keeps a later expiry of the one it replaces. */
export function renewTerm(policy: Policy, held: Term | undefined, expiresAt: number): Term {
  const { revision } = policy.summary;
  if (held?.revision !== revision) return { revision, expiresAt, inherited: endOf(policy, held) };
  return { revision, expiresAt: Math.max(expiresAt, held.expiresAt), inherited: held.inherited };
}

/** When a term ends, given the evictions so far. 0 for none. */
export function endOf(policy: Policy, term: Term | undefined): number {
  if (!term) return 0;
  return Math.max(
    Math.min(term.expiresAt, evictionTime(policy, term.revision)),
    Math.min(term.inherited, evictionTime(policy, term.revision - 1)),
  );
}
