// Pins the documents that a project writes itself, where the store pins those that it fetches.
import { mkdir, readFile } from "node:fs/promises";
import path from "node:path";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { findSchemaMismatches } from "../check/schema-faults.js";
import type { Warning } from "../check/warnings.js";
import { type ContextStore, openContexts, parseDocument } from "../contexts/context-store.js";
import { readLdContext } from "../contexts/ld-context.js";
import {
  type Pin,
  readPinnedFile,
  readPins,
  sha256,
  writeAtomically,
  writePins,
} from "../contexts/pinned-folder.js";
import type { DraftDocument } from "./draft-type.js";

/** Writes new documents in a folder, and pins them. It replaces no file that holds anything else. */
export async function pinDrafts(folder: string, drafts: DraftDocument[]): Promise<void> {
  const pins = await readPins(folder);
  const texts = new Map<string, string>();
  for (const { file, url, document } of drafts) {
    const text = `${JSON.stringify(document, null, 2)}\n`;
    const target = path.join(folder, file);
    const earlier = await readFile(target, "utf8").catch((cause) =>
      cause.code === "ENOENT" ? undefined : Promise.reject(unwritable(folder, cause)),
    );
    if (earlier !== undefined && earlier !== text) throw taken(`${target} is there already.`, drafts);
    if ((pins.get(url)?.file ?? file) !== file)
      throw taken(`${url} is pinned already, as another file.`, drafts);
    // An entry that outlived its file, as when a type is written again under another URL, would name the new one.
    for (const [other, pin] of pins) if (pin.file === file && earlier === undefined) pins.delete(other);
    pins.set(url, { file, sha256: sha256(Buffer.from(text)) });
    texts.set(target, text);
  }
  await checkContexts(await openWith(folder, drafts), drafts);
  try {
    await mkdir(folder, { recursive: true });
    for (const [target, text] of texts) await writeAtomically(target, text);
    await writePins(folder, pins);
  } catch (cause) {
    throw unwritable(folder, cause);
  }
}

/** Pins again each file that has been edited, and gives those. If any of them is faulty, it pins none. */
export async function pinEdits(folder: string): Promise<DraftDocument[]> {
  const changed = new Map<string, Pin>();
  const edits: DraftDocument[] = [];
  for (const [url, pin] of await readPins(folder)) {
    const bytes = await readPinnedFile(folder, url, pin);
    if (sha256(bytes) === pin.sha256.toLowerCase()) continue;
    edits.push({ file: pin.file, url, document: readEdit(folder, url, pin, bytes) });
    changed.set(url, { ...pin, sha256: sha256(bytes) });
  }
  if (edits.length === 0) return [];
  await checkContexts(await openWith(folder, edits), edits);
  // The index is read afresh, since the check pins any context that an edit has come to include.
  const pins = new Map([...(await readPins(folder)), ...changed]);
  await writePins(folder, pins).catch((cause) => Promise.reject(unwritable(folder, cause)));
  return edits;
}

/** Where the pinned schemas of a folder disagree with their contexts. */
export async function checkPinnedSchemas(folder: string): Promise<Warning[]> {
  return findSchemaMismatches(await openContexts({ folder, offline: true }), []);
}

function readEdit(folder: string, url: string, pin: Pin, bytes: Uint8Array): object {
  const file = path.join(folder, pin.file);
  if (url.startsWith("ipfs://")) {
    throw new VeilgateError("CID_MISMATCH", `${file} has changed, and what ${url} names never does.`, {
      hint: "Restore the file. An edited document has another CID, and so needs another URL.",
    });
  }
  try {
    return parseDocument(bytes, url);
  } catch (error) {
    if (!(error instanceof VeilgateError && error.cause)) throw error;
    throw new VeilgateError("CONTEXT_INVALID", `${file} is not JSON: ${reasonOf(error.cause)}.`, {
      hint: "Save it as UTF-8. JSON has straight quotes, and no comments or trailing commas.",
    });
  }
}

/** The folder's store, as it will be once these documents are pinned. A context that they include is fetched. */
async function openWith(folder: string, documents: DraftDocument[]): Promise<ContextStore> {
  const pinned = await openContexts({ folder });
  const load = async (url: string): Promise<object> =>
    structuredClone(documents.find((each) => each.url === url)?.document) ?? pinned.load(url);
  return { ...pinned, load };
}

async function checkContexts(contexts: ContextStore, documents: DraftDocument[]): Promise<void> {
  // The file's name tells a context whose edit has lost the key.
  for (const { file, url, document } of documents)
    if ("@context" in document || /\.json-?ld$/i.test(file)) await readLdContext(contexts, url);
}

function taken(message: string, drafts: DraftDocument[]): VeilgateError {
  const files = drafts.map(({ file }) => file).join(" and ");
  return new VeilgateError("ALREADY_EXISTS", message, {
    hint: `Edit it, and run "veilgate schema pin". Or, if no credential of the type is in use, delete ${files} and run this again.`,
  });
}

function unwritable(folder: string, cause: unknown): VeilgateError {
  return new VeilgateError("CONTEXT_UNAVAILABLE", `Could not write in ${folder}: ${reasonOf(cause)}.`, {
    hint: "Check the folder's permissions, and run this again.",
    cause,
  });
}
