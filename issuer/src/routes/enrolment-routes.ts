import { VeilgateError } from "@veilgate/protocol";
import { bearerOf, defineRoute, type Route } from "@veilgate/service";
import { z } from "zod";
import { displayMethod, documentUrl, line, omittable, statusType } from "../credentials/request.js";
import { enrolUrlOf, findEnrolmentType, TYPE_NAME } from "../enrolment/enrolment-types.js";
import {
  openEnrolment,
  pageUrlOf,
  requireCheck,
  requireOwnEnrolment,
  viewOf,
} from "../enrolment/enrolments.js";
import { checkResult, externalId, type ResultParts, takeResult } from "../enrolment/results.js";
import { type SignInParts, signIn } from "../enrolment/sign-in.js";
import type { Parts } from "../parts.js";
import type { EnrolmentTypeRow } from "../tables.js";
import { ifTaken, notice, own, walletMessage } from "./common.js";
import { draftRefusals } from "./credential-routes.js";
import { paging, sendArray } from "./lists.js";
import { allowOnly, isCheck, notCurrent, operatorRoutes } from "./operator.js";
import { tokenRoute } from "./wallet-routes.js";

const typeRequest = z.object({
  name: z.string().regex(TYPE_NAME, "must be up to 64 letters, digits, dashes and _"),
  title: omittable(line()),
  credentialSchema: documentUrl,
  type: line(),
  validFor: omittable(z.int32().min(60)).describe(
    "How many seconds each credential lasts. By default it never expires.",
  ),
  displayMethod: omittable(displayMethod),
  credentialStatusType: omittable(statusType).describe(
    "By default a merklized type gets SparseMerkleTreeProof, which a policy with followCredential needs.",
  ),
  invitationOnly: omittable(z.boolean()).describe(
    "Only an invitation gives it, so the issuer needs no check.",
  ),
});

const enrolmentType = z
  .object({
    name: z.string(),
    title: z.string(),
    credentialSchema: z.string(),
    type: z.string(),
    context: z.string(),
    validFor: z.int().optional(),
    credentialStatusType: statusType.optional(),
    invitationOnly: z.literal(true).optional(),
    enrolUrl: z.string(),
  })
  .meta({ id: "EnrolmentType" });

const view = z
  .object({
    id: z.string(),
    status: z.enum(["pending", "checking", "approved", "rejected", "expired"]),
    links: z.object({ deepLink: z.string(), universalLink: z.string() }).optional(),
    checkUrl: z.string().optional(),
    reason: z.string().optional(),
    toEarlierProfile: z.boolean().optional(),
    collected: z.boolean().optional(),
    displayUrl: z.string().optional(),
    expiresAt: z.int(),
  })
  .meta({ id: "Enrolment" });

const notOpen = ["SESSION_UNKNOWN", "SESSION_EXPIRED", "SESSION_SPENT"] as const;

type EnrolmentRouteParts = ResultParts & SignInParts & Pick<Parts, "limitOpening">;

export function enrolmentRoutes(parts: EnrolmentRouteParts): Route[] {
  const { db, settings, publicUrl } = parts;
  const { ofIdentity } = operatorRoutes(parts);
  const describe = (row: EnrolmentTypeRow): z.output<typeof enrolmentType> => {
    const { name, title, type, context } = row;
    return {
      name,
      title,
      type,
      context,
      credentialSchema: row.schema_url,
      validFor: row.valid_for ?? undefined,
      credentialStatusType: row.status_type ?? undefined,
      invitationOnly: row.is_invitation_only || undefined,
      enrolUrl: enrolUrlOf(publicUrl, row),
    };
  };

  return [
    ofIdentity({
      method: "post",
      path: "/enrolment-types",
      name: "createEnrolmentType",
      needsCurrent: true,
      summary: "Lets people enrol for a type of credential, at the enrolUrl that it gives.",
      body: typeRequest,
      status: 201,
      answer: enrolmentType,
      refusals: [...draftRefusals, "ALREADY_EXISTS", "ENROLMENT_DISABLED"],
      async handle({ identity, body }) {
        if (!body.invitationOnly) requireCheck(settings);
        const { url, type, context } = await parts.loadSchema(body.credentialSchema, body.type);
        const terms = { valid_for: body.validFor ?? null, display_url: body.displayMethod?.id ?? null };
        const row = {
          name: body.name,
          did: identity.did,
          title: body.title ?? type,
          schema_url: url,
          type,
          context,
          status_type: body.credentialStatusType ?? null,
          is_invitation_only: body.invitationOnly ?? false,
          ...terms,
        };
        await db
          .insertInto("issuer_enrolment_types")
          .values(row)
          .execute()
          .catch(ifTaken("name", "Another enrolment type has this name."));
        return describe(row);
      },
    }),
    ofIdentity({
      method: "get",
      path: "/enrolment-types",
      name: "listEnrolmentTypes",
      summary: "What people can enrol for.",
      query: z.object(paging),
      answer: z.array(enrolmentType),
      handle: ({ identity, query, response }) =>
        sendArray(
          response,
          db,
          db.selectFrom("issuer_enrolment_types").selectAll().where("did", "=", identity.did),
          {
            asked: query,
            key: ["name", "asc"],
            order: [],
            describe: (rows) => rows.map(describe),
          },
        ),
    }),
    ofIdentity({
      method: "delete",
      path: "/enrolment-types/:name",
      name: "deleteEnrolmentType",
      summary:
        "Ends an enrolment type, its open enrolments and its invitations. Credentials, and people's ties to profiles, stay.",
      answer: notice,
      async handle({ identity, param }) {
        const { name } = own(await findEnrolmentType(db, param("name")), identity, "enrolment type");
        await db.deleteFrom("issuer_enrolment_types").where("name", "=", name).execute();
        return { message: "The enrolment type is deleted." };
      },
    }),
    defineRoute({
      method: "post",
      path: "/v2/enrolments",
      name: "openEnrolment",
      summary: "Begins an enrolment, for a page of your own. Giving an externalId needs the check's key.",
      limits: [parts.limitOpening],
      body: z.object({
        name: z.string(),
        externalId,
        invitation: omittable(z.string()).describe(
          "The secret in an invitation's link, which stands in for the check.",
        ),
        fromMainDid: omittable(z.boolean()).describe(
          "Runs no check, and moves a credential from the wallet's main DID to the profile that answers.",
        ),
      }),
      status: 201,
      answer: view.extend({ secret: z.string(), pageUrl: z.string() }),
      refusals: ["UNAUTHORIZED", "NOT_FOUND", "ENROLMENT_DISABLED", "LINK_CLOSED", ...notCurrent],
      async handle({ body, request }) {
        // Otherwise a stranger could enrol under a customer's id.
        if (body.externalId !== undefined && !isCheck(settings, request)) {
          throw new VeilgateError(
            "UNAUTHORIZED",
            "An externalId needs VEILGATE_CHECK_KEY as a bearer token.",
            {
              field: "externalId",
            },
          );
        }
        const { enrolment, secret } = await openEnrolment(parts, body.name, body);
        return { ...viewOf(parts, enrolment), secret, pageUrl: pageUrlOf(publicUrl, enrolment, secret) };
      },
    }),
    defineRoute({
      method: "get",
      path: "/v2/enrolments/:id",
      name: "getEnrolment",
      summary: "How far it has come, and what the person does next.",
      bearer: "enrolmentSecret",
      budget: "poll",
      answer: view,
      refusals: ["UNAUTHORIZED", "SESSION_UNKNOWN"],
      handle: async ({ param, request }) =>
        viewOf(parts, await requireOwnEnrolment(db, param("id"), bearerOf(request))),
    }),
    defineRoute({
      ...tokenRoute,
      path: "/v2/enrolments/callback",
      name: "signInToEnrolment",
      summary:
        "Takes the wallet's sign-in, and sends the check's webhook unless a check is under way for that DID. Under an invitation it answers with the offer.",
      query: z.object({ thread: z.string() }),
      answer: walletMessage,
      refusals: [...tokenRoute.refusals, ...notOpen, "PERSON_BLOCKED", "MOVE_REFUSED", "LINK_CLOSED"],
      async handle({ query, body }) {
        // With no offer the answer is empty, since a wallet would read any content as a further message.
        return (await signIn(parts, query.thread, body)) ?? {};
      },
    }),
    defineRoute({
      method: "post",
      path: "/v2/enrolments/:id/result",
      name: "reportCheck",
      summary:
        "The check's call back: where the person should go, or its verdict. An approval issues the credential.",
      bearer: "checkKey",
      limits: [allowOnly((request) => isCheck(settings, request))],
      body: checkResult,
      answer: view.extend({ credentialId: z.string().optional() }),
      refusals: [
        "UNAUTHORIZED",
        ...notOpen,
        ...notCurrent,
        "CREDENTIAL_INVALID",
        "PERSON_BLOCKED",
        "MOVE_REFUSED",
        "NO_SIGNING_KEY",
        "KEY_STORE_UNAVAILABLE",
        "PUBLISH_UNAVAILABLE",
      ],
      async handle({ param, body }) {
        const enrolment = await takeResult(parts, param("id"), body);
        return { ...viewOf(parts, enrolment), credentialId: enrolment.credential_id ?? undefined };
      },
    }),
  ];
}
