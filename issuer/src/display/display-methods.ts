import { VeilgateError } from "@veilgate/protocol";
import { parseRequest } from "@veilgate/protocol/internal/http";
import { z } from "zod";
import { BASIC_DISPLAY } from "../credentials/request.js";
import type { Fetcher } from "../documents/fetcher.js";
import { parseObject } from "../documents/fetcher.js";
import type { SchemaName } from "../documents/schema-name.js";
import type { Parts } from "../parts.js";
import { asUuid, type Database, type DisplayMethodRow, type IdentityRow } from "../tables.js";
import { type Image, readDataUrl, readImage } from "./images.js";
import { checkImages, type DisplayMetadata, displayMetadata } from "./metadata.js";

type Source = Pick<DisplayMethodRow, "url" | "metadata">;

export function urlOfDisplay(publicUrl: string, { id, url }: Pick<DisplayMethodRow, "id" | "url">): string {
  return url ?? `${publicUrl}/display-methods/${id}`;
}

/** Metadata at a URL is checked only if the issuer may fetch it. Wallets fetch it themselves. */
export async function checkSource(
  fetcher: Fetcher,
  { url, metadata }: { url?: string | undefined; metadata?: DisplayMetadata | undefined },
): Promise<Source> {
  if ((url === undefined) === (metadata === undefined)) {
    throw new VeilgateError("REQUEST_INVALID", "Give either url, or metadata for the issuer to host.", {
      field: "url",
    });
  }
  if (metadata) await checkImages(fetcher, metadata, "metadata");
  if (url && fetcher.allows(url)) {
    const found = { url: parseObject(await fetcher.fetch(url, "url")) };
    await checkImages(
      fetcher,
      parseRequest(z.object({ url: displayMetadata }), found, "The metadata").url,
      "url",
    );
  }
  return { url: url ?? null, metadata: metadata ? JSON.stringify(metadata) : null };
}

export function findDisplayMethod(db: Database, id: string): Promise<DisplayMethodRow | undefined> {
  return db.selectFrom("issuer_display_methods").selectAll().where("id", "=", asUuid(id)).executeTakeFirst();
}

/** Returns the display method that the operator has set for this schema, for a credential that names none. */
export async function defaultDisplayOf(
  { db, publicUrl }: Pick<Parts, "db" | "publicUrl">,
  { did }: IdentityRow,
  { url, type }: SchemaName,
): Promise<{ id: string; type: string } | undefined> {
  const method = await db
    .selectFrom("issuer_schemas as schema")
    .innerJoin("issuer_display_methods as method", "method.id", "schema.display_method_id")
    .select(["method.id", "method.url"])
    .where("schema.did", "=", did)
    .where("schema.url", "=", url)
    .where("schema.type", "=", type)
    .orderBy("schema.created_at", "desc")
    .executeTakeFirst();
  return method && { id: urlOfDisplay(publicUrl, method), type: BASIC_DISPLAY };
}

/** Hosted metadata as wallets get it: each inline image has a URL of its own, since not all of them draw a `data:` URL. */
export function serveMetadata(publicUrl: string, method: DisplayMethodRow): DisplayMetadata {
  const { backgroundImageUrl, logo, ...rest }: DisplayMetadata = JSON.parse(method.metadata ?? "{}");
  const place = (url: string, name: string): string =>
    readDataUrl(url) ? `${urlOfDisplay(publicUrl, method)}/${name}` : url;
  return {
    ...rest,
    ...(backgroundImageUrl && { backgroundImageUrl: place(backgroundImageUrl, "background") }),
    ...(logo && { logo: { ...logo, uri: place(logo.uri, "logo") } }),
  };
}

export function hostedImage(method: DisplayMethodRow, name: string): Image | undefined {
  const { backgroundImageUrl, logo }: DisplayMetadata = JSON.parse(method.metadata ?? "{}");
  const content = readDataUrl(
    new Map([
      ["background", backgroundImageUrl],
      ["logo", logo?.uri],
    ]).get(name),
  );
  return content && readImage(content);
}
