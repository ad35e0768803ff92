import {
  AUTHORIZATION_REQUEST,
  CONTRACT_INVOKE_REQUEST,
  fetchJson,
  parseLink,
  parseRequest,
  SUBMIT_RESPONSE,
  VeilgateError,
} from "@veilgate/protocol";
import { isAddress } from "viem";
import { z } from "zod";
import { LOCAL_CHAIN_ID } from "../chain/anvil.js";
import { proofRequest } from "./authorization-request.js";

const envelope = z.looseObject({ type: z.string() });

const contractInvoke = envelope.extend({
  body: z.looseObject({
    reason: z.string().default(""),
    transaction_data: z.looseObject({
      contract_address: z
        .string()
        .refine((text) => isAddress(text, { strict: false }), "expected an address"),
      method_id: z.enum([SUBMIT_RESPONSE, `0x${SUBMIT_RESPONSE}`]),
      chain_id: z.literal(LOCAL_CHAIN_ID, `the development wallet works on chain ${LOCAL_CHAIN_ID} only`),
    }),
    scope: z
      .array(
        proofRequest.extend({
          circuitId: z.enum(["credentialAtomicQuerySigV2OnChain", "credentialAtomicQueryMTPV2OnChain"]),
        }),
      )
      .min(1),
  }),
});

const signIn = z.looseObject({
  type: z.literal(AUTHORIZATION_REQUEST),
  body: z.looseObject({
    reason: z.string().default(""),
    callbackUrl: z.url({ protocol: /^https?$/ }),
    scope: z.array(proofRequest).default([]),
  }),
});

export type ScannedRequest = z.infer<typeof contractInvoke>;
export type ScannedSignIn = z.infer<typeof signIn>;

export function isSignIn(request: ScannedRequest | ScannedSignIn): request is ScannedSignIn {
  return request.type === AUTHORIZATION_REQUEST;
}

/** The request behind a link, if it is one that the development wallet can answer. */
export async function readLink(link: string): Promise<ScannedRequest | ScannedSignIn> {
  const parsed = parseLink(link);
  const message = "message" in parsed ? parsed.message : await fetchJson(parsed.requestUri);
  const { type } = parseRequest(envelope, message, "The link's message");
  if (type === AUTHORIZATION_REQUEST) return parseRequest(signIn, message, "The link's request");
  if (type !== CONTRACT_INVOKE_REQUEST) {
    throw new VeilgateError(
      "REQUEST_INVALID",
      `The development wallet can't answer a message of type ${JSON.stringify(type)}.`,
      {
        hint: "It answers requests for proofs, on chain and off.",
      },
    );
  }
  return parseRequest(contractInvoke, message, "The link's request");
}
