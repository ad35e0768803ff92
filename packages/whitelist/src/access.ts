import {
  type Admission,
  PROOF_CLOCK_MARGIN,
  type RefusalReport,
  type WhitelistStatus,
} from "@veilgate/protocol";
import { type Address, getAddress } from "viem";
import type { LedgerView } from "./ledger-view.js";
import { refusal } from "./refusal.js";

export const RENEWAL_HINT =
  "Prove the policy again. If this address has proved its current revision on chain, the operator may have to roll it first.";

/** What a guard asks: `checkAdmission`, once the ledger is whole. */
export const checkAccess: typeof checkAdmission = (ledger, policy, user, now) => {
  if (!ledger.isPartial()) return checkAdmission(ledger, policy, user, now);
  return refusal("UPGRADE_RUNNING", "The whitelist is still being carried over from the former application.");
};

/** The admission that lets `user` act under `policy` at `now`, or why there is none. */
export function checkAdmission(
  ledger: LedgerView,
  policy: string,
  user: Address,
  now: number,
): Admission | RefusalReport {
  if (ledger.isBanned(user)) return banned(user);
  if (!ledger.policy(policy)) return unknownPolicy(policy);
  const { admission } = ledger.standing(policy, user);
  if (admission === undefined) {
    return refusal("NOT_ADMITTED", `${user} is not admitted under "${policy}".`, {
      hint: "Prove the policy from this address first.",
    });
  }
  if (admission === "revoked") {
    return refusal("ADMISSION_REVOKED", `The admission of ${user} under "${policy}" was revoked.`, {
      hint: RENEWAL_HINT,
    });
  }
  if (hasExpired(admission.expiresAt, now)) {
    return refusal("ADMISSION_EXPIRED", `The admission of ${user} under "${policy}" has expired.`, {
      hint: RENEWAL_HINT,
    });
  }
  return admission;
}

export function statusOf(ledger: LedgerView, user: Address, now: number): WhitelistStatus {
  const admissions: WhitelistStatus["admissions"] = [];
  const ended: WhitelistStatus["ended"] = [];
  for (const { name: policy } of ledger.policies()) {
    const { admission, lastRevokedAt } = ledger.standing(policy, user);
    // A ban that ends it may still be to come.
    if (admission === undefined || ledger.isPartial()) continue;
    if (admission === "revoked") {
      const wait = lastRevokedAt !== undefined && { provableAfter: lastRevokedAt + PROOF_CLOCK_MARGIN };
      ended.push({ policy, reason: "revoked", ...wait });
    } else if (hasExpired(admission.expiresAt, now)) ended.push({ policy, reason: "expired" });
    else admissions.push(admission);
  }
  return { address: getAddress(user), admissions, ended, banned: ledger.isBanned(user), asOf: now };
}

export function hasExpired(expiresAt: number, now: number): boolean {
  return now >= expiresAt;
}

export function banned(user: Address): RefusalReport {
  return refusal("BANNED", `${user} is banned.`);
}

export function unknownPolicy(policy: string): RefusalReport {
  return refusal("POLICY_UNKNOWN", `The gate has set no policy named "${policy}".`);
}
