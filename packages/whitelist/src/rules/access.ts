import type { Admission, RefusalReport, WhitelistStatus } from "@veilgate/protocol";
import { PROOF_CLOCK_MARGIN } from "@veilgate/protocol/internal/rollup";
import { type Address, getAddress } from "viem";
import type { Entry } from "../ledger/entries.js";
import type { Ledger } from "../ledger/ledger.js";
import type { Person } from "../ledger/people.js";
import { evictionTime, type Policy, provedNamesOf } from "../ledger/policies.js";
import { isRefusal, refusal } from "../refusal.js";
import { hasExpired, type LiveTerm, liveTerm } from "./terms.js";

export const RENEWAL_HINT =
  "Prove the policy again. If this address has proved its current revision on chain, the operator may have to roll it first.";

/** The admission that lets `user` act under a policy at `now`, or why there is none. */
export function checkAdmission(
  ledger: Ledger,
  name: string,
  user: Address,
  now: number,
): Admission | RefusalReport {
  if (ledger.isBanned(user)) return banned(user);
  const policy = ledger.policies.named(name);
  if (!policy) return unknownPolicy(name);
  const entry = ledger.entry(policy, user);
  const term = liveTerm(ledger, policy, entry, now);
  if (term === undefined) return notAdmitted(user, [name]);
  if (term === "revoked") {
    return refusal("ADMISSION_REVOKED", `The admission of ${user} under "${name}" was revoked.`, {
      hint: RENEWAL_HINT,
    });
  }
  if (term === "expired") {
    return refusal("ADMISSION_EXPIRED", `The admission of ${user} under "${name}" has expired.`, {
      hint: RENEWAL_HINT,
    });
  }
  return toAdmission(ledger, policy, user, entry, term, now);
}

/** The admission under the first of these policies that gives `user` one, or the most telling reason why none does. */
export function checkAnyAdmission(
  ledger: Ledger,
  names: readonly string[],
  user: Address,
  now: number,
): Admission | RefusalReport {
  const refusals: RefusalReport[] = [];
  for (const name of names) {
    const outcome = checkAdmission(ledger, name, user, now);
    if (!isRefusal(outcome)) return outcome;
    refusals.push(outcome);
  }
  const ended = refusals.find(({ code }) => code !== "NOT_ADMITTED" && code !== "POLICY_UNKNOWN");
  if (ended) return ended;
  const known = names.filter((name) => ledger.policies.named(name));
  return known.length > 0 ? notAdmitted(user, known) : unknownPolicy(names[0] ?? "");
}

function notAdmitted(user: Address, names: readonly string[]): RefusalReport {
  const policies = names.map((name) => `"${name}"`).join(" or ");
  return refusal("NOT_ADMITTED", `${user} is not admitted under ${policies}.`, {
    hint: `Prove ${names.length > 1 ? "one of them" : "the policy"} from this address first.`,
  });
}

/** Refuses an address that is banned, or that a banned person has proved for. */
export function checkBans(ledger: Ledger, user: Address): RefusalReport | undefined {
  if (ledger.isBanned(user)) return banned(user);
  return ledger.peopleOf(user).some(({ isBanned }) => isBanned) ? PERSON_BANNED : undefined;
}

/** The people whose latest proof of a policy was for this address, however long ago. */
export function nullifiersAt(ledger: Ledger, name: string, user: Address): string[] {
  const number = ledger.policies.named(name)?.number;
  return ledger
    .peopleOf(user)
    .filter(({ policy, address }) => policy === number && address === user.toLowerCase())
    .map(({ nullifier }) => nullifier.toString());
}

export function statusOf(ledger: Ledger, user: Address, now: number): WhitelistStatus {
  const address = getAddress(user);
  const admissions: WhitelistStatus["admissions"] = [];
  const ended: WhitelistStatus["ended"] = [];
  for (const policy of ledger.policies.all) {
    const entry = ledger.entry(policy, user);
    const term = liveTerm(ledger, policy, entry, now);
    if (typeof term === "object") admissions.push(toAdmission(ledger, policy, user, entry, term, now));
    else if (term) {
      const revokedAt = term === "revoked" ? lastRevokedAt(ledger, user, entry) : undefined;
      const wait = revokedAt !== undefined && { provableAfter: revokedAt + PROOF_CLOCK_MARGIN };
      ended.push({ policy: policy.summary.name, reason: term, ...wait });
    }
  }
  return { address, admissions, ended, banned: ledger.isBanned(user), asOf: now };
}

/** The latest revocation that covers an entry, be it of its policy or of the whole address. */
export function lastRevokedAt(ledger: Ledger, user: Address, { revokedAt }: Entry): number | undefined {
  const everywhere = ledger.revokedAt(user);
  return revokedAt === undefined ? everywhere : Math.max(revokedAt, everywhere ?? 0);
}

function toAdmission(
  ledger: Ledger,
  policy: Policy,
  user: Address,
  { proof }: Entry,
  { source, revision, expiresAt }: LiveTerm,
  now: number,
): Admission {
  const outdated = Number.isFinite(evictionTime(policy, revision)) && { outdated: true as const };
  const common = { policy: policy.summary.name, revision, expiresAt, ...outdated, source };
  if (source === "grant" || !proof) return Object.freeze(common);
  const { userId, person, options, disclosed } = ledger.facts(policy, user);
  const signer = ledger.signers.textOf(proof.signer);
  // An admission may outlast its proof, by an earlier proof's or a grant's expiry. What that proof showed does not.
  const proved = provedNamesOf(policy, revision, hasExpired(proof.expiresAt, now) ? 0 : options);
  return Object.freeze({
    ...common,
    provedAt: proof.provedAt,
    // Zero means none. Shown, it would pass for one identity that everybody shares.
    ...(userId !== 0n && { userId: userId.toString() }),
    ...(person !== 0 && describePerson(ledger.people.read(person))),
    ...(signer && { signer }),
    ...(proved && { proved: Object.freeze(proved) }),
    disclosed: Object.freeze(Object.fromEntries(disclosed.map(({ field, value }) => [field, `${value}`]))),
  });
}

function describePerson({ nullifier, since }: Person): Pick<Admission, "nullifier" | "person" | "since"> {
  const person = nullifier.toString();
  return { nullifier: person, person, since };
}

export const PERSON_BANNED = refusal("BANNED", "Another address of this person is banned.");

export function banned(user: Address): RefusalReport {
  return refusal("BANNED", `${user} is banned.`);
}

export function unknownPolicy(policy: string): RefusalReport {
  return refusal("POLICY_UNKNOWN", `The gate has set no policy named "${policy}".`);
}

export function otherRevision({ summary }: Policy, revision: number): RefusalReport {
  const message = `The input is for revision ${revision} of "${summary.name}", which is at revision ${summary.revision}.`;
  return refusal("POLICY_REVISION_MISMATCH", message);
}

export function revokedSigner(signer: Address): RefusalReport {
  return refusal("SIGNER_REVOKED", `The pass was signed by ${signer}, which is revoked.`);
}
