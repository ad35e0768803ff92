import {
  type CircuitId,
  type CompiledPolicy,
  type CompiledQuery,
  circuits,
  type PinnedPolicy,
  queriesOn,
  readPinnedPolicy,
  type SigningClient,
  transact,
  universalVerifierAbi,
  VeilgateError,
} from "@veilgate/protocol";
import { freezeQuery, toWalletQuery } from "@veilgate/protocol/circuit-query";
import { type Address, hexToBigInt, keccak256, slice, stringToHex } from "viem";
import { readContract } from "viem/actions";
import { createGateClient } from "./gate.js";
import { passDigestOf } from "./pass-digest.js";
import { encodeRequestParams } from "./request-params.js";

export interface RequestOptions {
  verifier: Address;
  /** iden3's validator for each circuit that is used. */
  validators: Partial<Record<CircuitId, Address>>;
  /** The time at which `$minAge` is frozen, in Unix seconds. */
  now: number;
}

/** Whether the gate can check all of a policy from the verifier's stored proofs. */
export function isOnChainPolicy(policy: CompiledPolicy): boolean {
  return queriesOn("offChain", policy).length === 0;
}

/**
 * Registers new requests for a policy, and pins them as its next revision. The client must be the gate's
 * owner. Calling it again moves a `$minAge` cut-off forward, and lets people who proved before prove again.
 * A policy with off-chain queries is pinned to need a pass; with `onePerPerson` it needs `verifierDid` too.
 */
export async function registerPolicy(
  client: SigningClient,
  policy: CompiledPolicy,
  options: RequestOptions & { gate: Address; verifierDid?: string | undefined },
): Promise<PinnedPolicy> {
  const { name, validFor, onePerPerson = false } = policy;
  const digest = isOnChainPolicy(policy) ? undefined : passDigestOf(policy, options.verifierDid);
  const onChain = queriesOn("onChain", policy);
  const requestIds = onChain.length > 0 ? await registerRequests(client, onChain, options) : [];
  const gate = createGateClient(client, options.gate);
  if (digest) await gate.pinPassPolicy(name, validFor, requestIds, digest, onePerPerson);
  else await gate.pinPolicy(name, validFor, requestIds);
  return readPinnedPolicy(client, options, policy.name);
}

/** Registers one request for each query, and gives their ids. They admit nobody until they are pinned. */
export async function registerRequests(
  client: SigningClient,
  queries: CompiledQuery[],
  options: RequestOptions,
): Promise<bigint[]> {
  const requests = [];
  const requestIds: bigint[] = [];
  for (const query of queries) {
    const { subjectTitle, circuitId } = query;
    const validator = circuits[circuitId].route === "onChain" ? options.validators[circuitId] : undefined;
    if (!validator) {
      throw new VeilgateError(
        "POLICY_INVALID",
        `"${subjectTitle}" needs ${circuitId}, which has no validator on chain.`,
      );
    }
    const frozen = freezeQuery(query, options.now);
    const params = encodeRequestParams(frozen);
    const requestId = await findFreeId(client, options.verifier, {
      wanted: query.id,
      seed: params,
      taken: requestIds,
    });
    const metadata = JSON.stringify({ subjectTitle, circuitId, query: toWalletQuery(frozen) });
    requestIds.push(requestId);
    requests.push({ requestId, metadata, validator, params, creator: client.account.address });
  }
  await transact(client, {
    address: options.verifier,
    abi: universalVerifierAbi,
    functionName: "setRequests",
    args: [requests],
  });
  return requestIds;
}

/**
 * Ids are first come, first served, and one that exists is never adopted: it may be someone else's. A derived
 * id has 48 bits, so it fits both `whiteList`'s uint64 and a JSON number.
 */
async function findFreeId(
  client: SigningClient,
  verifier: Address,
  { wanted, seed, taken }: { wanted: bigint | undefined; seed: string; taken: bigint[] },
): Promise<bigint> {
  const derive = (attempt: number): bigint =>
    hexToBigInt(slice(keccak256(stringToHex(`${client.account.address}/${seed}/${attempt}`)), 0, 6));
  for (let attempt = 0, id = wanted ?? derive(0); ; id = derive(++attempt)) {
    const exists = await readContract(client, {
      address: verifier,
      abi: universalVerifierAbi,
      functionName: "requestIdExists",
      args: [id],
    });
    if (!exists && !taken.includes(id)) return id;
  }
}
