import { randomUUID } from "node:crypto";
import { VeilgateError } from "@veilgate/protocol";
import { defineRoute, type Route } from "@veilgate/service";
import { z } from "zod";
import { BASIC_DISPLAY, documentUrl, line, omittable } from "../credentials/request.js";
import {
  checkSource,
  findDisplayMethod,
  hostedImage,
  serveMetadata,
  urlOfDisplay,
} from "../display/display-methods.js";
import { displayMetadata } from "../display/metadata.js";
import type { Parts } from "../parts.js";
import type { DisplayMethodRow, IdentityRow } from "../tables.js";
import { created, ifTaken, notice, own } from "./common.js";
import { pageOf, paging, sendPaged, sorting } from "./lists.js";
import { type OperatorParts, operatorRoutes } from "./operator.js";

const change = z.object({
  name: omittable(line()),
  type: omittable(z.literal(BASIC_DISPLAY)),
  url: omittable(documentUrl),
  metadata: omittable(displayMetadata.strict()).describe(
    "In place of url: the issuer hosts it, and any data: image in it.",
  ),
});

const method = z
  .object({ id: z.string(), name: z.string(), url: z.string(), type: z.string() })
  .meta({ id: "DisplayMethod" });

const writing = {
  maxBodyBytes: 1024 * 1024,
  refusals: ["DISPLAY_INVALID", "DOCUMENT_UNAVAILABLE", "CID_MISMATCH", "ALREADY_EXISTS"],
} as const;
const ifNameTaken = ifTaken("name", "Another display method of this identity has this name.");

export function displayRoutes(parts: OperatorParts & Pick<Parts, "fetcher" | "now" | "publicUrl">): Route[] {
  const { db, fetcher, publicUrl } = parts;
  const { ofIdentity } = operatorRoutes(parts);
  const find = async (identity: IdentityRow, id: string): Promise<DisplayMethodRow> =>
    own(await findDisplayMethod(db, id), identity, "display method");
  const describe = (row: Pick<DisplayMethodRow, "id" | "name" | "url">): z.output<typeof method> => ({
    id: row.id,
    name: row.name,
    url: urlOfDisplay(publicUrl, row),
    type: BASIC_DISPLAY,
  });

  async function findHosted(id: string): Promise<DisplayMethodRow> {
    const row = await findDisplayMethod(db, id);
    if (!row?.metadata) throw new VeilgateError("NOT_FOUND", "No such display method is hosted here.");
    return row;
  }

  return [
    ofIdentity({
      ...writing,
      method: "post",
      path: "/display-method",
      name: "createDisplayMethod",
      summary: "Names a card's metadata, or hosts it.",
      body: change.extend({ name: line() }),
      status: 201,
      answer: created,
      async handle({ identity, body }) {
        const row = {
          id: randomUUID(),
          did: identity.did,
          name: body.name,
          ...(await checkSource(fetcher, body)),
          created_at: parts.now(),
        };
        await db.insertInto("issuer_display_methods").values(row).execute().catch(ifNameTaken);
        return { id: row.id };
      },
    }),
    ofIdentity({
      method: "get",
      path: "/display-method",
      name: "listDisplayMethods",
      summary: "The display methods.",
      // There is only one type of display method, so sorting by type changes nothing.
      query: z.object({
        ...paging,
        sort: sorting({ created_at: "created_at", name: "name", type: "did" }, "-created_at"),
      }),
      answer: pageOf(method),
      handle({ identity, query, response }) {
        const all = db
          .selectFrom("issuer_display_methods")
          .select(["id", "name", "url"])
          .where("did", "=", identity.did);
        return sendPaged(response, db, all, {
          asked: { page: 1, ...query },
          key: ["name", "asc"],
          order: query.sort,
          describe: (rows) => rows.map(describe),
        });
      },
    }),
    ofIdentity({
      method: "get",
      path: "/display-method/:id",
      name: "getDisplayMethod",
      summary: "One display method. Its url is what a credential's displayMethod.id takes.",
      answer: method,
      handle: async ({ identity, param }) => describe(await find(identity, param("id"))),
    }),
    ofIdentity({
      ...writing,
      method: "patch",
      path: "/display-method/:id",
      name: "updateDisplayMethod",
      summary: "Changes a display method. New hosted metadata changes the cards that people already hold.",
      body: change,
      answer: notice,
      async handle({ identity, param, body }) {
        const row = await find(identity, param("id"));
        // A client that sends back what it read must not turn hosted metadata into a link to itself.
        const url = body.url === urlOfDisplay(publicUrl, row) ? undefined : body.url;
        const source = url || body.metadata ? await checkSource(fetcher, { ...body, url }) : {};
        await db
          .updateTable("issuer_display_methods")
          .set({ name: body.name ?? row.name, ...source })
          .where("id", "=", row.id)
          .execute()
          .catch(ifNameTaken);
        return { message: "The display method is updated." };
      },
    }),
    ofIdentity({
      method: "delete",
      path: "/display-method/:id",
      name: "deleteDisplayMethod",
      summary: "Deletes a display method. If it was hosted, wallets can no longer draw its cards.",
      answer: notice,
      async handle({ identity, param }) {
        await db
          .deleteFrom("issuer_display_methods")
          .where("id", "=", (await find(identity, param("id"))).id)
          .execute();
        return { message: "The display method is deleted." };
      },
    }),
    defineRoute({
      method: "get",
      path: "/display-methods/:id",
      name: "getDisplayMetadata",
      summary: "Hosted metadata, for wallets.",
      answer: displayMetadata,
      refusals: ["NOT_FOUND"],
      handle: async ({ param }) => serveMetadata(publicUrl, await findHosted(param("id"))),
    }),
    defineRoute({
      method: "get",
      path: "/display-methods/:id/:image",
      name: "getDisplayImage",
      summary: "Its logo or its background.",
      answer: z.string(),
      mediaType: "image/*",
      refusals: ["NOT_FOUND"],
      async handle({ param, response }) {
        const image = hostedImage(await findHosted(param("id")), param("image"));
        if (!image) throw new VeilgateError("NOT_FOUND", "This display method has no such image.");
        // An SVG can hold a script.
        response.set("content-security-policy", "sandbox; default-src 'none'; style-src 'unsafe-inline'");
        response.set("cache-control", "public, max-age=300").type(image.mediaType).end(image.bytes);
        return undefined;
      },
    }),
  ];
}
