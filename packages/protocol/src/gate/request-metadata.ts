import { VeilgateError } from "../errors.js";
import { toJsonInteger } from "../iden3/field.js";
import { toProofRequest } from "../iden3/proof-request.js";
import type { FrozenQuery } from "../policy/frozen-query.js";
import { optionOf } from "../policy/options.js";
import type { QueryOption, TitledProofRequest, WalletQuery } from "../policy/policy.js";

/**
 * The metadata that iden3's verifier keeps with each of our requests. `sync` compares it as text, so the order of its
 * keys never changes.
 */
interface StoredMetadata extends QueryOption {
  /** Version 1 has no such key. Version 2 is only for a request with a `name`. */
  version?: 2;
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
    ...(asked.name && { ...optionOf(asked), version: 2 }),
  };
  return JSON.stringify(stored);
}

/** Throws `POLICY_INVALID` unless the metadata of request `id` holds its query. */
export function decodeRequestMetadata(
  id: bigint,
  text: string,
): { request: TitledProofRequest; from?: string | undefined; seed?: RequestSeed | undefined } {
  try {
    const stored: StoredMetadata = JSON.parse(text);
    const { subjectTitle, circuitId, query, optional, params, from, seed } = stored;
    if (![subjectTitle, circuitId, query.type].every((each) => typeof each === "string")) {
      throw new TypeError("It lacks subjectTitle, circuitId or query.");
    }
    const request = { id: toJsonInteger(id), subjectTitle, circuitId, query, ...optionOf(stored) };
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
