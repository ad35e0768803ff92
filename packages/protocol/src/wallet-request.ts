import type { Address } from "viem";
import type { Deployment } from "./contracts.js";
import type { PinnedPolicy } from "./gate-reader.js";
import { type Links, linksToMessage, linksToUri } from "./links.js";
import type { ProofRequest } from "./policy.js";

export const PLAIN_MESSAGE = "application/iden3comm-plain-json";
export const ZK_MESSAGE = "application/iden3-zkp-json";
export const AUTHORIZATION_REQUEST = "https://iden3-communication.io/authorization/1.0/request";
export const AUTHORIZATION_RESPONSE = "https://iden3-communication.io/authorization/1.0/response";
export const CONTRACT_INVOKE_REQUEST = "https://iden3-communication.io/proofs/1.0/contract-invoke-request";

/** The selector of the UniversalVerifier's `submitResponse`, as iden3comm writes it. */
export const SUBMIT_RESPONSE = "06c86a91";

/** The iden3comm message that asks a wallet to prove something to a contract. */
export interface ContractInvokeRequest {
  id: string;
  thid: string;
  typ: typeof PLAIN_MESSAGE;
  type: typeof CONTRACT_INVOKE_REQUEST;
  from?: string;
  body: {
    reason: string;
    accept: string[];
    transaction_data: { contract_address: Address; method_id: string; chain_id: number; network?: string };
    scope: ProofRequest[];
  };
}

export function buildContractInvokeRequest(
  deployment: Pick<Deployment, "chainId" | "verifierDid"> & { contracts: { verifier: Address } },
  policy: Pick<PinnedPolicy, "requests">,
): ContractInvokeRequest {
  const id = randomUuid();
  return {
    id,
    thid: id,
    typ: PLAIN_MESSAGE,
    type: CONTRACT_INVOKE_REQUEST,
    ...(deployment.verifierDid ? { from: deployment.verifierDid } : {}),
    body: {
      reason: policy.requests.map((request) => request.subjectTitle).join("; "),
      // The on-chain circuits authenticate the holder, so this spares a second proof and its gas.
      accept: [`iden3comm/v1;env=${PLAIN_MESSAGE}`],
      transaction_data: {
        contract_address: deployment.contracts.verifier,
        method_id: SUBMIT_RESPONSE,
        chain_id: deployment.chainId,
      },
      scope: policy.requests.map(({ id, circuitId, query }) => ({ id, circuitId, query })),
    },
  };
}

/** The links that ask a wallet to prove a policy on chain. */
export function linksToPolicy(deployment: Deployment, policy: PinnedPolicy): Links {
  return deployment.requests === undefined
    ? linksToMessage(buildContractInvokeRequest(deployment, policy))
    : linksToUri(`${deployment.requests}/${encodeURIComponent(policy.name)}`);
}

/** Browsers have `crypto.randomUUID` only on HTTPS and localhost. */
function randomUuid(): string {
  const digits = crypto.getRandomValues(new Uint8Array(36));
  return "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, (_, at) =>
    ((digits[at] ?? 0) % 16).toString(16),
  );
}
