import { VeilgateError } from "@veilgate/protocol";
import { defineRoute, type Route } from "@veilgate/service";
import { type RawBuilder, sql } from "kysely";
import { z } from "zod";
import {
  displayMethod,
  END_OF_TIME,
  MERKLE_PROOF,
  noPersonRef,
  omittable,
  refreshService,
  SIGNATURE_PROOF,
  subjectFields,
} from "../credentials/request.js";
import { findIdentity } from "../identities/identities.js";
import {
  answerLink,
  createLink,
  findLink,
  type LinkParts,
  requireActive,
  signInForLink,
  statusOfLink,
  termsOf,
} from "../links/links.js";
import { type Parts, toSeconds } from "../parts.js";
import type { IdentityRow, LinkRow } from "../tables.js";
import { linksToStored } from "../wallets/offers.js";
import { created, filterText, notice, own, time, walletMessage } from "./common.js";
import { draftRefusals } from "./credential-routes.js";
import { paging, sendArray } from "./lists.js";
import { IDENTITY, type OperatorParts, operatorRoutes } from "./operator.js";
import { findSchema } from "./schema-routes.js";
import { asJsonb, hasText } from "./search.js";
import { tokenRoute } from "./wallet-routes.js";

const date = omittable(
  z.iso
    .datetime({ offset: true })
    .transform((text) => new Date(text))
    .refine((time) => toSeconds(time) > 0 && toSeconds(time) < END_OF_TIME, "must be from 1970 to 9999"),
);
const linkRequest = z.object({
  schemaID: z.string(),
  credentialSubject: subjectFields,
  signatureProof: z.boolean().default(true),
  mtProof: z.boolean().default(false),
  credentialExpiration: date,
  expiration: date,
  limitedClaims: omittable(z.int32().min(1)),
  refreshService: omittable(refreshService),
  displayMethod: omittable(displayMethod),
  personRef: noPersonRef,
});

const link = z
  .object({
    id: z.string(),
    schemaUrl: z.string(),
    schemaType: z.string(),
    schemaHash: z.string(),
    credentialSubject: z.looseObject({}),
    proofTypes: z.array(z.string()),
    maxIssuance: z.int().nullable(),
    issuedClaims: z.int(),
    expiration: time.nullable(),
    credentialExpiration: time.nullable(),
    active: z.boolean(),
    status: z.enum(["active", "inactive", "exceeded"]),
    refreshService: refreshService.optional(),
    displayMethod: displayMethod.optional(),
    deepLink: z.string(),
    universalLink: z.string(),
    createdAt: time,
  })
  .meta({ id: "Link" });

const LINKS = "/credentials/links";

export function linkRoutes(parts: LinkParts & OperatorParts & Pick<Parts, "loadSchemaType">): Route[] {
  const { db, now, publicUrl } = parts;
  const { ofIdentity } = operatorRoutes(parts);
  const find = async (identity: IdentityRow, id: string): Promise<LinkRow> =>
    own(await findLink(db, id), identity, "link");

  async function describe(row: LinkRow): Promise<z.output<typeof link>> {
    const { credentialSchema, type, proofs = [], expiration, ...rest } = termsOf(row);
    return {
      ...rest,
      ...linksToStored(publicUrl, row.id),
      id: row.id,
      schemaUrl: credentialSchema,
      schemaType: type,
      schemaHash: (await parts.loadSchemaType(credentialSchema, type)).hash.marshalText(),
      proofTypes: proofs,
      maxIssuance: row.max_issuance,
      issuedClaims: row.issued,
      expiration: row.expires_at?.toISOString() ?? null,
      credentialExpiration: expiration ? new Date(expiration * 1000).toISOString() : null,
      active: row.is_active,
      status: statusOfLink(row, now()),
      createdAt: row.created_at.toISOString(),
    };
  }

  return [
    ofIdentity({
      method: "post",
      path: LINKS,
      name: "createLink",
      needsCurrent: true,
      summary: "A link that gives one credential to each DID that signs in through it.",
      body: linkRequest,
      status: 201,
      answer: created,
      refusals: draftRefusals,
      async handle({ identity, body }) {
        const { url, type } = await findSchema(db, identity, body.schemaID);
        const proofs = [
          ...(body.signatureProof ? ([SIGNATURE_PROOF] as const) : []),
          ...(body.mtProof ? ([MERKLE_PROOF] as const) : []),
        ];
        if (proofs.length === 0)
          throw new VeilgateError("REQUEST_INVALID", "signatureProof or mtProof must be true.", {
            field: "signatureProof",
          });
        const { credentialSubject, refreshService, displayMethod, credentialExpiration: until } = body;
        const terms = {
          credentialSchema: url,
          type,
          credentialSubject,
          proofs,
          refreshService,
          displayMethod,
          expiration: until && toSeconds(until),
        };
        return {
          id: await createLink(parts, identity, terms, {
            max_issuance: body.limitedClaims ?? null,
            expires_at: body.expiration ?? null,
          }).catch(renameExpiration),
        };
      },
    }),
    ofIdentity({
      method: "get",
      path: LINKS,
      name: "listLinks",
      summary: "The links, newest first.",
      query: z.object({
        ...paging,
        status: z.enum(["all", "active", "inactive", "exceeded"]).default("all"),
        query: filterText,
      }),
      answer: z.array(link),
      handle({ identity, query: { status, query, ...asked }, response }) {
        let found = db.selectFrom("issuer_links").selectAll().where("did", "=", identity.did);
        if (status !== "all") found = found.where(statusInSql(now()), "=", status);
        return sendArray(response, db, found, {
          asked,
          key: ["id", "asc"],
          order: [["created_at", "desc"]],
          search: hasText(query, sql`${asJsonb("terms")} ->> 'type'`, "terms"),
          describe: (rows) => Promise.all(rows.map(describe)),
        });
      },
    }),
    defineRoute({
      ...tokenRoute,
      path: `${IDENTITY}${LINKS}/callback`,
      name: "answerLink",
      summary:
        "Takes a wallet's sign-in, and answers with the offer, or with {} while a Merkle proof is awaited.",
      query: z.object({ linkID: z.string() }),
      answer: walletMessage,
      refusals: [...tokenRoute.refusals, "NOT_FOUND", "LINK_CLOSED", "NO_SIGNING_KEY", "PERSON_BLOCKED"],
      async handle({ param, query, body }) {
        const identity = await findIdentity(db, param("identifier"));
        return (await answerLink(parts, identity, await find(identity, query.linkID), body)) ?? {};
      },
    }),
    ofIdentity({
      method: "get",
      path: `${LINKS}/:id`,
      name: "getLink",
      summary: "One link.",
      answer: link,
      handle: async ({ identity, param }) => describe(await find(identity, param("id"))),
    }),
    ofIdentity({
      method: "patch",
      path: `${LINKS}/:id`,
      name: "switchLink",
      summary: "Switches a link on or off.",
      body: z.object({ active: z.boolean() }),
      answer: notice,
      async handle({ identity, param, body }) {
        await db
          .updateTable("issuer_links")
          .set({ is_active: body.active })
          .where("id", "=", (await find(identity, param("id"))).id)
          .execute();
        return { message: `The link is ${body.active ? "on" : "off"}.` };
      },
    }),
    ofIdentity({
      method: "delete",
      path: `${LINKS}/:id`,
      name: "deleteLink",
      summary: "Deletes a link. The credentials that it gave stay.",
      answer: notice,
      async handle({ identity, param }) {
        await db
          .deleteFrom("issuer_links")
          .where("id", "=", (await find(identity, param("id"))).id)
          .execute();
        return { message: "The link is deleted." };
      },
    }),
    defineRoute({
      method: "post",
      path: `${IDENTITY}${LINKS}/:id/offer`,
      name: "offerLink",
      summary: "What a page needs to show a link's QR code.",
      answer: z.object({
        issuer: z.object({ displayName: z.string(), logo: z.string() }),
        message: z.string(),
        deepLink: z.string(),
        universalLink: z.string(),
        linkDetail: link.pick({
          id: true,
          schemaUrl: true,
          schemaType: true,
          schemaHash: true,
          proofTypes: true,
        }),
      }),
      refusals: ["NOT_FOUND", "LINK_CLOSED"],
      async handle({ param }) {
        const identity = await findIdentity(db, param("identifier"));
        const row = await find(identity, param("id"));
        requireActive(row, now());
        const { id, schemaUrl, schemaType, schemaHash, proofTypes, deepLink, universalLink } =
          await describe(row);
        return {
          issuer: { displayName: identity.display_name ?? "", logo: "" },
          message: JSON.stringify(signInForLink(publicUrl, row)),
          deepLink,
          universalLink,
          linkDetail: { id, schemaUrl, schemaType, schemaHash, proofTypes },
        };
      },
    }),
  ];
}

/** What `statusOfLink` gives, for a row of `issuer_links`. */
function statusInSql(now: Date): RawBuilder<string> {
  return sql`case when not is_active then 'inactive'
    when expires_at <= ${now} or issued >= max_issuance or (${asJsonb("terms")} ->> 'expiration')::bigint <= ${toSeconds(now)} then 'exceeded'
    else 'active' end`;
}

/** In a request for a link, `expiration` is the link's own, and the credential's has another name. */
function renameExpiration(error: unknown): never {
  if (
    !(error instanceof VeilgateError && error.code === "CREDENTIAL_INVALID" && error.field === "expiration")
  )
    throw error;
  const field = "credentialExpiration";
  throw new VeilgateError(error.code, error.message.replace("expiration", field), { field });
}
