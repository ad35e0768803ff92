import { randomUUID } from "node:crypto";
import { VeilgateError } from "@veilgate/protocol";
import { defineRoute, type Route } from "@veilgate/service";
import { sql } from "kysely";
import { z } from "zod";
import { documentUrl, line, omittable } from "../credentials/request.js";
import { findDisplayMethod } from "../display/display-methods.js";
import { DOCUMENT_NAME } from "../documents/document-store.js";
import { hasInfinity } from "../documents/json.js";
import type { Parts } from "../parts.js";
import { asUuid, type Database, type IdentityRow, type SchemaRow } from "../tables.js";
import { created, filterText, ifTaken, notice, own, time } from "./common.js";
import { paging, sendArray, sendItems } from "./lists.js";
import { type OperatorParts, operatorRoutes } from "./operator.js";
import { contains } from "./search.js";

const displayMethodID = omittable(z.string());
const importRequest = z.object({
  url: documentUrl,
  schemaType: line(),
  version: line().default("1"),
  title: omittable(line()),
  description: omittable(line(2000)),
  displayMethodID,
});

const schema = z
  .object({
    id: z.string(),
    hash: z.string(),
    bigInt: z.string(),
    url: z.string(),
    type: z.string(),
    contextURL: z.string(),
    version: z.string(),
    title: z.string().optional(),
    description: z.string().optional(),
    displayMethodID: z.string().optional(),
    createdAt: time,
  })
  .meta({ id: "Schema" });

const hosted = z.object({ name: z.string(), url: z.string(), servedAt: z.string() });

export async function findSchema(db: Database, identity: IdentityRow, id: string): Promise<SchemaRow> {
  return own(
    await db.selectFrom("issuer_schemas").selectAll().where("id", "=", asUuid(id)).executeTakeFirst(),
    identity,
    "schema",
  );
}

/** The schemas that an identity has imported, and the documents that the issuer serves. */
export function schemaRoutes(
  parts: OperatorParts & Pick<Parts, "documents" | "loadSchema" | "loadSchemaType" | "now">,
): Route[] {
  const { db, documents } = parts;
  const { route, ofIdentity } = operatorRoutes(parts);
  const displayIdOf = async (identity: IdentityRow, id: string | undefined): Promise<string | null> =>
    id ? own(await findDisplayMethod(db, id), identity, "display method").id : null;

  async function describe(row: SchemaRow): Promise<z.output<typeof schema>> {
    const { id, url, type, version } = row;
    const { hash, context } = await parts.loadSchemaType(url, type);
    return {
      ...{
        id,
        url,
        type,
        version,
        contextURL: context,
        hash: hash.marshalText(),
        bigInt: String(hash.bigInt()),
      },
      title: row.title ?? undefined,
      description: row.description ?? undefined,
      displayMethodID: row.display_method_id ?? undefined,
      createdAt: row.created_at.toISOString(),
    };
  }

  return [
    ofIdentity({
      method: "post",
      path: "/schemas",
      name: "importSchema",
      summary: "Checks a schema, and gives it the id that links need.",
      body: importRequest,
      status: 201,
      answer: created,
      refusals: [
        "SCHEMA_INVALID",
        "URL_NOT_ALLOWED",
        "DOCUMENT_UNAVAILABLE",
        "CID_MISMATCH",
        "ALREADY_EXISTS",
      ],
      async handle({ identity, body: { url, schemaType: type, displayMethodID, ...rest } }) {
        await parts.loadSchema(url, type);
        const row = { id: randomUUID(), did: identity.did, url, type, ...rest, created_at: parts.now() };
        await db
          .insertInto("issuer_schemas")
          .values({ ...row, display_method_id: await displayIdOf(identity, displayMethodID) })
          .execute()
          .catch(ifTaken("version", "This version of the schema has been imported."));
        return { id: row.id };
      },
    }),
    ofIdentity({
      method: "get",
      path: "/schemas",
      name: "listSchemas",
      summary: "The imported schemas, newest first.",
      query: z.object({ ...paging, query: filterText }),
      answer: z.array(schema),
      handle({ identity, query: { query = "", ...asked }, response }) {
        const found = db
          .selectFrom("issuer_schemas")
          .selectAll()
          .where("did", "=", identity.did)
          .where(contains(sql`concat_ws(' ', type, title)`, query));
        return sendArray(response, db, found, {
          asked,
          key: ["id", "asc"],
          order: [["created_at", "desc"]],
          describe: (rows) => Promise.all(rows.map(describe)),
        });
      },
    }),
    ofIdentity({
      method: "get",
      path: "/schemas/:id",
      name: "getSchema",
      summary: "One imported schema.",
      answer: schema,
      handle: async ({ identity, param }) => describe(await findSchema(db, identity, param("id"))),
    }),
    ofIdentity({
      method: "patch",
      path: "/schemas/:id",
      name: "setSchemaDisplay",
      summary: "Sets the display method of this schema's credentials that name none, or takes it away.",
      body: z.object({ displayMethodID }),
      answer: notice,
      async handle({ identity, param, body }) {
        const { id } = await findSchema(db, identity, param("id"));
        await db
          .updateTable("issuer_schemas")
          .set({ display_method_id: await displayIdOf(identity, body.displayMethodID) })
          .where("id", "=", id)
          .execute();
        return { message: "The schema is updated." };
      },
    }),
    route({
      method: "post",
      path: "/v2/documents",
      name: "hostDocument",
      summary: "Hosts a JSON Schema or a JSON-LD context at /documents/NAME, for good.",
      body: z.object({
        name: z.string().regex(DOCUMENT_NAME, "must be up to 100 letters, digits, dots, dashes and _"),
        document: z
          .looseObject({})
          .refine((document) => !hasInfinity(document), "has a number that is too large to store"),
      }),
      maxBodyBytes: 256 * 1024,
      status: 201,
      answer: z.object({ url: z.string() }),
      refusals: ["ALREADY_EXISTS"],
      handle: async ({ body }) => ({ url: await documents.host(body.name, body.document) }),
    }),
    defineRoute({
      method: "get",
      path: "/documents",
      name: "listDocuments",
      summary: "The schemas and contexts that are served, each with the URL by which credentials know it.",
      query: z.object(paging),
      answer: z.array(hosted),
      handle: async ({ query, response }) => sendItems(response, await documents.list(), query),
    }),
    defineRoute({
      method: "get",
      path: "/documents/:name",
      name: "getDocument",
      summary: "A hosted or pinned schema or context.",
      answer: z.looseObject({}),
      refusals: ["NOT_FOUND"],
      async handle({ param, response }) {
        const document = await documents.served(param("name"));
        if (!document)
          throw new VeilgateError("NOT_FOUND", "There is no such document.", {
            hint: "/documents lists them.",
          });
        response
          .type("@context" in document ? "application/ld+json" : "application/json")
          .set("cache-control", "public, max-age=86400");
        return { ...document };
      },
    }),
  ];
}
