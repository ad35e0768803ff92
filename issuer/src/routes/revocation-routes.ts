import { VeilgateError } from "@veilgate/protocol";
import { keptWebhookRoutes, type Route } from "@veilgate/service";
import QuickLRU from "quick-lru";
import { z } from "zod";
import { type RevokingParts, revoke } from "../credentials/revocation.js";
import { findObstacle, type ObstacleParts } from "../publishing/obstacles.js";
import { type RevocationTimes, readRevocationTimes } from "../publishing/revocation-times.js";
import type { IdentityRow } from "../tables.js";
import { readNonce, time } from "./common.js";
import { type OperatorParts, operatorRoutes } from "./operator.js";

const revocation = z
  .object({
    message: z.string(),
    published: z.boolean().describe("Whether the chain has it. Until then both times are estimates."),
    publishedAt: time,
    effectiveAt: time.describe("When verifiers stop taking the state before it, an hour after the publish."),
  })
  .meta({ id: "Revocation" });

/** The check is cached for this long, so that a script which revokes thousands doesn't use up the RPC's allowance. */
const CLEAR_FOR_MS = 5000;

export function revocationRoutes(parts: ObstacleParts & RevokingParts & OperatorParts): Route[] {
  const { route, ofIdentity } = operatorRoutes(parts);
  const recentlyClear = new QuickLRU<string, true>({ maxSize: 100, maxAge: CLEAR_FOR_MS });

  async function requirePublishing(identity: IdentityRow): Promise<void> {
    if (recentlyClear.has(identity.did)) return;
    const obstacle = await findObstacle(parts, identity);
    if (obstacle === undefined) return void recentlyClear.set(identity.did, true);
    throw new VeilgateError(
      "PUBLISH_UNAVAILABLE",
      `The revocation can't be published, so verifiers still take the credential. ${obstacle}`,
      {
        hint: "It is stored, and the issuer publishes it once it can. Call again to see when it takes effect.",
      },
    );
  }

  return [
    ofIdentity({
      method: "post",
      path: "/credentials/revoke/:nonce",
      name: "revokeCredential",
      needsCurrent: true,
      summary:
        "Revokes a credential, and says when that takes effect. With an auth credential go all that its key has signed. A second call only gives the times again.",
      status: 202,
      answer: revocation,
      refusals: ["LAST_KEY", "ROTATION_RUNNING", "PUBLISH_UNAVAILABLE"],
      async handle({ identity, param }) {
        const nonce = readNonce(param("nonce"));
        await revoke(parts, identity, nonce);
        const times = await readRevocationTimes(parts, identity.did, nonce);
        if (!times.isPublished) await requirePublishing(identity);
        return describe(times);
      },
    }),
    ...keptWebhookRoutes(parts.events.kept, { path: "/v2/webhooks/kept", protect: route }),
  ];
}

function describe(times: RevocationTimes): z.output<typeof revocation> {
  const [publishedAt, effectiveAt] = [times.publishedAt.toISOString(), times.effectiveAt.toISOString()];
  const when = times.isPublished
    ? `The revocation is published, and takes effect at ${effectiveAt}`
    : `The issuer will publish the revocation by about ${publishedAt}. It takes effect at about ${effectiveAt}`;
  const message = `${when}, since verifiers take the earlier state for another hour.`;
  return { message, published: times.isPublished, publishedAt, effectiveAt };
}
