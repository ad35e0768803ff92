import type { RefusalReport } from "@veilgate/protocol";
import { PROOF_CLOCK_MARGIN } from "@veilgate/protocol/internal/rollup";
import { type Address, isAddressEqual } from "viem";
import type { Entry, ProofTerm } from "../ledger/entries.js";
import type { Ledger } from "../ledger/ledger.js";
import type { Policy } from "../ledger/policies.js";
import { toWatermark } from "../ledger/tables.js";
import { refusal } from "../refusal.js";
import {
  banned,
  lastRevokedAt,
  otherRevision,
  PERSON_BANNED,
  RENEWAL_HINT,
  revokedSigner,
  unknownPolicy,
} from "./access.js";
import type { Attestation, Decision } from "./gate-calls.js";
import { endOf, hasExpired, liveTerm, renewTerm, trustedProof } from "./terms.js";

/** A nullifier's ties are never dropped, so without a limit one person could fill the whitelist for good. */
export const MAX_ADDRESSES_PER_PERSON = 1000;

/** Judges one attestation, whichever route it came by. */
export function attest(ledger: Ledger, attestation: Attestation, now: number): Decision {
  const { user, revision, signer, nullifier, userId, options, disclosed } = attestation;
  if (ledger.isBanned(user)) return banned(user);
  const policy = ledger.policies.named(attestation.policy);
  if (!policy) return unknownPolicy(attestation.policy);
  if (revision !== policy.summary.revision) return otherRevision(policy, revision);
  if (new Set(disclosed.map(({ field }) => field)).size < disclosed.length) {
    return refusal("INPUT_MALFORMED", "The attestation discloses two values under one name.");
  }
  if (ledger.isSignerRevoked(signer)) return revokedSigner(signer);

  // A time too large for a number to hold exactly is far in the future, rounded or not.
  const provedAt = Number(attestation.provedAt);
  if (provedAt <= (ledger.voidedUntil(policy, user, signer) ?? -1)) {
    return refusal("PASS_VOIDED", "The key that signed this pass has voided it.", { hint: RENEWAL_HINT });
  }
  const refused =
    checkProofTime(policy, attestation, now) ??
    checkWatermarks(ledger, policy, user, provedAt) ??
    checkPerson(ledger, policy, attestation, now);
  if (refused) return refused;

  const entry = ledger.entry(policy, user);
  const term = termOf(ledger, policy, entry, attestation);
  const expiresAt = Math.max(endOf(policy, term), term.isCapped ? 0 : endOf(policy, entry.grant));
  const facts = { userId, options, disclosed };
  return [{ kind: "proved", policy, user, expiresAt, term, signer, nullifier, facts, at: now }];
}

function termOf(
  ledger: Ledger,
  policy: Policy,
  entry: Entry,
  attestation: Attestation,
): Omit<ProofTerm, "signer"> {
  const [provedAt, cap] = [Number(attestation.provedAt), Number(attestation.expiresAt)];
  const isCapped = cap !== 0;
  const expiresAt = Math.min(provedAt + policy.summary.validFor, isCapped ? cap : Number.POSITIVE_INFINITY);
  const proof = trustedProof(ledger, entry);
  // Don't inherit a pass's expiry from another signer: revoking that signer would no longer end it.
  const inherits = !isCapped && [0, ledger.signers.find(attestation.signer)].includes(proof?.signer ?? 0);
  const held = inherits ? proof : undefined;
  const term = renewTerm(policy, held, expiresAt);
  // What is inherited is either the held proof's own expiry, or what that proof had inherited.
  const isHeldsOwn = held && held.revision !== term.revision && held.expiresAt >= term.inherited;
  const inheritedProvedAt = isHeldsOwn ? held.signer && held.provedAt : (held?.inheritedProvedAt ?? 0);
  return { ...term, provedAt, isCapped, inheritedProvedAt };
}

function checkProofTime(
  { summary }: Policy,
  attestation: Attestation,
  now: number,
): RefusalReport | undefined {
  const [provedAt, cap] = [Number(attestation.provedAt), Number(attestation.expiresAt)];
  if (hasExpired(provedAt + summary.validFor, now)) {
    return refusal(
      "PROOF_EXPIRED",
      `"${summary.name}" needs a proof under ${summary.validFor} seconds old.`,
      {
        hint: RENEWAL_HINT,
      },
    );
  }
  if (cap !== 0 && hasExpired(cap, now)) {
    return refusal("PROOF_EXPIRED", "The admission that this proof gives has already expired.", {
      hint: "Prove the policy with a credential that lasts longer.",
    });
  }
  if (provedAt > now + PROOF_CLOCK_MARGIN) {
    return refusal("PROOF_IN_FUTURE", `The proof is dated over ${PROOF_CLOCK_MARGIN} seconds ahead.`, {
      hint: "Check the clock of the device that made it.",
    });
  }
  return undefined;
}

function checkWatermarks(
  ledger: Ledger,
  policy: Policy,
  user: Address,
  provedAt: number,
): RefusalReport | undefined {
  const entry = ledger.entry(policy, user);
  const revokedAt = lastRevokedAt(ledger, user, entry);
  // A proof made just before the revocation may be dated up to the margin after it.
  if (revokedAt !== undefined && provedAt <= revokedAt + PROOF_CLOCK_MARGIN) {
    return refusal("PROOF_BEFORE_REVOCATION", "The proof may have been made before the last revocation.", {
      hint: `Wait until ${PROOF_CLOCK_MARGIN} seconds after the revocation. ${RENEWAL_HINT}`,
    });
  }
  // A revoked signer's watermark doesn't count, or the on-chain half of a mixed policy could not be used with a new pass.
  const counts = !entry.proof || trustedProof(ledger, entry);
  if (counts && entry.lastProvedAt !== undefined && provedAt <= entry.lastProvedAt) {
    return refusal("PROOF_ALREADY_USED", "This proof, or a later one, has already been accepted.");
  }
  if (toWatermark(provedAt) <= Math.max(policy.floor, ledger.floor)) {
    return refusal("PROOF_TOO_OLD", "The proof is too old for the whitelist to tell whether it was used.", {
      hint: RENEWAL_HINT,
    });
  }
  return undefined;
}

function checkPerson(
  ledger: Ledger,
  policy: Policy,
  { user, nullifier, provedAt }: Attestation,
  now: number,
): RefusalReport | undefined {
  const { name, onePerPerson } = policy.summary;
  if (nullifier === 0n) {
    return onePerPerson && refusal("NULLIFIER_ZERO", `"${name}" needs a proof with a nullifier.`);
  }
  const row = ledger.people.find(policy.number, nullifier);
  if (row === 0) return undefined;
  const person = ledger.people.read(row);
  if (person.isBanned) return PERSON_BANNED;
  if (person.addressCount >= MAX_ADDRESSES_PER_PERSON && !ledger.people.isTied(user, row)) {
    return refusal("WHITELIST_FULL", `One person can use at most ${MAX_ADDRESSES_PER_PERSON} addresses.`, {
      hint: "Use an address that you have used before.",
    });
  }
  if (!onePerPerson || isAddressEqual(person.address, user)) return undefined;

  const there = liveTerm(ledger, policy, ledger.entry(policy, person.address), now);
  if (typeof there === "object" && !hasExpired(person.expiresAt, now)) {
    return refusal("NULLIFIER_IN_USE", `This person is admitted under "${name}" with another address.`, {
      hint: "Use that address, or wait until its admission has ended.",
    });
  }
  return checkWatermarks(ledger, policy, person.address, Number(provedAt));
}
