import { VeilgateError } from "@veilgate/protocol";
import {
  dateForms,
  MEMBERS_AT_ONCE,
  type MembersAnswer,
  memberStatuses,
} from "@veilgate/protocol/internal/issuer";
import type { Route } from "@veilgate/service";
import { z } from "zod";
import { documentUrl, line, omittable, subjectFields, unixTime } from "../credentials/request.js";
import { externalId, personRef } from "../enrolment/results.js";
import { lockKeys } from "../identities/keys.js";
import { applyList, type ListParts } from "../members/apply-list.js";
import { describeInvitations, withdrawInvitations } from "../members/invitations.js";
import { time } from "./common.js";
import { draftRefusals } from "./credential-routes.js";
import { type OperatorParts, operatorRoutes } from "./operator.js";

const flag = omittable(z.boolean());
const entry = z.object({
  personRef: personRef.refine((text) => text.trim() !== "", "can't be blank"),
  expiration: omittable(unixTime).describe("This person's own expiry. It never shortens a credential."),
  externalId,
});
const list = z.object({
  type: line().describe("An enrolment type's name, or a credential type."),
  credentialSchema: omittable(documentUrl).describe(
    "Needed if the issuer knows no schema of that type, or several.",
  ),
  keepFields: omittable(z.array(line()).max(1000)).describe(
    "The dotted names of fields that stay as each person has them, though credentialSubject leaves them out.",
  ),
  dryRun: flag.describe("Changes nothing, and gives each person's status or faults."),
});

const answer = z
  .object({
    type: z.string(),
    fields: z.array(
      z.object({
        name: z.string(),
        kind: z.enum(["text", "integer", "number", "boolean", ...dateForms]),
        isQuoted: z.boolean(),
        isList: z.boolean(),
      }),
    ),
    validFor: z.int().describe("How many seconds a credential lasts that is given no expiry."),
    people: z.array(
      z.object({
        status: z.enum(memberStatuses).optional(),
        link: z
          .string()
          .optional()
          .describe("An invitation, which is a secret, or the offer of a credential."),
        linkExpiresAt: time.optional(),
        faults: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
      }),
    ),
  })
  .meta({ id: "Members" }) satisfies z.ZodType<MembersAnswer>;

export function memberRoutes(parts: ListParts & OperatorParts): Route[] {
  const { ofIdentity } = operatorRoutes(parts);
  const ofList = {
    method: "post",
    needsCurrent: true,
    maxBodyBytes: 2 * 2 ** 20,
    answer,
    refusals: [...draftRefusals, "NO_SIGNING_KEY", "KEY_STORE_UNAVAILABLE", "PUBLISH_UNAVAILABLE"],
  } as const;
  return [
    ofIdentity({
      ...ofList,
      path: "/people/import",
      name: "importPeople",
      summary:
        "Invites the new people, and amends those whose fields have changed. A second call gives the same links again.",
      body: list.extend({
        people: z
          .array(
            entry.extend({
              credentialSubject: subjectFields,
              reinvite: flag.describe("Gives a new link in place of an expired or a withdrawn one."),
            }),
          )
          .max(MEMBERS_AT_ONCE),
        expiration: omittable(unixTime).describe("When the credentials expire that are yet to be collected."),
        linkExpiration: omittable(unixTime).describe(
          "When the invitations expire: by default after 30 days.",
        ),
        reinviteExpired: flag,
        exactReferences: flag.describe(
          "Takes references that differ only in case or leading zeros for different people.",
        ),
      }),
      handle: ({ identity, body }) => applyList(parts, identity, { ...body, mode: "import" }),
    }),
    ofIdentity({
      ...ofList,
      path: "/people/renew",
      name: "renewPeople",
      summary:
        "Gives each person a new credential on their profile, which their wallet gets by a refresh or by the link.",
      body: list.extend({
        people: z.array(entry.extend({ credentialSubject: omittable(subjectFields) })).max(MEMBERS_AT_ONCE),
        expiration: omittable(unixTime).describe("By default the type's validFor from now, or a year."),
        includeRevoked: flag.describe(
          "Also renews those whose credential is revoked, unless they are blocked.",
        ),
      }),
      handle: ({ identity, body }) =>
        applyList(parts, identity, { ...body, mode: "renew", exactReferences: true }),
    }),
    ofIdentity({
      method: "post",
      path: "/people/withdraw",
      name: "withdrawInvitations",
      summary: "Ends a person's open invitations. It revokes nothing.",
      body: z.object({ personRef }),
      answer: z.object({ withdrawn: z.int() }),
      refusals: ["KEY_STORE_UNAVAILABLE"],
      async handle({ identity, body }) {
        const person = await parts.personHashes.hash(identity.did, body.personRef);
        if ((await describeInvitations(parts, person)).length === 0) throw uninvitedPerson();
        return parts.db.transaction().execute(async (transaction) => {
          await lockKeys(transaction, identity);
          return { withdrawn: await withdrawInvitations(transaction, person) };
        });
      },
    }),
  ];
}

function uninvitedPerson(): VeilgateError {
  return new VeilgateError("NOT_FOUND", "Nobody has been invited under this reference.", {
    field: "personRef",
    hint: "Upper and lower case differ.",
  });
}
