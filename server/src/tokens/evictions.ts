// A token is earned under one revision of a policy, and ends when that revision's admissions do.
import { type CompiledPolicy, type TokenClaims, VeilgateError } from "@veilgate/protocol";
import type { Parts } from "../parts.js";

type Earned = Pick<TokenClaims, "policy" | "iat"> & { revision?: number | undefined };

/** The revision that meeting the gateway's copy of a policy earns a token under, if that is known. */
export async function findRevision(
  { bans, gate }: Pick<Parts, "bans" | "gate">,
  policy: CompiledPolicy,
): Promise<number | undefined> {
  const known = await bans.findRevisions(policy.name);
  // A sign-in that no ban can reach goes on while the chain can't be read.
  return known && gate?.readRevisionMet(policy, known.revision).catch(() => undefined);
}

/** When an eviction ends a token, or Infinity. One that names no revision ends with the first that follows it. */
export async function findEviction(
  { bans }: Pick<Parts, "bans">,
  { policy, revision, iat }: Earned,
): Promise<number> {
  const { evictions = [] } = (await bans.findRevisions(policy)) ?? {};
  const ending = evictions.filter((each) =>
    revision === undefined ? each.endsAt > iat : each.revision > revision,
  );
  return ending.reduce((first, { endsAt }) => Math.min(first, endsAt), Infinity);
}

/** The same for a token that is still to be given. It throws if that time has come. */
export async function requireUnevicted(parts: Pick<Parts, "bans">, earned: Earned): Promise<number> {
  const endsAt = await findEviction(parts, earned);
  if (earned.iat < endsAt) return endsAt;
  throw new VeilgateError(
    "GATE_MISMATCH",
    `The policy ${earned.policy} has changed, and its earlier form no longer counts.`,
    {
      hint: "Start again. If that fails too, the operator must make the gate and the gateway's policy file agree.",
    },
  );
}
