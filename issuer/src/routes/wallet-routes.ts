import { VeilgateError } from "@veilgate/protocol";
import { defineRoute, type Route } from "@veilgate/service";
import { z } from "zod";
import { readRevocationStatus } from "../credentials/revocation.js";
import { findEnrolment, signInForEnrolment } from "../enrolment/enrolments.js";
import { findIdentity } from "../identities/identities.js";
import { findLink, signInForLink } from "../links/links.js";
import { type AgentParts, answerAgent } from "../wallets/agent.js";
import { readOffer } from "../wallets/offers.js";
import { readNonce, walletMessage } from "./common.js";
import { IDENTITY, notCurrent } from "./operator.js";

/** What the routes that take a wallet's token share. Wallets label it with any content type. */
export const tokenRoute = {
  method: "post",
  budget: "wallet",
  body: z.string().describe("The wallet's message: a JWZ, or plain JSON where no sender need be proved."),
  refusals: ["CHAIN_UNAVAILABLE", "VERIFIER_BUSY", "VERIFIER_UNAVAILABLE", ...notCurrent],
} as const;

const revocationStatus = z
  .object({ issuer: z.record(z.string(), z.string()), mtp: z.looseObject({}) })
  .meta({ id: "RevocationStatus" });

/** What a wallet calls, with no password. The /v1 paths are in credentials that Privado's issuer node once wrote. */
export function walletRoutes(parts: AgentParts): Route[] {
  const { db, publicUrl } = parts;
  const agent = (path: string, name: string): Route =>
    defineRoute({
      ...tokenRoute,
      path,
      name,
      summary:
        "Answers a credential fetch, a refresh, a status request, a proposal request or discover-features.",
      answer: walletMessage,
      refusals: [...tokenRoute.refusals, "CREDENTIAL_UNKNOWN", "NOT_PUBLISHED", "NOT_RENEWED"],
      handle: ({ body }) => answerAgent(parts, body),
    });
  const status = (path: string, name: string): Route =>
    defineRoute({
      method: "get",
      path,
      name,
      summary: "Whether the last published state revokes a nonce, with the Merkle proof.",
      budget: "wallet",
      answer: revocationStatus,
      refusals: ["NOT_FOUND", ...notCurrent],
      async handle({ param }) {
        const { issuer, mtp } = await readRevocationStatus(
          parts,
          await findIdentity(db, param("identifier")),
          readNonce(param("nonce")),
        );
        return { issuer, mtp: { ...mtp } };
      },
    });

  return [
    agent("/v2/agent", "askAgent"),
    agent("/v1/agent", "askAgentV1"),
    status(`${IDENTITY}/credentials/revocation/status/:nonce`, "getRevocationStatus"),
    status("/v1/:identifier/claims/revocation/status/:nonce", "getRevocationStatusV1"),
    defineRoute({
      method: "get",
      path: "/v2/qr-store",
      budget: "wallet",
      name: "getStoredMessage",
      summary: "The message behind a QR code: an offer, or the sign-in of a link or an enrolment.",
      query: z.object({ id: z.string() }),
      answer: walletMessage,
      refusals: ["NOT_FOUND", "OFFER_EXPIRED", "SESSION_EXPIRED", "SESSION_SPENT"],
      async handle({ query: { id } }) {
        const offer = await readOffer(parts, id);
        if (offer) return offer;
        const enrolment = await findEnrolment(db, "thread", id);
        if (enrolment) return signInForEnrolment(parts, enrolment);
        const link = await findLink(db, id);
        if (link) return signInForLink(publicUrl, link);
        throw new VeilgateError("NOT_FOUND", "No message is stored under this id.");
      },
    }),
  ];
}
