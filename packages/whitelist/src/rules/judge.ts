import { type Examiner, type MachineVerifier, type RefusalReport, unpackPass } from "@veilgate/protocol";
import { MAX_BATCHED_PASSES } from "@veilgate/protocol/internal/gate";
import { type Address, type Hex, zeroAddress } from "viem";
import type { Ledger } from "../ledger/ledger.js";
import type { MachineRules } from "../ledger/policies.js";
import { isRefusal, refusal } from "../refusal.js";
import { attest } from "./attest.js";
import { type ArgsOf, type Decision, decodeGateCall, type GateCall } from "./gate-calls.js";
import { applyChange, dropSpentRows, hasRoomFor } from "./room.js";
import { decide, voidPass } from "./rules.js";

/** Gives the examiner of a policy's rules, and makes each only once. */
export type Examiners = (rules: MachineRules) => Examiner;

export interface Setting {
  ledger: Ledger;
  examinerOf: Examiners;
  chainId: number | undefined;
}

/** The report of one refused pass of a batch, or one refused address of a `voidPasses`. */
export interface PassRefusal extends RefusalReport {
  policy: string;
  user: Address;
  /** Its place in the input, from 0. */
  position: number;
}

const FULL = refusal(
  "WHITELIST_FULL",
  "The whitelist has reached its limit on memory, and takes no new entry.",
  {
    hint: "Those who are admitted can still renew, and room comes back as admissions expire. For more, the operator needs a larger machine.",
  },
);

const withoutVerifier: Examiner = () => ({
  code: "VERIFIER_MISSING",
  message: "The policy is on the machine route, and the backend has no verifier.",
  hint: "The operator must hand createWhitelist one from @veilgate/verifier/machine, or choose another route.",
});

export function createExaminers(verifier: MachineVerifier | undefined): Examiners {
  const examiners = new WeakMap<MachineRules, Examiner>();
  return (machineRules) => {
    const examiner =
      examiners.get(machineRules) ?? verifier?.examinerOf(machineRules.rules) ?? withoutVerifier;
    examiners.set(machineRules, examiner);
    return examiner;
  };
}

/**
 * Runs the rule book on one counted input. It yields each decision, of which a batch has one for each pass, and
 * applies it only when it is resumed. So a caller whose notice fails leaves that decision unapplied.
 */
export function* judge(setting: Setting, call: GateCall, now: number): Generator<Decision> {
  const { ledger } = setting;
  dropSpentRows(ledger, now);
  for (const decision of decisionsOf(setting, call, now)) {
    yield decision;
    if (!isRefusal(decision)) for (const change of decision) applyChange(ledger, change);
  }
}

/** Judges an input that the gate sent earlier, at its own time. Gives its refusals, or undefined if it is not counted. */
export function judgePast(setting: Setting, payload: Hex, at: number): RefusalReport[] | undefined {
  const call = decodeGateCall(payload);
  if (!call) return undefined;
  return isRefusal(call) ? [call] : [...judge(setting, call, at)].filter(isRefusal);
}

function* decisionsOf(setting: Setting, call: GateCall, now: number): Generator<Decision> {
  const { ledger } = setting;
  if (call.functionName === "prove") yield prove(setting, call.args, now);
  else if (call.functionName === "attestBatch") {
    const [policy, revision, signer, passes] = call.args;
    const common = { policy, revision, signer, userId: 0n, disclosed: [] };
    yield* eachPass(ledger, policy, passes.map(unpackPass), ({ provedAt, expiresAt, ...pass }) =>
      attest(ledger, { ...common, ...pass, provedAt: BigInt(provedAt), expiresAt: BigInt(expiresAt) }, now),
    );
  } else if (call.functionName === "voidPasses") {
    const [policy, signer, passes] = call.args;
    yield* eachPass(ledger, policy, passes, (pass) => voidPass(ledger, policy, signer, pass));
  } else yield withinLimit(ledger, decide(ledger, call, now));
}

function* eachPass<Pass extends { user: Address }>(
  ledger: Ledger,
  policy: string,
  passes: readonly Pass[],
  decidePass: (pass: Pass) => Decision,
): Generator<Decision | PassRefusal> {
  if (passes.length === 0 || passes.length > MAX_BATCHED_PASSES) {
    yield refusal(
      "INPUT_MALFORMED",
      `An input names 1 to ${MAX_BATCHED_PASSES} passes, not ${passes.length}.`,
    );
    return;
  }
  for (const [position, pass] of passes.entries()) {
    const decision = withinLimit(ledger, decidePass(pass));
    yield isRefusal(decision) ? { ...decision, policy, user: pass.user, position } : decision;
  }
}

function withinLimit(ledger: Ledger, decision: Decision): Decision {
  return isRefusal(decision) || decision.every((change) => hasRoomFor(ledger, change)) ? decision : FULL;
}

function prove(
  { ledger, examinerOf, chainId }: Setting,
  [user, proofs]: ArgsOf<"prove">,
  now: number,
): Decision {
  const asked = proofs[0] && ledger.policies.askedBy(proofs[0].requestId);
  if (!asked) {
    return refusal("POLICY_UNKNOWN", "The proof answers no policy that is on the machine route now.", {
      hint: "Scan a new QR code.",
    });
  }
  const [{ summary }, rules] = asked;
  const claims = examinerOf(rules)({ user, proofs, now, chainId });
  if ("code" in claims) return claims;
  const { confirm, ...claimed } = claims;
  const said = { user, policy: summary.name, revision: summary.revision, signer: zeroAddress };
  // The rule book goes first, so that a replay or a banned address costs no pairing.
  const decision = withinLimit(
    ledger,
    attest(ledger, { expiresAt: 0n, options: 0, ...claimed, ...said }, now),
  );
  return isRefusal(decision) ? decision : (confirm() ?? decision);
}
