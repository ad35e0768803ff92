import { PROTOCOL_CONSTANTS } from "@0xpolygonid/js-sdk";
import { fetchJson, VeilgateError } from "@veilgate/protocol";
import { parseRequest } from "@veilgate/protocol/internal/http";
import {
  AUTHORIZATION_REQUEST,
  CONTRACT_INVOKE_REQUEST,
  circuits,
  parseLink,
  SUBMIT_LEGACY_BATCH,
  SUBMIT_LEGACY_SINGLE,
  SUBMIT_RESPONSE,
} from "@veilgate/protocol/internal/iden3";
import { isAddress } from "viem";
import { z } from "zod";
import { proofRequest } from "./authorization-request.js";
import { openInvitation } from "./invitation.js";

const onChainCircuits = Object.entries(circuits).flatMap(([id, { route, family }]) =>
  route === "onChain" || family === "linked" ? id : [],
);

const envelope = z.looseObject({ type: z.string() });

const contractInvoke = envelope.extend({
  to: z.string().optional(),
  body: z.looseObject({
    reason: z.string().default(""),
    transaction_data: z.looseObject({
      contract_address: z
        .string()
        .refine((text) => isAddress(text, { strict: false }), "expected an address"),
      method_id: z.enum(
        [SUBMIT_RESPONSE, SUBMIT_LEGACY_BATCH, SUBMIT_LEGACY_SINGLE].flatMap((id) => [id, `0x${id}`]),
      ),
      chain_id: z.int(),
    }),
    accept: z.array(z.string()).nullish(),
    scope: z
      .array(proofRequest.extend({ circuitId: z.enum(onChainCircuits), optional: z.boolean().optional() }))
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

const OFFER = PROTOCOL_CONSTANTS.PROTOCOL_MESSAGE_TYPE.CREDENTIAL_OFFER_MESSAGE_TYPE;

const offer = z.looseObject({
  type: z.literal(OFFER),
  to: z.string(),
  body: z.looseObject({
    url: z.url({ protocol: /^https?$/ }),
    credentials: z.array(z.looseObject({ id: z.string(), description: z.string().default("a credential") })),
  }),
});

export type ScannedOffer = z.infer<typeof offer>;
export type ScannedRequest = z.infer<typeof contractInvoke>;
export type ScannedSignIn = z.infer<typeof signIn>;

type Scanned = ScannedRequest | ScannedSignIn | ScannedOffer;

export function isOffer(request: Scanned): request is ScannedOffer {
  return request.type === OFFER;
}

/** A link's callback answers a sign-in with an offer. */
export function offerIn(answer: unknown): ScannedOffer | undefined {
  return offer.safeParse(answer).data;
}

export function isSignIn(request: Scanned): request is ScannedSignIn {
  return request.type === AUTHORIZATION_REQUEST;
}

/** The request behind a link, if it is one that the development wallet can answer. */
export async function readLink(link: string): Promise<Scanned> {
  const parsed = parseLink(await openInvitation(link));
  const message = "message" in parsed ? parsed.message : await fetchJson(parsed.requestUri);
  const { type } = parseRequest(envelope, message, "The link's message");
  if (type === AUTHORIZATION_REQUEST) return parseRequest(signIn, message, "The link's request");
  if (type === OFFER) return parseRequest(offer, message, "The link's offer");
  if (type !== CONTRACT_INVOKE_REQUEST) {
    throw new VeilgateError(
      "REQUEST_INVALID",
      `The development wallet can't answer a message of type ${JSON.stringify(type)}.`,
      {
        hint: "It answers requests for proofs, on chain and off, and takes offers of credentials.",
      },
    );
  }
  return parseRequest(contractInvoke, message, "The link's request");
}
