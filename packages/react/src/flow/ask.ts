import { type Route, type TitledProofRequest, VeilgateError } from "@veilgate/protocol";
import { isCircuitId, isOnChainCircuit } from "@veilgate/protocol/internal/iden3";
import { type Address, isAddress } from "viem";

/**
 * An iden3 proof request for the widget's `sdkQuery`. It needs a unique `id` and a `subjectTitle`.
 *
 * @example
 * import type { WalletQuery } from "@veilgate/protocol";
 *
 * declare const query: WalletQuery;
 * const adult: SdkQuery = { id: 1, circuitId: "credentialAtomicQuerySigV2", subjectTitle: "18+", query };
 */
export interface SdkQuery extends TitledProofRequest {
  /** Where a person gets this query's credential. */
  enrolUrl?: string | undefined;
}

/**
 * Where wallets send the on-chain proofs of an `sdkQuery`.
 *
 * @example
 * import { knownVerifiers } from "@veilgate/protocol";
 *
 * const target: OnChainMetaData = { contract_address: knownVerifiers.current.address, method_id: "06c86a91" };
 */
export interface OnChainMetaData {
  /** The UniversalVerifier that takes the proofs. */
  contract_address: Address;
  /** The selector of its method that wallets call. */
  method_id: string;
}

/** What the widget asks of a visitor: a `policy`, or else an `sdkQuery`. */
export interface Ask {
  /** The policy's name, as `veilgate.yaml` has it. */
  policy?: string | undefined;
  sdkQuery?: SdkQuery[] | undefined;
  /** The dApp's name, for the heading. */
  appName?: string | undefined;
  /** For the on-chain queries of `sdkQuery`. By default the deployment's verifier, and its batch method. */
  onChainMetaData?: OnChainMetaData | undefined;
  /** Where a person gets each type of credential. These take the place of the deployment's. */
  enrolUrls?: Record<string, string> | undefined;
}

/** Throws `REQUEST_INVALID`, naming the prop at fault. */
export function checkAsk({ policy, sdkQuery, onChainMetaData }: Ask): void {
  if ((policy === undefined) === (sdkQuery === undefined))
    throw invalid("policy", "or sdkQuery is needed, and not both");
  if (sdkQuery === undefined) return;
  if (!Array.isArray(sdkQuery) || sdkQuery.length === 0)
    throw invalid("sdkQuery", "must list at least one query");
  for (const [index, entry] of sdkQuery.entries()) {
    const { id, subjectTitle, circuitId, query } = Object(entry) as Partial<SdkQuery>;
    const at = `sdkQuery[${index}]`;
    if (!/^\d+$/.test(String(id))) throw invalid(`${at}.id`, "must be a whole number");
    if (sdkQuery.findIndex((other) => String(other?.id) === String(id)) < index)
      throw invalid(`${at}.id`, "is not unique");
    if (typeof subjectTitle !== "string" || subjectTitle === "")
      throw invalid(`${at}.subjectTitle`, "is missing");
    if (!isCircuitId(circuitId)) throw invalid(`${at}.circuitId`, "is no circuit that proves queries");
    if (typeof query?.type !== "string") throw invalid(`${at}.query.type`, "is missing");
  }
  if (sdkQuery.every(({ optional }) => optional))
    throw invalid("sdkQuery", "needs a query that is not optional");
  if (onChainMetaData && !isAddress(onChainMetaData.contract_address, { strict: false })) {
    throw invalid("onChainMetaData.contract_address", "is no address");
  }
}

/** A linked query goes where its group does. */
export function routeAmong(queries: SdkQuery[], { circuitId, query }: SdkQuery): Exclude<Route, "machine"> {
  const followsGroup =
    circuitId.startsWith("linked") &&
    queries.some((other) => other.query.groupId === query.groupId && isOnChainCircuit(other.circuitId));
  return followsGroup || isOnChainCircuit(circuitId) ? "onChain" : "offChain";
}

export function invalid(field: string, fault: string): VeilgateError {
  return new VeilgateError("REQUEST_INVALID", `The page's ${field} ${fault}.`, { field });
}
