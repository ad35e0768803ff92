import type { CircuitId, FrozenQuery } from "@veilgate/protocol";
import { hashLinkedCondition, hashOnChainQuery, toV2Statement } from "@veilgate/protocol/internal/hashing";
import { circuits, didToId, operatorCodes, proofTypeCodes } from "@veilgate/protocol/internal/iden3";
import { decodeAbiParameters, encodeAbiParameters, type Hex, parseAbiParameters } from "viem";

const v2Params = parseAbiParameters(
  "(uint256 schema, uint256 claimPathKey, uint256 operator, uint256 slotIndex, uint256[] value, uint256 queryHash, uint256[] allowedIssuers, string[] circuitIds, bool skipClaimRevocationCheck, uint256 claimPathNotExists)",
);

const v3Params = parseAbiParameters(
  "(uint256 schema, uint256 claimPathKey, uint256 operator, uint256 slotIndex, uint256[] value, uint256 queryHash, uint256[] allowedIssuers, string[] circuitIds, bool skipClaimRevocationCheck, uint256 groupID, uint256 nullifierSessionID, uint256 proofType, uint256 verifierID)",
);
const linkedParams = parseAbiParameters(
  "(uint256[] claimPathKey, uint256[] operator, uint256[] slotIndex, uint256[][] value, uint256[] queryHash, string[] circuitIds, uint256 groupID, uint256 verifierID)",
);

export interface RequestScope {
  /** The group's id on the verifier. */
  groupId?: bigint | undefined;
  /** The request's `from`. A V3 query needs it, since wallets put it into the query's hash. */
  verifierDid?: string | undefined;
}

/** The group on the verifier that a request's parameters name. It is 0 for none, and for another circuit's parameters. */
export function decodeGroupId(circuitId: CircuitId, params: Hex): bigint {
  const { family } = circuits[circuitId];
  if (family === "v2") return 0n;
  try {
    return decodeAbiParameters(family === "linked" ? linkedParams : v3Params, params)[0].groupID;
  } catch {
    return 0n;
  }
}

/** A query as iden3's validator for its circuit takes it. */
export function encodeRequestParams(
  query: FrozenQuery,
  { groupId = 0n, verifierDid }: RequestScope = {},
): Hex {
  const { family } = circuits[query.circuitId];
  const { skipClaimRevocationCheck, conditions, proofType } = query;
  const circuitIds = [query.circuitId];
  // A verifier gives each nullifier session to one request, for good, and takes only its own id. So the
  // parameters claim neither: the query's hash holds both, and the gate refuses a nullifier of 0.
  const scope = { groupID: groupId, nullifierSessionID: 0n, verifierID: 0n };
  if (family === "linked") {
    return encodeAbiParameters(linkedParams, [
      {
        ...scope,
        circuitIds,
        claimPathKey: conditions.map(({ field }) => field.pathKey),
        operator: conditions.map(({ operator }) => BigInt(operatorCodes[operator])),
        slotIndex: conditions.map(({ field }) => BigInt(field.slotIndex)),
        value: conditions.map(({ values }) => values),
        queryHash: conditions.map((condition) => hashLinkedCondition(query, condition)),
      },
    ]);
  }

  const statement = toV2Statement(query);
  const common = {
    ...statement,
    // Unpadded: the validator checks only the hash, and every prover pays to load what is stored here.
    value: family === "v2" ? [...new Set(statement.values)] : statement.values,
    // To a validator, an empty list means anyone.
    allowedIssuers: query.allowedIssuers.includes("*") ? [] : query.allowedIssuers.map(didToId),
    circuitIds,
    skipClaimRevocationCheck,
    queryHash: hashOnChainQuery(query, verifierDid),
  };
  if (family === "v2") return encodeAbiParameters(v2Params, [common]);
  return encodeAbiParameters(v3Params, [
    { ...common, ...scope, proofType: BigInt(proofType ? proofTypeCodes[proofType] : 0) },
  ]);
}
