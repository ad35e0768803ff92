import { type CompiledPolicy, openVerifier, queriesOn, readRules } from "@veilgate/protocol";
import { freezeQuery, toWalletQuery } from "@veilgate/protocol/circuit-query";
import { type Address, type Client, type ContractFunctionReturnType, zeroAddress } from "viem";
import { readContract } from "viem/actions";
import { gateAbi } from "./generated/gate.js";
import { buildRequests, isSameRequest, type Registry, seedOf } from "./generation.js";
import { rulesOf } from "./rules.js";
import type { Schedule } from "./schedule.js";
import { hashTerms, termsOf } from "./terms.js";

/** All that a gate holds of a policy. */
export type Held = ContractFunctionReturnType<typeof gateAbi, "view", "getStatus"> & {
  validFor: number;
  requestIds: readonly bigint[];
  /** Empty unless the backend verifies it. */
  rules: string;
  /** Its `root` is zero once a revision by the owner has voided it. */
  schedule: Schedule | undefined;
};

export interface Drift {
  /** How the chain differs from the policy, but for the day. */
  reason?: string;
  /** Whether a `$minAge` cut-off is of an earlier day. */
  isBehind: boolean;
  hasHashedIds: boolean;
}

export async function readHeld(client: Client, gate: Address, name: string): Promise<Held> {
  const contract = { address: gate, abi: gateAbi, args: [name] } as const;
  const [status, [, validFor, requestIds], schedule, rules] = await Promise.all([
    readContract(client, { ...contract, functionName: "getStatus" }),
    readContract(client, { ...contract, functionName: "getPolicy" }),
    readContract(client, { ...contract, functionName: "getSchedule" }),
    readRules(client, gate, name),
  ]);
  return {
    ...status,
    validFor,
    requestIds,
    rules,
    schedule: schedule.roller === zeroAddress ? undefined : schedule,
  };
}

/** Builds the pinned requests again from the policy, and compares every byte with the verifier's. */
export async function findDrift(
  client: Client,
  policy: CompiledPolicy,
  held: Held,
  { verifier: address, registry, now }: { verifier: Address; registry: Registry; now: number },
): Promise<Drift> {
  const queries = queriesOn("onChain", policy);
  const verifier = await openVerifier(client, address);
  const stored = await Promise.all(held.requestIds.map((id) => verifier.readRequest(id)));
  const seed = stored[0] && seedOf(held.requestIds[0] ?? 0n, stored[0]);
  const differs = (reason: string): Drift => ({
    reason,
    isBehind: false,
    hasHashedIds: seed?.hashedIds ?? false,
  });

  if (held.revision === 0) return differs("it is not on the gate");
  if (held.validFor !== policy.validFor) return differs(`validFor is ${held.validFor} s on the gate`);
  if (held.rules !== rulesOf(policy, registry.verifierDid).rules)
    return differs("what the backend is to verify differs on the gate");
  if (stored.length !== queries.length)
    return differs(`the gate has ${stored.length} requests for ${queries.length} on-chain queries`);
  for (const [index, request] of stored.entries()) {
    const id = held.requestIds[index] ?? 0n;
    if (!(await verifier.isEnabled(id))) return differs(`request ${id} is disabled`);
    const wanted = queries[index]?.id;
    // An id that is taken, by an earlier generation or by anyone else, can't be had.
    if (wanted !== undefined && wanted !== id && !(await verifier.exists(wanted)))
      return differs(`request ${id} should have the id ${wanted}`);
    // A query's own `id` may stand among hashed ones, so the id doesn't say which kind this is.
    const isAsBuilt = [false, true].some((hashedIds) => {
      const built = seed && buildRequests(queries, { ...seed, hashedIds }, request.creator, registry)[index];
      return built && isSameRequest(built, request);
    });
    if (isAsBuilt) continue;
    return differs(`request ${id} is not the file's ${JSON.stringify(queries[index]?.subjectTitle)}`);
  }
  if (held.termsHash !== hashTerms(termsOf(policy, registry.verifierDid))) {
    return differs("its off-chain queries, groups or onePerPerson differ on the gate");
  }
  const askedAt = (time: number): string =>
    JSON.stringify(queries.map((query) => toWalletQuery(freezeQuery(query, time))));
  const isOtherDay = seed !== undefined && askedAt(seed.at) !== askedAt(now);
  if (isOtherDay && seed.at > now)
    return differs("its $minAge cut-off is of a day to come, and lets in people who are too young");
  return { isBehind: isOtherDay, hasHashedIds: seed?.hashedIds ?? false };
}
