import { decodeRules } from "@veilgate/protocol";
import { MAX_OPTIONS, optionNamesOf } from "@veilgate/protocol/internal/policy";
import { type Address, isAddressEqual, zeroAddress } from "viem";
import type { Change } from "../ledger/changes.js";
import type { Ledger } from "../ledger/ledger.js";
import type { Policy } from "../ledger/policies.js";
import { MAX_TIME } from "../ledger/row-table.js";
import { refusal } from "../refusal.js";
import { banned, otherRevision, revokedSigner, unknownPolicy } from "./access.js";
import { attest } from "./attest.js";
import type { ArgsOf, Decision, GateCall } from "./gate-calls.js";
import { hasExpired, liveTerm, renewTerm } from "./terms.js";

/** The calls that get one decision, and need nothing but the ledger. */
type SingleCall = Exclude<GateCall, { functionName: "prove" | "attestBatch" | "voidPasses" }>;

/** What a call from the gate changes, or why it is refused. It changes nothing itself. */
export function decide(ledger: Ledger, call: SingleCall, now: number): Decision {
  const under = (name: string, then: (policy: Policy) => Decision): Decision => {
    const policy = ledger.policies.named(name);
    return policy ? then(policy) : unknownPolicy(name);
  };
  switch (call.functionName) {
    case "setPolicy":
      return setPolicy(ledger, call.args);
    case "setRules": {
      const [name, revision, requestIds, rules] = call.args;
      return under(name, (policy) =>
        revision === policy.summary.revision
          ? [{ kind: "rulesSet", policy, rules: { requestIds, rules }, optionNames: namesIn(rules) }]
          : otherRevision(policy, revision),
      );
    }
    case "evict": {
      const endsAt = Math.max(now, toTime(call.args[1]));
      return under(call.args[0], (policy) => [{ kind: "evicted", policy, endsAt }]);
    }
    case "attest":
      return attest(ledger, call.args[0], now);
    case "addToWhiteList":
      return ledger.policies.all.length === 0
        ? refusal("POLICY_UNKNOWN", "The gate has set no policy to grant.")
        : grant(ledger, ledger.policies.all, call.args[0], now);
    case "grant":
      return under(call.args[0], (policy) => grant(ledger, [policy], call.args[1], now));
    case "revoke":
      return under(call.args[0], (policy) => [{ kind: "revoked", policy, user: call.args[1], at: now }]);
    case "revokeAll":
      return [{ kind: "revokedAll", user: call.args[0], at: now }];
    case "ban":
      return [{ kind: "banned", user: call.args[0], at: now }, ...followBan(ledger, call.args[0], now)];
    case "unban":
      return [{ kind: "unbanned", user: call.args[0], at: now }];
    case "revokeSigner":
      return call.args[0] === zeroAddress
        ? NO_SIGNER
        : [{ kind: "signerRevoked", signer: call.args[0], at: now }];
  }
}

/** Judges one address of a `voidPasses`. */
export function voidPass(
  ledger: Ledger,
  name: string,
  signer: Address,
  { user, provedAt }: ArgsOf<"voidPasses">[2][number],
): Decision {
  const policy = ledger.policies.named(name);
  if (!policy) return unknownPolicy(name);
  if (signer === zeroAddress) return NO_SIGNER;
  if (ledger.isSignerRevoked(signer)) return revokedSigner(signer);
  return [{ kind: "passesVoided", policy, user, signer, provedAt: toTime(provedAt) }];
}

const NO_SIGNER = refusal("INPUT_MALFORMED", "The zero address is not a signer.");

function toTime(seconds: bigint): number {
  return Math.min(Number(seconds), MAX_TIME);
}

/** Rules that can't be read admit nobody, so they need no names. */
function namesIn(rules: string): string[] {
  try {
    return optionNamesOf(decodeRules(rules).queries);
  } catch {
    return [];
  }
}

function setPolicy(
  ledger: Ledger,
  [name, revision, validFor, onePerPerson, names]: ArgsOf<"setPolicy">,
): Decision {
  if (name === "" || validFor === 0) {
    return refusal("POLICY_INVALID", "A policy needs a name, and must be valid for at least a second.");
  }
  const current = ledger.policies.named(name)?.summary.revision ?? 0;
  if (revision <= current) {
    return refusal(
      "POLICY_REVISION_MISMATCH",
      `The next revision of "${name}" must be above ${current}, but is ${revision}.`,
    );
  }
  // The gate has moved to this revision already, so names that no bit can stand for are no reason to refuse it.
  const optionNames = names === "" ? [] : names.split(",", MAX_OPTIONS);
  const summary = { name, revision, validFor, ...(onePerPerson && { onePerPerson }) };
  return [{ kind: "policySet", summary, optionNames }];
}

function grant(ledger: Ledger, policies: readonly Policy[], user: Address, now: number): Decision {
  if (ledger.isBanned(user)) return banned(user);
  return policies.map((policy) => {
    const entry = ledger.entry(policy, user);
    const term = renewTerm(policy, entry.grant, now + policy.summary.validFor);
    const live = liveTerm(ledger, policy, { ...entry, grant: term, latest: "grant" }, now);
    const { expiresAt } = typeof live === "object" ? live : term;
    return { kind: "granted", policy, user, term, expiresAt };
  });
}

/**
 * Ends the admissions of a banned address's people at the addresses that they have moved to. It doesn't ask whether
 * the policy is still `onePerPerson`, since a later revision can clear that and keep the admissions.
 */
function followBan(ledger: Ledger, user: Address, now: number): Change[] {
  return (
    ledger
      .peopleOf(user)
      // After their proof has expired, an admission there is someone else's.
      .filter(({ address, expiresAt }) => !isAddressEqual(address, user) && !hasExpired(expiresAt, now))
      .map(({ policy, address }) => ({
        kind: "revoked",
        policy: ledger.policies.numbered(policy),
        user: address,
        at: now,
      }))
  );
}
