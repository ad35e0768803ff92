import { PROTOCOL_CONSTANTS, parseAcceptProfile } from "@0xpolygonid/js-sdk";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { parseRequest } from "@veilgate/protocol/internal/http";
import { z } from "zod";
import { simulatedCircuits } from "../simulator/circuits.js";
import type { Prover } from "./prover.js";

const { MediaType, PROTOCOL_MESSAGE_TYPE } = PROTOCOL_CONSTANTS;

/** In js-sdk's order of preference. */
const AUTH_CIRCUITS = ["authV3-8-32", "authV3", "authV2"];

export const proofRequest = z.looseObject({
  id: z.union([z.int().min(0), z.string().regex(/^\d+$/)]),
  circuitId: z.string(),
  query: z.looseObject({ type: z.string(), context: z.string(), allowedIssuers: z.array(z.string()) }),
});

const authorizationRequest = z.looseObject({
  type: z.literal(PROTOCOL_MESSAGE_TYPE.AUTHORIZATION_REQUEST_MESSAGE_TYPE),
  typ: z.literal(MediaType.PlainMessage).default(MediaType.PlainMessage),
  from: z.string(),
  to: z.string().optional(),
  expires_time: z.number().nullish(),
  body: z.looseObject({
    accept: z.array(z.string()).nullish(),
    scope: z
      .array(
        proofRequest
          .extend({ optional: z.boolean().optional() })
          .refine(({ circuitId, optional }) => optional || simulatedCircuits.has(circuitId), {
            path: ["circuitId"],
            error: "the development wallet knows no such circuit",
          }),
      )
      .nullish()
      .transform((scope) => scope ?? []),
  }),
});

export type AuthorizationRequest = z.infer<typeof authorizationRequest>;

export function parseAuthorizationRequest(message: unknown, now: number): AuthorizationRequest {
  const unexpired = authorizationRequest.refine(({ expires_time }) => !expires_time || expires_time >= now, {
    path: ["expires_time"],
    error: "the request has expired",
  });
  const request = parseRequest(unexpired, message, "The authorization request");
  // As it would come over the wire: js-sdk trips over a key whose value is undefined.
  return JSON.parse(JSON.stringify(request));
}

/** The first accepted circuit that the prover can prove. Failing that, the prover will say what it lacks. */
export function chooseAuthCircuit(accept: string[], prover: Pick<Prover, "canProve">): string {
  const named = accept.length === 0 ? ["authV2"] : accept.flatMap(circuitsOfProfile);
  const accepted = AUTH_CIRCUITS.filter((circuitId) => named.includes(circuitId));
  const chosen = accepted.find((circuitId) => prover.canProve(circuitId)) ?? accepted[0];
  if (!chosen) throw badAccept("The request accepts no JWZ, and the development wallet sends nothing else.");
  return chosen;
}

function circuitsOfProfile(profile: string): string[] {
  try {
    const { env, circuits = ["authV2"] } = parseAcceptProfile(profile);
    return env === MediaType.ZKPMessage ? circuits : [];
  } catch (error) {
    throw badAccept(
      `The request's accept profile ${JSON.stringify(profile)} is malformed: ${reasonOf(error)}.`,
    );
  }
}

function badAccept(message: string): VeilgateError {
  return new VeilgateError("REQUEST_INVALID", message, { field: "body.accept" });
}
