import type { PinnedPolicy, SessionState, WhitelistStatus } from "@veilgate/protocol";
import { findUnmet, provedNames } from "@veilgate/protocol/internal/policy";
import type { Criterion, VisitState, VisitStatus } from "../../state.js";
import type { Account, Plan } from "./facts.js";
import { standingOf } from "./standing.js";

export interface Facts {
  plan: Plan;
  /** The criteria before the visitor's choice narrowed those of `plan`. */
  allCriteria?: Criterion[];
  account: Account;
  /** The gateway's session, once it is verified. */
  session: SessionState | undefined;
  /** The `term` of the admission that the visitor has asked to renew. */
  renews: number | undefined;
  /** On-chain proofs up to this time don't count. */
  onChainAfter?: number;
}

export interface Progress {
  status: VisitStatus;
  criteria: Criterion[];
  /** What to do next, unless the way is closed. */
  next: "off-chain" | "on-chain" | "admission" | "done" | undefined;
  /** The time of the oldest proof, once all are there. */
  provedAt?: number | undefined;
  expiresAt?: number | undefined;
  expiring?: VisitState["expiring"];
  canProveAnother?: boolean | undefined;
  /** Tells this admission from the one that renews it. */
  term?: number | undefined;
  /** After a revocation, the time from which a new proof counts, while that is still to come. */
  provableAt?: number | undefined;
  /** The address has used up its one proof of the policy's requests. */
  needsRoll?: boolean | undefined;
}

const LONGEST_WARNING = 7 * 86_400;
/** The gate counts on-chain proofs that are this close as one scan, and dates that by the oldest. */
const SCAN_SECONDS = 300;

/** Judges the facts at `clock`, in Unix seconds. */
export function progressOf(facts: Facts, clock: number): Progress {
  const { policy } = facts.plan;
  const { whitelist } = facts.account;
  if (policy && whitelist) return progressToAdmission(facts, policy, whitelist, clock);
  const criteria = markProved(facts, facts.account.proofs);
  const next = nextProof(criteria, facts.session) ?? "done";
  return { status: next === "done" ? "verified" : "not-proved", criteria, next };
}

function progressToAdmission(
  facts: Facts,
  policy: PinnedPolicy,
  whitelist: WhitelistStatus,
  clock: number,
): Progress {
  const current = standingOf(policy, { provedAt: undefined, whitelist }, clock);
  if (current.status === "banned")
    return { status: "banned", criteria: facts.plan.criteria, next: undefined };
  if (current.status !== "admitted") return progressToProof(facts, policy, whitelist, clock);

  const { expiresAt } = current;
  const admission = whitelist.admissions.find((entry) => entry.policy === policy.name);
  // A renewal is judged as if the admission had ended, and as if only later proofs counted.
  const ended = { policy: policy.name, reason: "expired" as const, provableAfter: admission?.provedAt ?? 0 };
  const isOutdated = admission?.outdated;
  // In a grace period any later proof is of use, and the visitor is asked for one from its start.
  const warning = isOutdated ? 0 : Math.min(LONGEST_WARNING, policy.validFor / 10);
  const isExpiring = isOutdated || expiresAt - clock < warning;
  // The oldest proof dates an admission, so one from about the same time would add next to nothing.
  const onChainAfter = ended.provableAfter + (isExpiring ? warning : SCAN_SECONDS);
  const renewal = progressToProof(
    { ...facts, onChainAfter },
    policy,
    { ...whitelist, admissions: [], ended: [ended] },
    clock,
  );
  const expiring = isExpiring ? { canRenew: renewal.next !== undefined, isOutdated } : undefined;
  // Not the expiry, which a new proof leaves as it is where the credential's own expiry caps it.
  const term = admission?.provedAt ?? expiresAt;
  if (facts.renews === term && renewal.next) return { ...renewal, status: "admitted", expiresAt };

  // The gateway forgets a session, but an admission by proof says that its revision's required queries were met.
  const byProof = admission?.source === "proof" && admission.revision === policy.revision;
  // The admission says which alternatives, whatever this browser was told.
  const plan = { ...facts.plan, criteria: facts.allCriteria ?? facts.plan.criteria };
  const criteria = markProved({ ...facts, plan }, facts.account.proofs).map((each) => ({
    ...each,
    isProved:
      byProof && each.name
        ? admission.proved?.includes(each.name)
        : each.isProved || (byProof && !each.optional),
  }));
  // Only the verifier keeps proofs, so only there would a second scan be taken for a part of the first.
  const wouldCount = policy.route || policy.requests.length === 0 || clock > onChainAfter;
  const canProveAnother =
    (renewal.next && wouldCount && criteria.some(({ name, isProved }) => name && !isProved)) || undefined;
  return { status: "admitted", criteria, next: "done", expiresAt, expiring, canProveAnother, term };
}

function progressToProof(
  facts: Facts,
  policy: PinnedPolicy,
  whitelist: WhitelistStatus,
  clock: number,
): Progress {
  const judge = (provedAt: number | undefined): ReturnType<typeof standingOf> =>
    standingOf(policy, { provedAt, whitelist }, clock);
  const isSpent = (provedAt: number | undefined): boolean =>
    provedAt !== undefined && !judge(provedAt).canAdmit;
  const isStale = (provedAt: number | undefined): boolean =>
    isSpent(provedAt) || (provedAt ?? Infinity) <= (facts.onChainAfter ?? 0);
  // Where an address can prove a request again, a proof that no longer counts is as good as none.
  const usable = Object.entries(facts.account.proofs).filter(
    ([, { provedAt }]) => !policy.canProveAgain || !isStale(provedAt),
  );
  const onChainAt = oldest(usable.map(([, { provedAt }]) => provedAt));
  const { pass } = facts.session ?? {};
  // Its deadline is left to the gate, since the visitor's clock may be fast.
  const isPassGood = pass && pass.revision === policy.revision && !isSpent(pass.provedAt);
  const session = isPassGood ? facts.session : undefined;
  const criteria = markProved({ ...facts, session }, Object.fromEntries(usable));
  const { provableAfter = 0 } = whitelist.ended.find((entry) => entry.policy === policy.name) ?? {};
  const provableAt = Math.max(clock, whitelist.asOf) > provableAfter ? undefined : provableAfter + 1;
  if (isStale(onChainAt)) {
    const { criteria } = facts.plan;
    return { status: judge(onChainAt).status, criteria, next: undefined, provableAt, needsRoll: true };
  }

  const missing = nextProof(criteria, session);
  const provedAt = missing ? undefined : oldest([onChainAt, session?.pass?.provedAt]);
  const { status, canAdmit } = judge(provedAt);
  if (canAdmit) return { status, criteria, next: "admission", provedAt };
  return {
    status,
    criteria,
    next: status === "not-proved" ? (missing ?? "on-chain") : undefined,
    provableAt,
  };
}

/** Off chain goes first: it is free, so nobody pays gas and then fails the rest. */
function nextProof(
  criteria: Criterion[],
  session: SessionState | undefined,
): "off-chain" | "on-chain" | undefined {
  if (!session && criteria.some(({ route }) => route === "offChain")) return "off-chain";
  const onChain = criteria.filter(({ route }) => route === "onChain");
  const names = provedNames(onChain, ({ isProved }) => isProved);
  return onChain.some(({ optional, isProved }) => !optional && !isProved) || findUnmet(onChain, names)
    ? "on-chain"
    : undefined;
}

function markProved({ plan, session }: Facts, proofs: Account["proofs"]): Criterion[] {
  return plan.criteria.map((criterion) => {
    const { requestId } = criterion;
    const isProved =
      requestId === undefined ? resultFor(criterion, session)?.status === "verified" : requestId in proofs;
    return { ...criterion, isProved };
  });
}

export function resultFor(
  { position, id }: Criterion,
  session: SessionState | undefined,
): SessionState["proofs"][number] | undefined {
  return position === undefined
    ? session?.proofs.find((proof) => proof.status !== "onChain" && String(proof.id) === String(id))
    : session?.proofs[position];
}

function oldest(times: (number | undefined)[]): number | undefined {
  const known = times.filter((time) => time !== undefined);
  return known.length > 0 ? Math.min(...known) : undefined;
}
