import {
  type CircuitId,
  type CompiledQuery,
  legacyVerifierAbi,
  type StoredRequest,
  universalVerifierAbi,
  VeilgateError,
  type VerifierGeneration,
} from "@veilgate/protocol";
import { decodeRequestMetadata, encodeRequestMetadata } from "@veilgate/protocol/internal/gate";
import { circuits } from "@veilgate/protocol/internal/iden3";
import { freezeQuery, groupsOf, routeOf } from "@veilgate/protocol/internal/policy";
import {
  type Address,
  concat,
  encodeFunctionData,
  encodePacked,
  type Hex,
  hexToBigInt,
  keccak256,
  slice,
  stringToHex,
} from "viem";
import { encodeRequestParams } from "./request-params.js";
import { isLinked } from "./terms.js";

/** What makes one generation of a policy's requests differ from the next. Their metadata records it. */
export interface Seed {
  /** The time at which `$minAge` is frozen. */
  at: number;
  salt: string;
  /** Ids of 256 bits, which only their creator can take. The others have 48, and fit `whiteList` and a JSON number. */
  hashedIds: boolean;
}

export interface Registry {
  generation: VerifierGeneration;
  validators: Partial<Record<CircuitId, Address>>;
  verifierDid: string;
  /** Whether people can renew there with no roll. */
  canProveAgain?: boolean;
  /** Whether a group's id must be the hash of its requests' ids, as it must before version 2.3.0. */
  hashesGroups?: boolean;
}

/** For each query, the ids to use in place of those that the seed gives. */
export interface GivenIds {
  requestIds?: readonly (bigint | undefined)[];
  /** A group takes that of its first query. */
  groupIds?: readonly bigint[];
}

export interface Request extends StoredRequest {
  requestId: bigint;
  /** On the verifier; 0 for none. */
  groupId: bigint;
  optional: boolean;
}

export const HASHED_ID_PREFIX = 1n << 240n;

/** Every byte follows from the arguments, so building it again tells whether a chain has drifted. */
export function buildRequests(
  queries: CompiledQuery[],
  seed: Seed,
  creator: Address,
  registry: Registry,
  given: GivenIds = {},
): Request[] {
  const { verifierDid } = registry;
  const groups = groupsOf(queries);
  const derive = (label: string): Hex =>
    keccak256(stringToHex(`${creator.toLowerCase()}/${seed.salt}/${seed.at}/${label}`));
  const shortId = (label: string): bigint => hexToBigInt(slice(derive(label), 0, 6));
  const shortIds = queries.map((_, index) => given.requestIds?.[index] ?? shortId(`request/${index}`));
  function idOfGroup(group: number | undefined): bigint {
    const isMember = (_: unknown, index: number): boolean => queries[index]?.groupId === group;
    const derived = registry.hashesGroups ? hashGroup(shortIds.filter(isMember)) : shortId(`group/${group}`);
    return given.groupIds?.find(isMember) || derived;
  }

  return queries.map((query, index) => {
    const isGrouped = groups.includes(query.groupId ?? 0);
    const frozen = { ...freezeQuery(query, seed.at), groupId: isGrouped ? query.groupId : undefined };
    const groupId = isGrouped ? idOfGroup(query.groupId) : 0n;
    const from = circuits[query.circuitId].family === "v3" ? verifierDid : undefined;
    const request = {
      metadata: encodeRequestMetadata(frozen, from, seed),
      validator: validatorFor(query, registry),
      creator,
      groupId,
      optional: query.optional ?? false,
    };
    const params = encodeRequestParams(frozen, { groupId, verifierDid });
    if (!seed.hashedIds) return { ...request, params, requestId: shortIds[index] ?? 0n };
    // Equal parameters would have an equal id. A validator's decoder passes over what follows them.
    const salted = concat([params, derive(`request/${index}`)]);
    const hashedId = HASHED_ID_PREFIX + hexToBigInt(slice(keccak256(concat([salted, creator])), 8));
    return { ...request, params: salted, requestId: given.requestIds?.[index] ?? hashedId };
  });
}

/** No wallet sees this id, so it need not fit a JSON number. A wallet is told the policy's own `groupId`. */
function hashGroup(requestIds: bigint[]): bigint {
  return BigInt.asUintN(252, hexToBigInt(keccak256(encodePacked(["uint256[]"], [requestIds]))));
}

/** Why the verifier can't give these queries hashed ids, if it can't. */
export function whyOnlyShortIds(queries: CompiledQuery[], registry: Registry): string | undefined {
  if (registry.generation === "legacy") return "the legacy UniversalVerifier takes no such id";
  // The group's id would be the hash of ids that are hashes of it.
  if (registry.hashesGroups && groupsOf(queries).length > 0)
    return "a UniversalVerifier before version 2.3.0 takes no such id in a group";
  return undefined;
}

/** Undefined for a request that Veilgate did not build. */
export function seedOf(requestId: bigint, { metadata }: StoredRequest): Seed | undefined {
  try {
    const { seed } = decodeRequestMetadata(requestId, metadata);
    return seed && { ...seed, hashedIds: requestId >= HASHED_ID_PREFIX };
  } catch {
    return undefined;
  }
}

export function isSameRequest(one: StoredRequest, other: StoredRequest): boolean {
  const print = ({ validator, params, creator }: StoredRequest): string =>
    `${validator}${params}${creator}`.toLowerCase();
  return one.metadata === other.metadata && print(one) === print(other);
}

function validatorFor(query: CompiledQuery, { generation, validators }: Registry): Address {
  const { subjectTitle, circuitId } = query;
  const validator = routeOf(query) === "onChain" ? validators[circuitId] : undefined;
  if (validator && !(generation === "legacy" && isLinked(query))) return validator;
  throw new VeilgateError(
    "POLICY_INVALID",
    `"${subjectTitle}" needs ${circuitId}, which has no validator on chain.`,
    {
      hint:
        generation === "legacy"
          ? "The legacy verifier has only the V2 circuits, and V3's -beta.1."
          : undefined,
    },
  );
}

export function encodeRegistration(requests: Request[], generation: VerifierGeneration): Hex[] {
  if (generation === "current")
    return [encodeFunctionData({ abi: universalVerifierAbi, functionName: "setRequests", args: [requests] })];
  return requests.map(({ requestId, metadata, validator, params: data }) =>
    encodeFunctionData({
      abi: legacyVerifierAbi,
      functionName: "setZKPRequest",
      args: [requestId, { metadata, validator, data }],
    }),
  );
}

/**
 * The multi-request by which other contracts can ask the current verifier about a whole policy. The gate doesn't:
 * it compares no identities, and knows no optional request.
 */
export function multiRequestOf(
  requests: Request[],
  generation: VerifierGeneration,
): { id: bigint; call: Hex } | undefined {
  const [first] = requests;
  if (generation === "legacy" || !first || requests.length < 2 || requests.some(({ optional }) => optional))
    return undefined;
  const requestIds = requests.filter(({ groupId }) => groupId === 0n).map(({ requestId }) => requestId);
  const groupIds = [...new Set(requests.map(({ groupId }) => groupId))].filter(Boolean);
  const id = hexToBigInt(
    keccak256(encodePacked(["uint256[]", "uint256[]", "address"], [requestIds, groupIds, first.creator])),
  );
  const args = [{ multiRequestId: id, requestIds, groupIds, metadata: "0x" }] as const;
  return {
    id,
    call: encodeFunctionData({ abi: universalVerifierAbi, functionName: "setMultiRequest", args }),
  };
}
