import { type CompiledPolicy, openVerifier } from "@veilgate/protocol";
import { gateRoutes } from "@veilgate/protocol/internal/gate";
import { freezeQuery, isMachinePolicy, queriesOn, toWalletQuery } from "@veilgate/protocol/internal/policy";
import { type Address, type Client, type ContractFunctionReturnType, zeroHash } from "viem";
import { readContract } from "viem/actions";
import { gateAbi } from "../generated/gate.js";
import { buildRequests, isSameRequest, type Registry, seedOf } from "./generation.js";
import { decodeGroupId } from "./request-params.js";
import { rulesOf } from "./rules.js";
import { readSchedule, type Schedule } from "./schedule.js";
import { hashTerms, termsOf } from "./terms.js";

/** All that a gate holds of a policy. */
export type Held = ContractFunctionReturnType<typeof gateAbi, "view", "getStatus"> & {
  validFor: number;
  requestIds: readonly bigint[];
  /** Empty unless the backend verifies it. */
  rules: string;
  /** As `encodeConditions` wrote them. Empty for a policy that was pinned by hand. */
  conditions: string;
  schedule: Schedule | undefined;
};

export interface Drift {
  /** How the chain differs from the policy, but for the day. */
  reason?: string | undefined;
  /** Whether a `$minAge` cut-off is of an earlier day. */
  isBehind: boolean;
  hasHashedIds: boolean;
}

export interface Surroundings {
  verifier: Address;
  registry: Registry;
  now: number;
}

export async function readHeld(client: Client, gate: Address, name: string): Promise<Held> {
  const contract = { address: gate, abi: gateAbi, args: [name] } as const;
  const [status, [, validFor, requestIds], schedule, rules, conditions] = await Promise.all([
    readContract(client, { ...contract, functionName: "getStatus" }),
    readContract(client, { ...contract, functionName: "getPolicy" }),
    readSchedule(client, gate, name),
    readContract(client, { ...contract, functionName: "getRules" }),
    readContract(client, { ...contract, functionName: "getConditions" }),
  ]);
  return { ...status, validFor, requestIds, rules, conditions, schedule };
}

/** Compiles the policy as a pin would, and compares every byte with the chain's. */
export async function findDrift(
  client: Client,
  policy: CompiledPolicy,
  held: Held,
  surroundings: Surroundings,
): Promise<Drift> {
  const { verifierDid } = surroundings.registry;
  const ofRequests = await compareRequests(client, policy, held.requestIds, surroundings);
  const reason =
    compareSettings(policy, held, verifierDid) ??
    ofRequests.reason ??
    compareTerms(policy, held, verifierDid);
  return { ...ofRequests, reason, isBehind: reason === undefined && ofRequests.isBehind };
}

function compareSettings(policy: CompiledPolicy, held: Held, verifierDid: string): string | undefined {
  if (held.revision === 0) return "it is not on the gate";
  if (held.route === gateRoutes.none) return "the gate has it retired, or inherited and not yet pinned";
  if (held.validFor !== policy.validFor) return `validFor is ${held.validFor} s on the gate`;
  if (held.rules !== rulesOf(policy, verifierDid).rules)
    return "what the backend is to verify differs on the gate";
  return undefined;
}

function compareTerms(policy: CompiledPolicy, held: Held, verifierDid: string): string | undefined {
  const terms = termsOf(policy, verifierDid);
  const hasRequests = !isMachinePolicy(policy) && queriesOn("onChain", policy).length > 0;
  const isSame =
    held.termsHash === (hasRequests ? hashTerms(terms) : zeroHash) &&
    held.passDigest === terms.passDigest &&
    (held.onePerPerson ? held.nullifierScope : zeroHash) === terms.nullifierScope;
  return isSame ? undefined : "its off-chain queries, groups or onePerPerson differ on the gate";
}

/** Builds the pinned requests again from the policy, and compares them with the verifier's. */
export async function compareRequests(
  client: Client,
  policy: CompiledPolicy,
  requestIds: readonly bigint[],
  { verifier: address, registry, now }: Surroundings,
): Promise<Drift> {
  const queries = queriesOn("onChain", policy);
  const miscount =
    requestIds.length === queries.length
      ? undefined
      : `the gate has ${requestIds.length} requests for ${queries.length} on-chain queries`;
  if (requestIds.length === 0) return { reason: miscount, isBehind: false, hasHashedIds: false };

  const verifier = await openVerifier(client, address);
  const stored = await Promise.all(requestIds.map((id) => verifier.readRequest(id)));
  const seed = stored[0] && seedOf(requestIds[0] ?? 0n, stored[0]);
  const hasHashedIds = seed?.hashedIds ?? false;
  const differs = (reason: string): Drift => ({ reason, isBehind: false, hasHashedIds });
  if (miscount) return differs(miscount);
  // A roller chooses a group's id, so any will do that the whole group has.
  const groupIds = queries.map(({ circuitId }, index) =>
    decodeGroupId(circuitId, stored[index]?.params ?? "0x"),
  );
  for (const [index, request] of stored.entries()) {
    const id = requestIds[index] ?? 0n;
    if (!(await verifier.isEnabled(id))) return differs(`request ${id} is disabled`);
    const wanted = queries[index]?.id;
    // An id that is taken, by an earlier generation or by anyone else, can't be had.
    if (wanted !== undefined && wanted !== id && !(await verifier.exists(wanted)))
      return differs(`request ${id} should have the id ${wanted}`);
    // A query's own `id` may stand among hashed ones, so the id doesn't say which kind this is.
    const isAsBuilt = [false, true].some((hashedIds) => {
      const built =
        seed &&
        buildRequests(queries, { ...seed, hashedIds }, request.creator, registry, { groupIds })[index];
      return built && isSameRequest(built, request);
    });
    if (isAsBuilt) continue;
    return differs(`request ${id} is not the file's ${JSON.stringify(queries[index]?.subjectTitle)}`);
  }
  const askedAt = (time: number): string =>
    JSON.stringify(queries.map((query) => toWalletQuery(freezeQuery(query, time))));
  const isOtherDay = seed !== undefined && askedAt(seed.at) !== askedAt(now);
  if (isOtherDay && seed.at > now)
    return differs("its $minAge cut-off is of a day to come, and lets in people who are too young");
  return { isBehind: isOtherDay, hasHashedIds };
}
