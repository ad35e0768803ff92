import { VeilgateError } from "../errors.js";
import { toJsonInteger } from "../iden3/field.js";
import { toProofRequest } from "../iden3/proof-request.js";
import type { FrozenQuery } from "../policy/frozen-query.js";
import type { TitledProofRequest, WalletQuery } from "../policy/policy.js";

/**
 * Version 1 of the metadata that iden3's verifier keeps with each of our requests. It has no `version` key, and
 * a later form must add one. `sync` compares it as text, so the order of its keys never changes either.
 */
interface StoredMetadata {
  subjectTitle: string;
  circuitId: string;
  optional?: boolean | undefined;
  params?: { nullifierSessionId: string } | undefined;
  /** In iden3's form, as a wallet reads it. */
  query: WalletQuery;
  from?: string | undefined;
  /** `<Unix seconds>/<salt>`. Metadata that another tool wrote has none. */
  seed?: string;
}

/** What a request's ids and its `$minAge` cut-off were derived from. */
interface RequestSeed {
  at: number;
  salt: string;
}

/** `from` is the verifier's DID, where the query's hash depends on it. */
export function encodeRequestMetadata(
  asked: FrozenQuery,
  from: string | undefined,
  { at, salt }: RequestSeed,
): string {
  const { circuitId, optional, params, query } = toProofRequest({ ...asked, id: 0n });
  const { subjectTitle } = asked;
  const stored: StoredMetadata = {
    subjectTitle,
    circuitId,
    optional,
    params,
    query,
    from,
    seed: `${at}/${salt}`,
  };
  return JSON.stringify(stored);
}

/** Throws `POLICY_INVALID` unless the metadata of request `id` holds its query. */
export function decodeRequestMetadata(
  id: bigint,
  text: string,
): { request: TitledProofRequest; from?: string | undefined; seed?: RequestSeed | undefined } {
  try {
    const { subjectTitle, circuitId, query, optional, params, from, seed }: StoredMetadata = JSON.parse(text);
    if (![subjectTitle, circuitId, query.type].every((each) => typeof each === "string")) {
      throw new TypeError("It lacks subjectTitle, circuitId or query.");
    }
    const request = { id: toJsonInteger(id), subjectTitle, circuitId, query };
    const [, at, salt] = (typeof seed === "string" && /^(\d+)\/([\w/]+)$/.exec(seed)) || [];
    return {
      request: { ...request, ...(optional && { optional }), ...(params && { params }) },
      from,
      seed: salt === undefined ? undefined : { at: Number(at), salt },
    };
  } catch (cause) {
    throw new VeilgateError("POLICY_INVALID", `The metadata of request ${id} does not hold its query.`, {
      hint: "Register the policy with registerPolicy, which writes it.",
      cause,
    });
  }
}
