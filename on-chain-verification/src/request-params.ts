import { didToId } from "@veilgate/protocol";
import { type FrozenQuery, hashV2Statement, toV2Statement } from "@veilgate/protocol/circuit-query";
import { encodeAbiParameters, type Hex, parseAbiParameters } from "viem";

const v2Params = parseAbiParameters(
  "(uint256 schema, uint256 claimPathKey, uint256 operator, uint256 slotIndex, uint256[] value, uint256 queryHash, uint256[] allowedIssuers, string[] circuitIds, bool skipClaimRevocationCheck, uint256 claimPathNotExists)",
);

/** A query as iden3's Sig and MTP validators take it. */
export function encodeRequestParams(query: FrozenQuery): Hex {
  const statement = toV2Statement(query);
  return encodeAbiParameters(v2Params, [
    {
      ...statement,
      // Unpadded: the validator checks only the hash, and every prover pays to load what is stored here.
      value: statement.values,
      queryHash: hashV2Statement(statement),
      // To a validator, an empty list means anyone.
      allowedIssuers: query.allowedIssuers.includes("*") ? [] : query.allowedIssuers.map(didToId),
      circuitIds: [query.circuitId],
      skipClaimRevocationCheck: query.skipClaimRevocationCheck,
    },
  ]);
}
