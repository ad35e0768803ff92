import {
  type Admission,
  type gateInputsAbi,
  type PolicySummary,
  PROOF_CLOCK_MARGIN,
  type RefusalReport,
} from "@veilgate/protocol";
import { type Address, isAddressEqual, zeroAddress } from "viem";
import { banned, checkAdmission, hasExpired, RENEWAL_HINT, unknownPolicy } from "./access.js";
import type { Call } from "./calls.js";
import type { Change } from "./changes.js";
import type { LedgerView, Standing } from "./ledger-view.js";
import { isRefusal, refusal } from "./refusal.js";

export type GateInput = Call<(typeof gateInputsAbi)[number]>;
/** The inputs that need nothing but the ledger. */
export type GateCall = Exclude<GateInput, { functionName: "setRules" | "prove" | "replay" }>;
export type Attestation = Extract<GateCall, { functionName: "attest" }>["args"][0];
export type Decision = Change[] | RefusalReport;

/** What a call from the gate changes, or why it is refused. It changes nothing itself. */
export function decide(ledger: LedgerView, call: GateCall, now: number): Decision {
  const decision = changesFor(ledger, call, now);
  if (isRefusal(decision) || decision.every((change) => ledger.hasRoomFor(change))) return decision;
  return refusal("WHITELIST_FULL", "The whitelist has reached its limit on memory, and takes no new entry.", {
    hint: "Those who have been admitted can still renew. The operator needs a larger machine.",
  });
}

function changesFor(ledger: LedgerView, call: GateCall, now: number): Decision {
  switch (call.functionName) {
    case "setPolicy": {
      const [name, revision, validFor] = call.args;
      return setPolicy(ledger, { name, revision, validFor });
    }
    case "setOnePerPersonPolicy": {
      const [name, revision, validFor] = call.args;
      return setPolicy(ledger, { name, revision, validFor, onePerPerson: true });
    }
    case "attest":
      return attest(ledger, call.args[0], now);
    case "addToWhiteList": {
      const policies = ledger.policies();
      if (policies.length === 0) return refusal("POLICY_UNKNOWN", "The gate has set no policy to grant.");
      return grant(ledger, policies, call.args[0], now);
    }
    case "grant": {
      const [name, user] = call.args;
      const policy = ledger.policy(name);
      return policy ? grant(ledger, [policy], user, now) : unknownPolicy(name);
    }
    case "revoke": {
      const [policy, user] = call.args;
      return ledger.policy(policy) ? [{ kind: "revoked", policy, user, at: now }] : unknownPolicy(policy);
    }
    case "revokeAll":
      return [{ kind: "revokedAll", user: call.args[0], at: now }];
    case "ban":
      return [{ kind: "banned", user: call.args[0], at: now }, ...followBan(ledger, call.args[0], now)];
    case "unban":
      return [{ kind: "unbanned", user: call.args[0], at: now }];
    case "evict": {
      const [name] = call.args;
      const policy = ledger.policy(name);
      return policy
        ? [{ kind: "evicted", policy: name, revision: policy.revision, at: now }]
        : unknownPolicy(name);
    }
    case "revokeSigner":
      return [{ kind: "signerRevoked", signer: call.args[0], at: now }];
  }
}

function setPolicy(ledger: LedgerView, policy: PolicySummary): Decision {
  if (policy.name === "" || policy.validFor === 0) {
    return refusal("POLICY_INVALID", "A policy needs a name, and must be valid for at least a second.");
  }
  const current = ledger.policy(policy.name)?.revision ?? 0;
  if (policy.revision <= current) {
    return refusal(
      "POLICY_REVISION_MISMATCH",
      `The next revision of "${policy.name}" must be above ${current}, but is ${policy.revision}.`,
    );
  }
  return [{ kind: "policySet", policy }];
}

function attest(ledger: LedgerView, attestation: Attestation, now: number): Decision {
  const { user, revision, disclosed } = attestation;
  if (ledger.isBanned(user)) return banned(user);
  const policy = ledger.policy(attestation.policy);
  if (!policy) return unknownPolicy(attestation.policy);
  if (revision !== policy.revision) return otherRevision(policy, revision);
  if (new Set(disclosed.map(({ field }) => field)).size < disclosed.length) {
    return refusal("INPUT_MALFORMED", "The attestation discloses two values under one name.");
  }
  if (ledger.isSignerRevoked(attestation.signer)) {
    return refusal("SIGNER_REVOKED", `The pass was signed by ${attestation.signer}, which is revoked.`);
  }
  // A time too large for a number to hold exactly is far in the future, rounded or not.
  const provedAt = Number(attestation.provedAt);
  const mistimed = checkProofTime(provedAt, policy, ledger.standing(policy.name, user), now);
  if (mistimed) return mistimed;
  const taken = policy.onePerPerson && checkPerson(ledger, policy, attestation, now);
  if (taken) return taken;

  return [
    admit(ledger, user, {
      policy: policy.name,
      revision,
      expiresAt: provedAt + policy.validFor,
      source: "proof",
      provedAt,
      userId: attestation.userId.toString(),
      // Zero means none. Shown, it would pass for one identity that everybody shares.
      ...(attestation.nullifier !== 0n && { nullifier: attestation.nullifier.toString() }),
      ...(attestation.signer !== zeroAddress && { signer: attestation.signer }),
      disclosed: Object.fromEntries(disclosed.map(({ field, value }) => [field, value.toString()])),
    }),
  ];
}

export function otherRevision({ name, revision: current }: PolicySummary, revision: number): RefusalReport {
  const message = `The input is for revision ${revision} of "${name}", which is at revision ${current}.`;
  return refusal("POLICY_REVISION_MISMATCH", message);
}

function checkPerson(
  ledger: LedgerView,
  policy: PolicySummary,
  { user, nullifier, provedAt }: Attestation,
  now: number,
): RefusalReport | undefined {
  if (nullifier === 0n) return refusal("NULLIFIER_ZERO", `"${policy.name}" needs a proof with a nullifier.`);
  const person = ledger.person(policy.name, nullifier.toString());
  if (!person) return undefined;
  if (person.banned) return refusal("BANNED", "Another address of this person is banned.");
  if (isAddressEqual(person.address, user)) return undefined;
  if (
    !hasExpired(person.expiresAt, now) &&
    !isRefusal(checkAdmission(ledger, policy.name, person.address, now))
  ) {
    return refusal(
      "NULLIFIER_IN_USE",
      `This person is admitted under "${policy.name}" with another address.`,
      {
        hint: "Use that address, or wait until its admission has ended.",
      },
    );
  }
  return checkProofTime(Number(provedAt), policy, ledger.standing(policy.name, person.address), now);
}

/** Ends the admissions of a banned address's people at the addresses that they have moved to. */
function followBan(ledger: LedgerView, user: Address, now: number): Change[] {
  return ledger.nullifiersOf(user).flatMap(({ policy, nullifier }): Change[] => {
    const person = ledger.policy(policy)?.onePerPerson && ledger.person(policy, nullifier);
    // After their proof has expired, an admission there is someone else's.
    if (!person || isAddressEqual(person.address, user) || hasExpired(person.expiresAt, now)) return [];
    return [{ kind: "revoked", policy, user: person.address, at: now }];
  });
}

function checkProofTime(
  provedAt: number,
  policy: PolicySummary,
  { lastProvedAt, lastRevokedAt }: Standing,
  now: number,
): RefusalReport | undefined {
  if (hasExpired(provedAt + policy.validFor, now)) {
    return refusal("PROOF_EXPIRED", `"${policy.name}" needs a proof under ${policy.validFor} seconds old.`, {
      hint: RENEWAL_HINT,
    });
  }
  if (provedAt > now + PROOF_CLOCK_MARGIN) {
    return refusal("PROOF_IN_FUTURE", `The proof is dated over ${PROOF_CLOCK_MARGIN} seconds ahead.`, {
      hint: "Check the clock of the device that made it.",
    });
  }
  // A proof made just before the revocation may be dated up to the margin after it.
  if (lastRevokedAt !== undefined && provedAt <= lastRevokedAt + PROOF_CLOCK_MARGIN) {
    return refusal("PROOF_BEFORE_REVOCATION", "The proof may have been made before the last revocation.", {
      hint: `Wait until ${PROOF_CLOCK_MARGIN} seconds after the revocation. ${RENEWAL_HINT}`,
    });
  }
  if (lastProvedAt !== undefined && provedAt <= lastProvedAt) {
    return refusal("PROOF_ALREADY_USED", "This proof, or a later one, has already been accepted.");
  }
  return undefined;
}

function grant(ledger: LedgerView, policies: PolicySummary[], user: Address, now: number): Decision {
  if (ledger.isBanned(user)) return banned(user);
  return policies.map(({ name, revision, validFor }) =>
    admit(ledger, user, { policy: name, revision, expiresAt: now + validFor, source: "grant" }),
  );
}

/** The new admission replaces the old one, and keeps the later expiry. */
function admit(ledger: LedgerView, user: Address, admission: Admission): Change {
  const { admission: held } = ledger.standing(admission.policy, user);
  // A signer's word does not pass to another's admission, where it would outlive that signer's revocation.
  const inherits = typeof held === "object" && (held.signer ?? admission.signer) === admission.signer;
  const expiresAt = Math.max(admission.expiresAt, inherits ? held.expiresAt : 0);
  return { kind: "admitted", user, admission: { ...admission, expiresAt } };
}
