import { toWalletQuery } from "../policy/frozen-query.js";
import type { ProofRequest } from "../policy/policy.js";
import type { RequestedQuery } from "./compiled-request.js";
import { toJsonInteger } from "./field.js";

/** A query as an entry of a request's `scope`. */
export function toProofRequest(query: RequestedQuery): ProofRequest {
  const { id, circuitId, optional, nullifierSessionId, following } = query;
  return {
    id: toJsonInteger(id),
    circuitId,
    ...(optional ? { optional } : {}),
    ...(nullifierSessionId ? { params: { nullifierSessionId: String(nullifierSessionId) } } : {}),
    query: {
      ...toWalletQuery(query),
      ...(following && { credentialStatus: { revocationNonce: {} } }),
      ...(following?.expiry && { expirationDate: {} }),
    },
  };
}
