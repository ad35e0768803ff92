import {
  buildContractInvokeRequest,
  type ContractInvokeRequest,
  type SubmitOptions,
  VeilgateError,
} from "@veilgate/protocol";
import { toProofRequest } from "@veilgate/protocol/internal/iden3";
import { freezeQuery, requireAlternatives, routeOf } from "@veilgate/protocol/internal/policy";
import { defineRoute, type Route } from "@veilgate/service";
import { z } from "zod";
import { type Caller, untrusted } from "../callers.js";
import type { Parts } from "../parts.js";
import { gateRefusals } from "../passes/gate.js";
import { findPolicy } from "../policies/choose-queries.js";
import { compileGiven } from "../policies/compile-given.js";
import { expiryOf, storeRequest } from "../sessions/open-session.js";
import { address, requestFields, requestLinks, walletMessage } from "./schemas.js";

const contractRequest = z.strictObject({
  ...requestFields,
  transactionData: z.strictObject({
    contractAddress: address,
    methodId: z.string().regex(/^(?:0x)?[0-9a-f]{8}$/, "expected a selector, such as 06c86a91"),
    chainId: z.int().min(1),
    network: z.string().max(100).optional(),
  }),
});

type ContractRouteParts = Pick<
  Parts,
  "callers" | "gate" | "limitOpening" | "now" | "policies" | "publicUrl" | "sessions" | "settings"
>;

/** Short links for proofs that go to a contract. The gateway never sees those proofs. */
export function contractRoutes(parts: ContractRouteParts): Route[] {
  const { gate, policies, sessions, settings } = parts;
  const pinnedRoute = {
    method: "get" as const,
    // These requests are rate limited, since each one costs calls to the RPC.
    limits: [parts.limitOpening],
    query: z.object({ to: requestFields.to }),
    answer: walletMessage,
  };

  async function buildPinned(name: string, options: SubmitOptions): Promise<ContractInvokeRequest> {
    const read = await gate?.readOnChainPart(findPolicy(policies.project, name).name);
    if (!gate || !read?.pinned.requests.length)
      throw new VeilgateError(
        "POLICY_UNKNOWN",
        "The gateway knows no gate with on-chain queries for this policy.",
      );
    requireAlternatives(read.pinned.requests, options.alternatives);
    const verifierDid = settings.VEILGATE_VERIFIER_DID;
    return buildContractInvokeRequest(
      { chainId: gate.chainId, verifierDid, contracts: read },
      read.pinned,
      options,
    );
  }

  return [
    defineRoute({
      ...pinnedRoute,
      path: "/v1/on-chain/:policy",
      name: "getOnChainRequest",
      summary: "The request for a policy's on-chain queries, as the gate has them pinned.",
      refusals: ["POLICY_UNKNOWN", ...gateRefusals],
      handle: ({ param, query }) => buildPinned(param("policy"), query),
    }),
    defineRoute({
      ...pinnedRoute,
      path: "/v1/on-chain/:policy/:alternatives",
      name: "getChosenOnChainRequest",
      summary: "The same for the alternatives that a visitor chose, whose names are separated by commas.",
      refusals: ["POLICY_UNKNOWN", ...gateRefusals],
      handle: ({ param, query }) =>
        buildPinned(param("policy"), { ...query, alternatives: param("alternatives").split(",") }),
    }),
    defineRoute({
      method: "post",
      path: "/v1/requests",
      name: "createContractRequest",
      summary: "Keeps a request for on-chain proofs to any contract, and gives the links for its QR code.",
      bearer: "apiKey?",
      limits: [parts.limitOpening],
      body: contractRequest,
      status: 201,
      answer: requestLinks,
      refusals: [
        "UNAUTHORIZED",
        "QUERIES_NOT_ALLOWED",
        "CONTEXT_NOT_ALLOWED",
        "CONTEXT_UNAVAILABLE",
        "CID_MISMATCH",
      ],
      async handle({ body, request }) {
        const caller = parts.callers.identify(request);
        if (caller === "anyone") throw untrusted("A request of your own needs");
        const message = await buildRequest(parts, body, caller);
        const row = { kind: "contract", policy: null, terms: "{}", proofs: "[]" } as const;
        const expiresAt = expiryOf(settings, body.expiresIn, parts.now());
        return requestLinks.parse(await storeRequest(sessions, parts.publicUrl, message, expiresAt, row));
      },
    }),
  ];
}

async function buildRequest(
  { policies, settings, now }: Pick<Parts, "now" | "policies" | "settings">,
  { queries, transactionData, from, to, reason }: z.output<typeof contractRequest>,
  caller: Caller,
): Promise<z.output<typeof walletMessage> & { to: string | undefined }> {
  const requests = (await compileGiven(policies, queries, { caller, now: now() })).map((query, index) => {
    const { id, subjectTitle } = query;
    if (id === undefined || routeOf(query) !== "onChain") {
      const message = "Each query needs an on-chain circuit, and the id under which the contract has it.";
      throw new VeilgateError("REQUEST_INVALID", message, { field: `queries[${index}]` });
    }
    return { ...toProofRequest({ ...freezeQuery(query, now()), id }), subjectTitle };
  });
  const { contractAddress, methodId, chainId, network } = transactionData;
  const verifierDid = from ?? settings.VEILGATE_VERIFIER_DID;
  const message = buildContractInvokeRequest(
    { chainId, verifierDid, contracts: { verifier: contractAddress } },
    { requests },
  );
  Object.assign(message.body.transaction_data, { method_id: methodId.replace("0x", ""), network });
  message.body.reason = reason ?? message.body.reason;
  return { ...message, to };
}
