import type { FollowedAddress } from "@veilgate/protocol/internal/gateway";
import { isDid } from "@veilgate/protocol/internal/iden3";
import { defineRoute, type Route } from "@veilgate/service";
import { z } from "zod";
import { findAddresses } from "../following/record.js";
import type { Parts } from "../parts.js";
import { address, decimal } from "./schemas.js";

const MAX_NONCES = 1000;

const followedAddress = z.object({
  address,
  policy: z.string(),
  nonce: decimal,
  revoked: z.boolean().describe("Whether the gateway has seen the credential revoked."),
}) satisfies z.ZodType<FollowedAddress>;

export function followedRoutes({ callers, db }: Pick<Parts, "callers" | "db">): Route[] {
  return [
    defineRoute({
      // Not a GET, so that no nonce stands in a proxy's log.
      method: "post",
      path: "/v1/followed/addresses",
      name: "findFollowedAddresses",
      summary:
        "The addresses that got a pass on these credentials, while that admits and for 30 days after a revocation.",
      bearer: "adminKey",
      body: z.strictObject({
        issuer: z.string().refine(isDid, "must be an iden3 DID"),
        nonces: z.array(z.string().regex(/^\d{1,20}$/, "must be a nonce in decimal")).max(MAX_NONCES),
      }),
      answer: z.object({ addresses: z.array(followedAddress) }),
      refusals: ["UNAUTHORIZED"],
      async handle({ body, request }) {
        callers.requireAdmin(request);
        return { addresses: await findAddresses(db, body.issuer, body.nonces.map(BigInt)) };
      },
    }),
  ];
}
