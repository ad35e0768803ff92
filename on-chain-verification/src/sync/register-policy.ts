import {
  type CompiledPolicy,
  type CompiledQuery,
  legacyVerifierAbi,
  openVerifier,
  type PinnedPolicy,
  requireGateVersion,
  type SigningClient,
  transact,
  universalVerifierAbi,
  type VerifierGeneration,
} from "@veilgate/protocol";
import { readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import { encodeConditions, isMachinePolicy, queriesOn } from "@veilgate/protocol/internal/policy";
import { type Abi, type Address, type Client, decodeFunctionData, type Hex } from "viem";
import { getBlockNumber, getChainId, readContract } from "viem/actions";
import { foundry } from "viem/chains";
import { createGateClient, gateCalls } from "../client/gate.js";
import { gateAbi } from "../generated/gate.js";
import { findChange } from "./changes.js";
import { findDrift, readHeld } from "./drift.js";
import {
  buildRequests,
  encodeRegistration,
  isSameRequest,
  multiRequestOf,
  type Request,
  type Seed,
  whyOnlyShortIds,
} from "./generation.js";
import { retryIfOutrun } from "./outrun.js";
import { refuseInPublic } from "./refusals.js";
import { newVerifierDid, type RequestOptions, registryOf } from "./request-options.js";
import { rulesOf } from "./rules.js";
import { saltOf } from "./salt.js";
import { termsOf } from "./terms.js";

/**
 * The gate on which `registerPolicy` pins a revision, and what becomes of earlier admissions.
 *
 * @example
 * const options: PinOptions = { gate: "0x5FbDB2315678afecb367f032d93F642f64180aa3", evict: true };
 */
export interface PinOptions {
  gate: Address;
  /** Whether the admissions of earlier revisions end, in the same transaction. By default they do if the policy may be stricter. */
  evict?: boolean | undefined;
  /** The seconds for which they still count, if they end. By default they end at once. */
  grace?: number | undefined;
}

/** A policy's requests with their ids, and those of them that are still to be registered. */
interface Placed {
  requests: Request[];
  missing: Request[];
}

const DAY = 86_400;

/** Whether a policy needs no gateway: a wallet sends all of its proofs to the chain. */
export function isOnChainPolicy(policy: CompiledPolicy): boolean {
  return queriesOn("offChain", policy).length === 0;
}

/**
 * Registers new requests for a policy, and pins them as its next revision. The client must be the gate's owner.
 * Calling it again moves a `$minAge` cut-off forward, and lets people who proved before prove again. After a
 * failure, a call on the same day goes on with the requests that the first registered.
 *
 * @example
 * import { findValidators, registerPolicy } from "@veilgate/on-chain-verification";
 * import { type CompiledPolicy, knownVerifiers, type SigningClient } from "@veilgate/protocol";
 * import type { Address } from "viem";
 *
 * declare const owner: SigningClient;
 * declare const policy: CompiledPolicy; // One of those that loadProject gave.
 * declare const gate: Address;
 *
 * const verifier = knownVerifiers.current.address;
 * const validators = await findValidators(owner, verifier);
 * const now = Math.floor(Date.now() / 1000);
 * const { revision } = await registerPolicy(owner, policy, { gate, verifier, validators, now });
 */
export async function registerPolicy(
  client: SigningClient,
  policy: CompiledPolicy,
  options: RequestOptions & PinOptions,
): Promise<PinnedPolicy> {
  const { name } = policy;
  const { gate } = options;
  await requireGateVersion(client, gate);
  if ((await getChainId(client)) !== foundry.id) refuseInPublic(policy);
  const recordedDid = await readContract(client, {
    address: gate,
    abi: gateAbi,
    functionName: "verifierDid",
  });
  const verifierDid = options.verifierDid ?? (recordedDid || newVerifierDid());
  const evict = options.evict ?? (await isStricter(client, policy, { ...options, verifierDid }));
  // In one transaction, so that no interruption leaves a stricter policy with its earlier admissions.
  await createGateClient(client, gate).multicall([
    ...(verifierDid === recordedDid ? [] : [gateCalls.setVerifierDid(verifierDid)]),
    await preparePin(client, policy, { ...options, verifierDid }),
    gateCalls.setConditions(name, encodeConditions(policy)),
    ...(evict ? [evictionCall(name, options.grace)] : []),
  ]);
  return readPinnedPolicy(client, options, name);
}

export function evictionCall(policy: string, grace: number | undefined): Hex {
  return grace === undefined ? gateCalls.evict(policy) : gateCalls.evictAfter(policy, grace);
}

async function isStricter(
  client: Client,
  policy: CompiledPolicy,
  options: RequestOptions & PinOptions,
): Promise<boolean> {
  const held = await readHeld(client, options.gate, policy.name);
  if (held.revision === 0) return false;
  const registry = await registryOf(client, options);
  const drift = await findDrift(client, policy, held, { ...options, registry });
  return findChange(policy, held, drift, registry.verifierDid).isStricter;
}

/** Registers the requests that the policy needs, and gives the call that pins it. */
async function preparePin(
  client: SigningClient,
  policy: CompiledPolicy,
  options: RequestOptions & PinOptions & { verifierDid: string },
): Promise<Hex> {
  const { name, validFor } = policy;
  const { gate, verifierDid } = options;
  const terms = termsOf(policy, verifierDid);
  if (isMachinePolicy(policy)) {
    const { requestIds, rules } = rulesOf(policy, verifierDid);
    return gateCalls.pinRules(name, validFor, terms.nullifierScope, requestIds, rules);
  }
  const queries = queriesOn("onChain", policy);
  if (queries.length === 0) return gateCalls.pinTerms(name, validFor, [], terms);
  const { revision } = await readContract(client, {
    address: gate,
    abi: gateAbi,
    functionName: "getStatus",
    args: [name],
  });
  const requestIds = await register(client, queries, options, saltOf(gate, name, revision + 1));
  return gateCalls.pinTerms(name, validFor, requestIds, terms);
}

/** Registers one new request for each query, and gives their ids. They admit nobody until they are pinned. */
export async function registerRequests(
  client: SigningClient,
  queries: CompiledQuery[],
  options: RequestOptions,
): Promise<bigint[]> {
  return register(client, queries, options, saltOf(await getBlockNumber(client, { cacheTime: 0 })));
}

async function register(
  client: SigningClient,
  queries: CompiledQuery[],
  options: RequestOptions,
  salt: string,
): Promise<bigint[]> {
  const registry = await registryOf(client, options);
  const hashedIds = options.hashedIds === true && !whyOnlyShortIds(queries, registry);
  // A cut-off is the same all day.
  const at = Math.floor(options.now / DAY) * DAY;
  async function findPlace(): Promise<Placed> {
    for (let attempt = 0; ; attempt++) {
      const seed: Seed = { at, salt: attempt === 0 ? salt : `${salt}/${attempt}`, hashedIds };
      const placed = await place(client, options.verifier, queries, (requestIds) =>
        buildRequests(queries, seed, client.account.address, registry, { requestIds }),
      );
      if (placed) return placed;
    }
  }
  return retryIfOutrun(async () => {
    const placed = await findPlace();
    return {
      send: () => sendMissing(client, options.verifier, placed, registry.generation),
      isTaken: async () => idsIn(await findPlace()).join() !== idsIn(placed).join(),
    };
  });
}

function idsIn({ requests }: Placed): bigint[] {
  return requests.map(({ requestId }) => requestId);
}

async function sendMissing(
  client: SigningClient,
  verifier: Address,
  placed: Placed,
  generation: VerifierGeneration,
): Promise<bigint[]> {
  const calls = placed.missing.length > 0 ? encodeRegistration(placed.missing, generation) : [];
  const multi = multiRequestOf(placed.requests, generation);
  const exists = {
    address: verifier,
    abi: universalVerifierAbi,
    functionName: "multiRequestIdExists",
  } as const;
  if (multi && !(await readContract(client, { ...exists, args: [multi.id] }))) calls.push(multi.call);
  for (const call of calls) await callVerifier(client, verifier, call);
  return idsIn(placed);
}

/**
 * Gives each request its query's own id where that can be had, and says which are still to be registered. Ids are
 * first come, first served, and one that exists is used only if it is this very request. Undefined if one is taken.
 */
async function place(
  client: Client,
  address: Address,
  queries: CompiledQuery[],
  build: (requestIds: (bigint | undefined)[]) => Request[],
): Promise<Placed | undefined> {
  const verifier = await openVerifier(client, address);
  async function statusOf(request: Request): Promise<"free" | "ours" | "taken"> {
    const { requestId, groupId } = request;
    if (await verifier.exists(requestId)) {
      return isSameRequest(request, await verifier.readRequest(requestId)) &&
        (await verifier.isEnabled(requestId))
        ? "ours"
        : "taken";
    }
    const groupExists = {
      address,
      abi: universalVerifierAbi,
      functionName: "groupIdExists",
      args: [groupId],
    } as const;
    return groupId !== 0n && verifier.generation === "current" && (await readContract(client, groupExists))
      ? "taken"
      : "free";
  }

  // The ids are settled first, since a group's may depend on them. The metadata holds the seed, and no id.
  const ownIds: (bigint | undefined)[] = [];
  for (const [index, { metadata }] of build([]).entries()) {
    const id = queries[index]?.id;
    const canBeHad =
      id !== undefined &&
      !ownIds.includes(id) &&
      (!(await verifier.exists(id)) || (await verifier.readRequest(id)).metadata === metadata);
    ownIds.push(canBeHad ? id : undefined);
  }
  const requests = build(ownIds);
  const missing: Request[] = [];
  for (const request of requests) {
    const status = await statusOf(request);
    if (status === "taken") return undefined;
    if (status === "free") missing.push(request);
  }
  return { requests, missing };
}

function callVerifier(client: SigningClient, address: Address, data: Hex): Promise<unknown> {
  const abi = [...universalVerifierAbi, ...legacyVerifierAbi];
  return transact<Abi, string>(client, { address, abi, ...decodeFunctionData({ abi, data }) });
}
