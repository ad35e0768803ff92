import { type Examiner, gateInputsAbi, type MachineVerifier } from "@veilgate/protocol";
import { type Hex, toFunctionSelector, zeroAddress } from "viem";
import { unknownPolicy } from "./access.js";
import { decodeCall, selectorOf } from "./calls.js";
import type { Ledger } from "./ledger.js";
import { isRefusal, refusal } from "./refusal.js";
import { type Decision, decide, type GateInput, otherRevision } from "./rules.js";

export interface Setting {
  ledger: Ledger;
  verifier: MachineVerifier | undefined;
  chainId: number | undefined;
}

type Judged = Exclude<GateInput, { functionName: "replay" }>;
type ArgsOf<Name> = Extract<GateInput, { functionName: Name }>["args"];

const replayable = new Map<string, Exclude<(typeof gateInputsAbi)[number], { name: "replay" }>>(
  gateInputsAbi.filter((item) => item.name !== "replay").map((item) => [toFunctionSelector(item), item]),
);

const withoutVerifier: Examiner = () => ({
  code: "VERIFIER_MISSING",
  message: "The policy is on the machine route, and the backend has no verifier.",
  hint: "The operator must hand createWhitelist one from @veilgate/verifier/machine, or choose another route.",
});

/** What an input from the gate changes, or why it is refused. It changes nothing itself. */
export function judge(setting: Setting, call: Judged, now: number): Decision {
  if (call.functionName === "setRules") return setRules(setting, call.args);
  if (call.functionName === "prove") return prove(setting, call.args, now);
  return decide(setting.ledger, call, now);
}

/**
 * Applies a former application's inputs as they were applied there: at their own times, and but for those refused.
 * Gives the number whose proofs it had no verifier for.
 */
export function replay(setting: Setting, past: readonly { at: bigint; payload: Hex }[]): number {
  let unverified = 0;
  for (const { at, payload } of past) {
    const item = replayable.get(selectorOf(payload));
    const call = item && decodeCall(item, payload);
    if (!call || isRefusal(call)) continue;
    const changes = judge(setting, call, Number(at));
    if (!isRefusal(changes)) for (const change of changes) setting.ledger.apply(change);
    else if (changes.code === "VERIFIER_MISSING") unverified++;
  }
  return unverified;
}

function setRules(
  { ledger, verifier }: Setting,
  [name, revision, requestIds, rules]: ArgsOf<"setRules">,
): Decision {
  const policy = ledger.policy(name);
  if (!policy) return unknownPolicy(name);
  if (revision !== policy.revision) return otherRevision(policy, revision);
  const examiner = verifier?.examinerOf(rules) ?? withoutVerifier;
  return [{ kind: "rulesSet", policy: { ...policy, route: "machine" }, requestIds, examiner }];
}

function prove({ ledger, chainId }: Setting, [user, proofs]: ArgsOf<"prove">, now: number): Decision {
  const asked = proofs[0] && ledger.askedBy(proofs[0].requestId);
  if (!asked) {
    return refusal("POLICY_UNKNOWN", "The proof answers no policy that is on the machine route now.", {
      hint: "Scan a new QR code.",
    });
  }
  const { name: policy, revision } = asked.policy;
  const claims = asked.examiner({ user, proofs, now, chainId });
  if ("code" in claims) return claims;
  const { confirm, ...claimed } = claims;
  const attestation = { ...claimed, user, policy, revision, signer: zeroAddress };
  // The rule book goes first, so that a replay or a banned address costs no pairing.
  const decision = decide(ledger, { functionName: "attest", args: [attestation] }, now);
  return isRefusal(decision) ? decision : (confirm() ?? decision);
}
