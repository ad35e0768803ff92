import { VeilgateError } from "@veilgate/protocol";
import type { Person } from "@veilgate/protocol/internal/issuer";
import type { Route } from "@veilgate/service";
import { z } from "zod";
import { statusType } from "../credentials/request.js";
import type { RevokingParts } from "../credentials/revocation.js";
import { blockPerson, unblockPerson } from "../enrolment/blocks.js";
import { describePerson } from "../enrolment/describe-person.js";
import { hashOfNamed, personName } from "../enrolment/name-person.js";
import { releasePerson, unknownPerson } from "../enrolment/people.js";
import type { Parts } from "../parts.js";
import { findObstacle, type ObstacleParts } from "../publishing/obstacles.js";
import { time } from "./common.js";
import { type OperatorParts, operatorRoutes } from "./operator.js";

const personAnswer = z.object({
  enrolled: z.boolean().describe("Whether the issuer has a profile or a credential under this reference."),
  subject: z.string().optional().describe("The DID that the person is tied to."),
  blocked: z.boolean(),
  blockedAt: time.optional(),
  credentials: z
    .array(
      z.object({
        id: z.string(),
        type: z.string(),
        subject: z.string(),
        nonce: z.int(),
        statusType,
        enrolmentId: z.string().optional().describe("Absent if it came by the API or by a link."),
        externalId: z.string().optional(),
        issuedAt: time,
        expiresAt: time.optional(),
        revoked: z.boolean(),
        revocation: z.object({ published: z.boolean(), effectiveAt: time }).optional(),
      }),
    )
    .describe("What they enrolled for, and what the API or a link gave one of their DIDs. Oldest first."),
  invitations: z.array(
    z.object({
      type: z.string(),
      status: z.enum(["open", "used", "expired", "withdrawn", "released"]),
      expiresAt: time,
    }),
  ),
}) satisfies z.ZodType<Person>;

/** Each takes the reference in its body, since a URL would carry it into the logs of proxies. */
export function peopleRoutes(
  parts: ObstacleParts & RevokingParts & OperatorParts & Pick<Parts, "personHashes">,
): Route[] {
  const { db } = parts;
  const { ofIdentity } = operatorRoutes(parts);
  const byReference = { method: "post", body: personName } as const;
  return [
    ofIdentity({
      ...byReference,
      path: "/people/find",
      name: "findPerson",
      summary: "A person's profile, credentials and block, by the reference that the check gave.",
      answer: personAnswer,
      refusals: ["KEY_STORE_UNAVAILABLE"],
      async handle({ identity: { did }, body }) {
        const found = await describePerson(parts, did, await hashOfNamed(parts, did, body));
        if (!found.enrolled && !found.blocked && found.invitations.length === 0) throw unknownPerson();
        return found;
      },
    }),
    ofIdentity({
      ...byReference,
      path: "/people/block",
      name: "blockPerson",
      needsCurrent: true,
      summary:
        "Revokes a person's credentials, publishes that at once, and refuses them any enrolment. A reference that nobody has enrolled under is blocked too. A second call only gives the answer again.",
      status: 202,
      answer: personAnswer.extend({ revoked: z.int().describe("How many credentials this call revoked.") }),
      refusals: ["PUBLISH_UNAVAILABLE", "KEY_STORE_UNAVAILABLE"],
      async handle({ identity, body }) {
        const person = await hashOfNamed(parts, identity.did, body);
        const revoked = await blockPerson(parts, identity, person);
        const found = await describePerson(parts, identity.did, person);
        const waits = found.credentials.some(({ revocation }) => !revocation?.published);
        const obstacle = waits && (await findObstacle(parts, identity));
        if (!obstacle) return { ...found, revoked };
        throw new VeilgateError(
          "PUBLISH_UNAVAILABLE",
          `The person is blocked, but the revocation can't be published, so verifiers still take their credentials. ${obstacle}`,
          { hint: "It is stored, and the issuer publishes it once it can." },
        );
      },
    }),
    ofIdentity({
      ...byReference,
      path: "/people/unblock",
      name: "unblockPerson",
      needsCurrent: true,
      summary: "Lets a person enrol again, on the same profile. Their revoked credentials stay revoked.",
      answer: personAnswer.extend({ wasBlocked: z.boolean() }),
      refusals: ["KEY_STORE_UNAVAILABLE"],
      async handle({ identity: { did }, body }) {
        const person = await hashOfNamed(parts, did, body);
        const wasBlocked = await unblockPerson(db, did, person);
        const found = await describePerson(parts, did, person);
        if (!found.enrolled && !wasBlocked && found.invitations.length === 0) throw unknownPerson();
        return { ...found, wasBlocked };
      },
    }),
    ofIdentity({
      ...byReference,
      path: "/people/release",
      name: "releasePerson",
      needsCurrent: true,
      summary:
        "For a lost wallet: revokes all that a person's DIDs hold, and lets them enrol with another profile.",
      answer: z.object({
        revoked: z.int(),
        effectiveAt: time.optional().describe("About when verifiers stop taking the revoked credentials."),
      }),
      refusals: ["PERSON_BLOCKED", "PUBLISH_UNAVAILABLE", "KEY_STORE_UNAVAILABLE"],
      handle: async ({ identity, body }) =>
        releasePerson(parts, identity, await hashOfNamed(parts, identity.did, body)),
    }),
  ];
}
