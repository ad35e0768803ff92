import { createHash, randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, readFile, realpath, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { decodeText } from "@veilgate/protocol/internal/text";
import { z } from "zod";
import { provesCid } from "../ipfs/index.js";
import { limits } from "../limits.js";

const indexSchema = z.record(
  z.string(),
  z.looseObject({
    file: z.string().min(1),
    sha256: z.string().regex(/^[0-9a-f]{64}$/i),
    matchesCid: z.boolean().optional(),
  }),
);

export type Pin = z.output<typeof indexSchema>[string];

/** The pins in a folder's `index.json`, by URL. A folder without one has none. */
export async function readPins(folder: string): Promise<Map<string, Pin>> {
  const file = indexFile(folder);
  let json: unknown;
  try {
    json = JSON.parse(decodeText(await readFile(file)));
  } catch (cause) {
    if (cause instanceof Error && "code" in cause && cause.code === "ENOENT") return new Map();
    throw invalidIndex(`Could not read ${file}: ${reasonOf(cause)}.`);
  }
  const { data, error } = indexSchema.safeParse(json);
  if (error) throw invalidIndex(`${file} is malformed at ${error.issues[0]?.path.join(" > ") || "its top"}.`);
  for (const [url, pin] of Object.entries(data)) checkInside(folder, path.resolve(folder, pin.file), url);
  return new Map(Object.entries(data));
}

function refetchAdvice(folder: string): string {
  return `remove its entry from ${indexFile(folder)}, and it is fetched and pinned again`;
}

/** The bytes of a pin's file as they are now, whatever their hash. */
export async function readPinnedFile(folder: string, url: string, pin: Pin): Promise<Uint8Array> {
  const file = path.resolve(folder, pin.file);
  try {
    // A symbolic link can lead out of the folder too.
    checkInside(await realpath(folder), await realpath(file), url);
    // `end` is inclusive: one byte past the limit is read, and no more.
    const bytes = await buffer(createReadStream(file, { end: limits.pinnedBytes }));
    if (bytes.length <= limits.pinnedBytes) return bytes;
    throw new VeilgateError("CONTEXT_INVALID", `${file} is over ${limits.pinnedBytes >> 20} MiB.`, {
      hint: "Is it the right file? A context or a schema takes a few kilobytes.",
    });
  } catch (cause) {
    if (cause instanceof VeilgateError) throw cause;
    throw new VeilgateError("CONTEXT_UNAVAILABLE", `Could not read ${file}, the pinned copy of ${url}.`, {
      hint: `Restore the file; or ${refetchAdvice(folder)}.`,
      cause,
    });
  }
}

/** The bytes of a pinned document, if they still have their hash, and are what an `ipfs://` URL names. */
export async function readPinned(folder: string, url: string, pin: Pin): Promise<Uint8Array> {
  const file = path.resolve(folder, pin.file);
  const repin = refetchAdvice(folder);
  const bytes = await readPinnedFile(folder, url, pin);
  const hash = sha256(bytes);
  if (hash !== pin.sha256.toLowerCase()) {
    throw new VeilgateError("CONTEXT_CHANGED", `${file} has changed since it was pinned for ${url}.`, {
      hint: `If you meant that, run "veilgate schema pin", or set its sha256 to ${hash} in the index. If not, restore the file; or ${repin}.`,
    });
  }
  // A copy may have been pinned by hand, or fetched by a version that didn't check it.
  if (!pin.matchesCid && (await isUnproved(url, bytes))) {
    throw new VeilgateError(
      "CID_MISMATCH",
      `Nothing shows that ${file} is what ${url} names, so wallets may read another document.`,
      {
        hint: `To have it checked, ${repin}. If you have checked it yourself, add "matchesCid": true to that entry.`,
      },
    );
  }
  return bytes;
}

async function isUnproved(url: string, bytes: Uint8Array): Promise<boolean> {
  return url.startsWith("ipfs://") && !(await provesCid(url, bytes));
}

/**
 * Writes a fetched document and then the index, each atomically, so that no entry ever lacks its file. The entry
 * records that the fetch checked a CID, where the file alone can't show that.
 */
export async function writePinned(folder: string, url: string, bytes: Uint8Array): Promise<Pin> {
  const hash = sha256(bytes);
  const pin = {
    file: fileNameFor(url, hash),
    sha256: hash,
    ...((await isUnproved(url, bytes)) && { matchesCid: true }),
  };
  try {
    await mkdir(folder, { recursive: true });
    await writeAtomically(path.join(folder, pin.file), bytes);
    // Read afresh, to keep what another process has pinned meanwhile.
    const pins = (await readPins(folder)).set(url, pin);
    await writePins(folder, pins);
  } catch (cause) {
    if (cause instanceof VeilgateError) throw cause;
    throw new VeilgateError("CONTEXT_UNAVAILABLE", `Could not pin ${url}: ${reasonOf(cause)}.`, {
      hint: `${folder} must be writable.`,
      cause,
    });
  }
  return pin;
}

export function writePins(folder: string, pins: Map<string, Pin>): Promise<void> {
  return writeAtomically(indexFile(folder), `${JSON.stringify(Object.fromEntries(pins), null, 2)}\n`);
}

/** Named for its content, so that it never replaces another document. */
function fileNameFor(url: string, hash: string): string {
  const lastSegment =
    url
      .replace(/[?#].*/, "")
      .split("/")
      .at(-1) ?? "";
  const stem = /[a-z0-9][\w-]{0,63}/i.exec(lastSegment)?.[0] ?? "context";
  return `${stem}-${hash.slice(0, 16)}.json`;
}

/** Written by hand, because write-file-atomic 7 ignores a short write, as on a full disk, and would put the truncated file in place. */
export async function writeAtomically(file: string, content: Uint8Array | string): Promise<void> {
  const draft = `${file}.${randomUUID()}.tmp`;
  try {
    await writeFile(draft, content, { flush: true });
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}

function checkInside(folder: string, file: string, url: string): void {
  const relative = path.relative(folder, file);
  if (relative.split(path.sep)[0] === ".." || path.isAbsolute(relative)) {
    throw invalidIndex(`The entry for ${url} in ${indexFile(folder)} points outside its folder.`);
  }
}

function invalidIndex(message: string): VeilgateError {
  return new VeilgateError("CONTEXT_INVALID", message, {
    hint: 'The index maps each URL to { "file": a file beside it, "sha256": its hash in hex }.',
  });
}

function indexFile(folder: string): string {
  return path.join(folder, "index.json");
}

export function sha256(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}
