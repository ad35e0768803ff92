import type { PinnedPolicy, WhitelistStatus } from "@veilgate/protocol";

/** What the chain and the rollup node say about one address. */
export interface AccountFacts {
  provedAt: number | undefined;
  whitelist: WhitelistStatus;
}

export type Standing =
  | { status: "admitted"; expiresAt: number; canAdmit: false }
  | { status: "not-proved" | "proved" | "expired" | "revoked" | "banned"; canAdmit: boolean };

/** Judges the facts at `clock`, in Unix seconds. */
export function standingOf(policy: PinnedPolicy, facts: AccountFacts, clock: number): Standing {
  const { provedAt, whitelist } = facts;
  if (whitelist.banned) return { status: "banned", canAdmit: false };

  // The backend's time stands still between inputs, and the visitor's clock may be slow.
  const now = Math.max(clock, whitelist.asOf);
  const admission = whitelist.admissions.find((entry) => entry.policy === policy.name);
  if (admission && now < admission.expiresAt) {
    return { status: "admitted", expiresAt: admission.expiresAt, canAdmit: false };
  }
  const ended = whitelist.ended.find((entry) => entry.policy === policy.name);
  const provableAfter = ended?.provableAfter ?? 0;
  // A proof made this early would be refused, and would use up the address's one proof of the request.
  if (provedAt === undefined)
    return { status: now > provableAfter ? "not-proved" : "revoked", canAdmit: false };

  const isLive = now < provedAt + policy.validFor && provedAt > provableAfter;
  const ending = admission ? "expired" : ended?.reason;
  if (ending) return { status: ending, canAdmit: isLive && admission?.provedAt !== provedAt };
  return { status: isLive ? "proved" : "expired", canAdmit: isLive };
}
