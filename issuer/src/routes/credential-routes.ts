import { VeilgateError } from "@veilgate/protocol";
import type { Route } from "@veilgate/service";
import { sql } from "kysely";
import { z } from "zod";
import { type IssuingParts, issueCredential } from "../credentials/issue.js";
import { hasProof, presentCredentials } from "../credentials/present.js";
import { credentialRequest, noPersonRef } from "../credentials/request.js";
import {
  type CredentialQuery,
  findCredential,
  type StoredCredential,
  selectCredentials,
} from "../credentials/store.js";
import { isTied } from "../enrolment/people.js";
import type { IdentityRow } from "../tables.js";
import { writeOffer } from "../wallets/messages.js";
import { linksToStored, storeOffer } from "../wallets/offers.js";
import { created, filterText, notice, own } from "./common.js";
import { pageOf, paging, sendPaged, sorting } from "./lists.js";
import { notCurrent, type OperatorParts, operatorRoutes } from "./operator.js";
import { hasText } from "./search.js";

export const draftRefusals = [
  "CREDENTIAL_INVALID",
  "SCHEMA_INVALID",
  "URL_NOT_ALLOWED",
  "DOCUMENT_UNAVAILABLE",
  "CID_MISMATCH",
] as const;

const credential = z
  .object({
    id: z.string(),
    proofTypes: z.array(z.string()),
    revoked: z.boolean(),
    schemaHash: z.string(),
    vc: z.looseObject({}).optional(),
    encryptedVC: z.looseObject({}).optional(),
  })
  .meta({ id: "Credential" });

const filters = z.object({
  ...paging,
  status: z
    .string()
    .toLowerCase()
    .pipe(z.enum(["all", "revoked", "expired"]))
    .default("all"),
  credentialSubject: filterText,
  schemaType: filterText,
  schemaUrl: filterText,
  query: filterText,
  sort: sorting(
    {
      schemaType: "type",
      createdAt: "position",
      expiresAt: "expires_at",
      revoked: "(revoked_at is not null)",
    },
    "-createdAt",
  ),
});

export function credentialRoutes(parts: IssuingParts & OperatorParts): Route[] {
  const { db, now, publicUrl } = parts;
  const { ofIdentity } = operatorRoutes(parts);
  const find = async (identity: IdentityRow, id: string): Promise<StoredCredential> =>
    own(await findCredential(db, identity.did, id), identity, "credential");

  function select({ did }: IdentityRow, asked: z.output<typeof filters>): CredentialQuery {
    let found = selectCredentials(db, did).where("key_id", "is", null);
    if (asked.status === "revoked") found = found.where("revoked_at", "is not", null);
    if (asked.status === "expired") found = found.where("expires_at", "<=", now());
    if (asked.credentialSubject) found = found.where("subject", "=", asked.credentialSubject);
    if (asked.schemaUrl) found = found.where("schema_url", "=", asked.schemaUrl);
    if (asked.schemaType)
      found = found.where(sql<boolean>`strpos(type, ${asked.schemaType.replace(/^.*#/s, "")}) > 0`);
    return found;
  }

  return [
    ofIdentity({
      method: "post",
      path: "/credentials",
      name: "createCredential",
      summary:
        "Issues a credential. By default it is signed now, and gains a Merkle proof at the next publish.",
      body: credentialRequest.extend({ personRef: noPersonRef }),
      status: 201,
      answer: created,
      refusals: [
        ...draftRefusals,
        ...notCurrent,
        "NONCE_TAKEN",
        "PERSON_BLOCKED",
        "ALREADY_EXISTS",
        "NO_SIGNING_KEY",
        "KEY_STORE_UNAVAILABLE",
      ],
      handle: async ({ identity, body }) => ({ id: await issueCredential(parts, identity, body) }),
    }),
    ofIdentity({
      method: "get",
      path: "/credentials",
      name: "listCredentials",
      summary:
        "The credentials that the identity has issued. With neither page nor max_results, all of them.",
      query: filters,
      answer: pageOf(credential),
      handle: ({ identity, query, response }) =>
        sendPaged(response, db, select(identity, query), {
          asked: query,
          key: ["position", "desc"],
          order: query.sort,
          search: hasText(query.query, sql`concat_ws(' ', type, subject, 'urn:uuid:' || id)`, "document"),
          describe: (rows) => presentCredentials(parts, identity.did, rows),
        }),
    }),
    ofIdentity({
      method: "get",
      path: "/credentials/:id",
      name: "getCredential",
      summary: "One credential, or an auth credential.",
      answer: credential,
      handle: async ({ identity, param }) =>
        (await presentCredentials(parts, identity.did, [await find(identity, param("id"))]))[0],
    }),
    ofIdentity({
      method: "delete",
      path: "/credentials/:id",
      name: "deleteCredential",
      summary:
        "Erases the issuer's copy. It does not revoke it: its nonce stays taken, and can still be revoked.",
      answer: notice,
      refusals: ["KEY_IN_USE"],
      async handle({ identity, param }) {
        const { did, id, nonce, key_id, person, subject, revoked_at, expires_at } = await find(
          identity,
          param("id"),
        );
        if (key_id)
          throw new VeilgateError("KEY_IN_USE", "An auth credential can be revoked, and never deleted.");
        // Only this row links the credential to its person. Without it, releasing the person would not revoke the
        // credential.
        const isLive = !revoked_at && !(expires_at && expires_at <= now());
        if (isLive && (person || (await isTied(db, did, subject)))) {
          throw new VeilgateError(
            "REQUEST_INVALID",
            "A credential that came by enrolment, or that is on an enrolled person's DID, must be revoked before it is deleted.",
          );
        }
        await db.deleteFrom("issuer_credentials").where("did", "=", did).where("id", "=", id).execute();
        const unrevoked = ` It is not revoked, so its holder can still use it. To end that, revoke the nonce ${nonce}.`;
        return { message: `The credential is deleted.${revoked_at ? "" : unrevoked}` };
      },
    }),
    ofIdentity({
      method: "get",
      path: "/credentials/:id/offer",
      name: "getOffer",
      needsCurrent: true,
      summary: "An offer for the subject's wallet. universalLink holds it in the form that type names.",
      query: z.object({ type: z.enum(["universalLink", "deepLink", "raw"]).default("universalLink") }),
      answer: z.object({ universalLink: z.string(), schemaType: z.string() }),
      refusals: ["NOT_PUBLISHED"],
      async handle({ identity, param, query }) {
        const offered = await find(identity, param("id"));
        if (offered.key_id || offered.revoked_at) {
          throw new VeilgateError(
            "REQUEST_INVALID",
            `${offered.key_id ? "An auth" : "A revoked"} credential can't be offered.`,
          );
        }
        if (!hasProof(offered))
          throw new VeilgateError(
            "NOT_PUBLISHED",
            "This credential has only a Merkle proof, so the state must be published first.",
          );
        const universalLink =
          query.type === "raw"
            ? JSON.stringify(writeOffer(publicUrl, [offered]))
            : linksToStored(publicUrl, await storeOffer(db, identity.did, offered.id, now()))[query.type];
        return { universalLink, schemaType: offered.type };
      },
    }),
  ];
}
