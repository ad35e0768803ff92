import { openContexts } from "@veilgate/policy";
import { VeilgateError } from "@veilgate/protocol";
import QuickLRU from "quick-lru";
import type { Database } from "../tables.js";
import { coreDocuments } from "./core-documents.js";
import { isSameJson } from "./json.js";

/** Schemas and contexts. What a URL means never changes, since a changed context would break its credentials. */
export interface DocumentStore {
  /** One of js-sdk's, a pinned one, or one in the database. It never fetches. Each caller gets a copy of its own. */
  find(url: string): Promise<object | undefined>;
  require(url: string): Promise<object>;
  /** Stores fetched documents. Gives false if another replica had stored one of them with other content. */
  keep(fetched: Map<string, object>): Promise<boolean>;
  /** Gives the URL at which it is served. */
  host(name: string, document: object): Promise<string>;
  /** What `/documents/NAME` answers. */
  served(name: string): Promise<object | undefined>;
  /** Each served document, with the URL by which credentials know it. */
  list(): Promise<{ name: string; url: string; servedAt: string }[]>;
}

export const DOCUMENT_NAME = /^[\w-][\w.-]{0,99}$/;

export async function openDocumentStore(
  db: Database,
  publicUrl: string,
  folders: string[],
): Promise<DocumentStore> {
  const [folder = "contexts", ...extraFolders] = folders;
  const pinned = await openContexts({ folder, extraFolders, offline: true });
  const servedAt = (name: string): string => `${publicUrl}/documents/${name}`;
  // A pinned document is served under the end of its URL. If two share that, the one pinned under our own URL wins.
  const pinnedByName = new Map<string, string>();
  for (const url of pinned.urls()) {
    const name = url.slice(url.lastIndexOf("/") + 1);
    if (DOCUMENT_NAME.test(name) && (!pinnedByName.has(name) || url === servedAt(name)))
      pinnedByName.set(name, url);
  }
  const texts = new QuickLRU<string, string>({ maxSize: 256 });
  const stored = db.selectFrom("issuer_documents");

  async function read(url: string): Promise<string | undefined> {
    const document = await pinned.find(url);
    if (document) return JSON.stringify(document);
    if (url.includes("\0")) return undefined;
    return (await stored.select("document").where("url", "=", url).executeTakeFirst())?.document;
  }

  async function find(url: string): Promise<object | undefined> {
    const text = coreDocuments.get(url) ?? texts.get(url) ?? (await read(url));
    if (text === undefined) return undefined;
    texts.set(url, text);
    return JSON.parse(text);
  }

  async function served(name: string): Promise<object | undefined> {
    if (!DOCUMENT_NAME.test(name)) return undefined;
    const hosted = await stored.select("url").where("name", "=", name).executeTakeFirst();
    const url = hosted?.url ?? pinnedByName.get(name);
    return url === undefined ? undefined : find(url);
  }

  async function insert(url: string, name: string | null, document: object): Promise<void> {
    const row = { url, name, document: JSON.stringify(document) };
    await db
      .insertInto("issuer_documents")
      .values(row)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }

  return {
    find,
    served,
    async require(url) {
      const document = await find(url);
      if (!document)
        throw new VeilgateError(
          "URL_NOT_ALLOWED",
          `${url} is not among the contexts of this credential's type.`,
        );
      return document;
    },
    async keep(fetched) {
      for (const [url, document] of fetched) {
        await insert(url, null, document);
        if (!isSameJson(await find(url), document)) return false;
      }
      return true;
    },
    async host(name, document) {
      const earlier = await served(name);
      if (!earlier || isSameJson(earlier, document)) await insert(servedAt(name), name, document);
      if (isSameJson(await find(servedAt(name)), document)) return servedAt(name);
      throw new VeilgateError(
        "ALREADY_EXISTS",
        "Another document has this name, and a document never changes.",
        {
          field: "name",
          hint: "Give the new version a name of its own.",
        },
      );
    },
    async list() {
      const hosted = await stored
        .select(["name", "url"])
        .where("name", "is not", null)
        .orderBy("name")
        .execute();
      const urls = new Map([...pinnedByName, ...hosted.map(({ name, url }) => [name ?? "", url] as const)]);
      return [...urls].map(([name, url]) => ({ name, url, servedAt: servedAt(name) }));
    },
  };
}
