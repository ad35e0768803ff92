import type { Address } from "viem";
import type { Deployment } from "../gate/contracts.js";
import type { PinnedPolicy } from "../gate/gate-reader.js";
import { narrowTo } from "../policy/options.js";
import type { ProofRequest } from "../policy/policy.js";
import type { AuthCircuitId } from "./circuits.js";
import { type Links, linksToMessage, linksToUri } from "./links.js";

export const PLAIN_MESSAGE = "application/iden3comm-plain-json";
export const ZK_MESSAGE = "application/iden3-zkp-json";
export const AUTHORIZATION_REQUEST = "https://iden3-communication.io/authorization/1.0/request";
export const AUTHORIZATION_RESPONSE = "https://iden3-communication.io/authorization/1.0/response";
export const CONTRACT_INVOKE_REQUEST = "https://iden3-communication.io/proofs/1.0/contract-invoke-request";

/** The selector of the UniversalVerifier's `submitResponse`, as iden3comm writes it. */
export const SUBMIT_RESPONSE = "06c86a91";
/** The legacy verifier's `submitZKPResponseV2`, which takes a batch. */
export const SUBMIT_LEGACY_BATCH = "ade09fcd";
/** Its `submitZKPResponse`: a transaction for each proof, which can't carry the states of another chain. */
export const SUBMIT_LEGACY_SINGLE = "b68967e2";

/**
 * How a wallet is asked to send its on-chain proofs.
 *
 * @example
 * const withProofOfSender: SubmitOptions = { authCircuit: "authV2" };
 */
export interface SubmitOptions {
  /** Never `b68967e2` by default, since real wallets keep their identities on another chain. */
  methodId?: typeof SUBMIT_RESPONSE | typeof SUBMIT_LEGACY_BATCH | typeof SUBMIT_LEGACY_SINGLE | undefined;
  /** On the current verifier: a proof of the sender, besides the one that the queries' circuits hold. */
  authCircuit?: AuthCircuitId | undefined;
  /** The DID of the wallet that is asked. js-sdk refuses `06c86a91` without it, unless its wallet fills it in. */
  to?: string | undefined;
  /** The names that the holder chose. Of their `anyOf`s, the request asks for these alone, and requires them. */
  alternatives?: string[] | undefined;
}

type SubmitMethod = NonNullable<SubmitOptions["methodId"]>;

/** The methods by which a policy's contract takes its proofs, with the default first. */
export function submitMethodsOf({
  requests,
  generation,
  gate,
}: Pick<PinnedPolicy, "requests" | "generation" | "gate">): [SubmitMethod, ...SubmitMethod[]] {
  if (!gate) return generation === "legacy" ? [SUBMIT_LEGACY_BATCH, SUBMIT_LEGACY_SINGLE] : [SUBMIT_RESPONSE];
  // The gate takes all three. The older two need no `to`, but their ids have only 64 bits.
  if (requests.some(({ id }) => BigInt(id) >> 64n)) return [SUBMIT_RESPONSE];
  // The backend judges one transaction at a time, so that must hold every proof.
  return [
    SUBMIT_LEGACY_BATCH,
    SUBMIT_RESPONSE,
    ...(requests.length === 1 ? ([SUBMIT_LEGACY_SINGLE] as const) : []),
  ];
}

/**
 * The iden3comm message that asks a wallet to prove something to a contract.
 *
 * @example
 * const contractOf = (request: ContractInvokeRequest) => request.body.transaction_data.contract_address;
 */
export interface ContractInvokeRequest {
  id: string;
  thid: string;
  typ: typeof PLAIN_MESSAGE;
  type: typeof CONTRACT_INVOKE_REQUEST;
  from?: string;
  to?: string;
  body: {
    reason: string;
    accept: string[];
    transaction_data: { contract_address: Address; method_id: string; chain_id: number; network?: string };
    scope: ProofRequest[];
  };
}

/**
 * Builds the message that asks a wallet to prove a policy's requests in a transaction.
 *
 * @example
 * import { buildContractInvokeRequest, type Deployment, type PinnedPolicy } from "@veilgate/protocol";
 *
 * declare const deployment: Deployment;
 * declare const policy: PinnedPolicy; // From registerPolicy.
 *
 * const json = JSON.stringify(buildContractInvokeRequest(deployment, policy));
 */
export function buildContractInvokeRequest(
  deployment: Pick<Deployment, "chainId" | "verifierDid"> & { contracts: { verifier: Address } },
  policy: Pick<PinnedPolicy, "requests" | "generation" | "verifierDid" | "gate">,
  { methodId, authCircuit, to, alternatives }: SubmitOptions = {},
): ContractInvokeRequest {
  const from = policy.verifierDid ?? deployment.verifierDid;
  const id = randomUuid();
  const requests = narrowTo(policy.requests, alternatives);
  return {
    id,
    thid: id,
    typ: PLAIN_MESSAGE,
    type: CONTRACT_INVOKE_REQUEST,
    ...(from ? { from } : {}),
    ...(to ? { to } : {}),
    body: {
      reason: requests.map((request) => request.subjectTitle).join("; "),
      // The on-chain circuits authenticate the holder, so by default this spares a second proof and its gas.
      accept: [
        `iden3comm/v1;env=${authCircuit ? `${ZK_MESSAGE};circuitId=${authCircuit};alg=groth16` : PLAIN_MESSAGE}`,
      ],
      transaction_data: {
        contract_address: policy.gate ?? deployment.contracts.verifier,
        method_id: methodId ?? submitMethodsOf(policy)[0],
        chain_id: deployment.chainId,
      },
      scope: requests.map(({ subjectTitle: _, name: __, anyOf: ___, ...request }) => request),
    },
  };
}

/** The links that ask a wallet to prove a policy on chain. */
export function linksToPolicy(
  deployment: Deployment,
  policy: PinnedPolicy,
  { to, alternatives }: Pick<SubmitOptions, "to" | "alternatives"> = {},
): Links {
  // A DID and a name need no escaping, and some wallets don't decode a link. They would also end it at an `&`.
  const path = `${encodeURIComponent(policy.name)}${alternatives?.length ? `/${alternatives}` : ""}`;
  return deployment.requests === undefined
    ? linksToMessage(buildContractInvokeRequest(deployment, policy, { to, alternatives }))
    : linksToUri(`${deployment.requests}/${path}${to ? `?to=${to}` : ""}`);
}

/** Browsers have `crypto.randomUUID` only on HTTPS and localhost. */
function randomUuid(): string {
  const digits = crypto.getRandomValues(new Uint8Array(36));
  return "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, (_, at) =>
    ((digits[at] ?? 0) % 16).toString(16),
  );
}
