import { VeilgateError } from "@veilgate/protocol";
import { checkDepth } from "./context-size.js";
import { type FetchOptions, fetchContext } from "./fetch-context.js";
import { type Pin, readPinned, readPins, writePinned } from "./pinned-folder.js";

/**
 * The options of `openContexts`.
 *
 * @example
 * const options: ContextOptions = { folder: "contexts", offline: true };
 */
export interface ContextOptions extends FetchOptions {
  /** `contexts/` beside the policy file. It is made when the first document is pinned. */
  folder: string;
  /** More pinned documents, which are only read. `folder` comes first, then these in order. */
  extraFolders?: string[];
  /** Refuses a document that isn't pinned, and so never fetches or writes. */
  offline?: boolean;
}

/**
 * Holds contexts and schemas by their URLs. Each is pinned by its hash.
 *
 * @example
 * const isPinned = (contexts: ContextStore, url: string) => contexts.urls().includes(url);
 */
export interface ContextStore {
  /** The pinned copy. If there is none, the document is fetched and pinned. */
  load(url: string): Promise<object>;
  /** The pinned copy, if any. It never fetches. */
  find(url: string): Promise<object | undefined>;
  /** The URLs that are pinned. */
  urls(): string[];
}

/**
 * Opens a folder of pinned contexts, which the compiler needs. Unless `offline` is set, a context that is missing is
 * fetched and pinned when it is first used.
 *
 * @example
 * import { openContexts } from "@veilgate/policy";
 *
 * const contexts = await openContexts({ folder: "contexts", offline: true });
 * console.log(contexts.urls());
 */
export async function openContexts(options: ContextOptions): Promise<ContextStore> {
  const pins = new Map<string, { folder: string; pin: Pin }>();
  for (const folder of [options.folder, ...(options.extraFolders ?? [])]) {
    for (const [url, pin] of await readPins(folder)) {
      if (!pins.has(url)) pins.set(url, { folder, pin });
    }
  }
  const fetching = new Map<string, Promise<Uint8Array>>();
  let lastWrite: Promise<unknown> = Promise.resolve();

  async function fetchAndPin(url: string): Promise<Uint8Array> {
    if (options.offline) {
      throw new VeilgateError("CONTEXT_UNAVAILABLE", `${url} is not pinned in ${options.folder}.`, {
        hint: "Put a copy in that folder, and list it in index.json there.",
      });
    }
    const bytes = await fetchContext(url, options);
    parseDocument(bytes, url);
    // One write at a time, or two would each drop the other's entry from the index.
    const write = lastWrite.then(() => writePinned(options.folder, url, bytes));
    lastWrite = Promise.allSettled([write]);
    pins.set(url, { folder: options.folder, pin: await write });
    return bytes;
  }

  function fetchOnce(url: string): Promise<Uint8Array> {
    const pending = fetching.get(url) ?? fetchAndPin(url).finally(() => fetching.delete(url));
    fetching.set(url, pending);
    return pending;
  }

  function readIfPinned(url: string): Promise<Uint8Array> | undefined {
    const found = pins.get(url);
    return found && readPinned(found.folder, url, found.pin);
  }

  // Each caller gets an object of its own, because JSON-LD processors write to what they load.
  return {
    load: async (url) => parseDocument(await (readIfPinned(url) ?? fetchOnce(url)), url),
    async find(url) {
      const bytes = await readIfPinned(url);
      return bytes && parseDocument(bytes, url);
    },
    urls: () => [...pins.keys()],
  };
}

export function parseDocument(bytes: Uint8Array, url: string): object {
  let document: unknown;
  let cause: unknown;
  try {
    document = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch (error) {
    cause = error;
  }
  if (typeof document !== "object" || document === null || Array.isArray(document)) {
    throw new VeilgateError("CONTEXT_INVALID", `The document at ${url} is not a JSON object.`, {
      hint: "Link to the raw file, not to a web page that shows it.",
      cause,
    });
  }
  checkDepth(document, url);
  return document;
}
