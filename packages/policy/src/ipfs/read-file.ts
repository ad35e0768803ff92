import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { showUrl } from "@veilgate/protocol/internal/errors";
import { fetchBytes } from "@veilgate/protocol/internal/http";
import { exporter } from "ipfs-unixfs-exporter";
import type { CID } from "multiformats/cid";
import { isBlockOf, isSmallFileOf, parseIpfsUrl } from "./cid.js";
import { redirectingOnlyTo } from "./one-redirect.js";
import { isBusy, withRetries } from "./with-retries.js";

export interface IpfsOptions {
  /** Its URL, with or without `/ipfs`. */
  gateway: string;
  /** For the whole file. */
  timeoutMs: number;
  maxBytes: number;
  /** Follows a redirect to any host. Otherwise only one to the gateway's own subdomain for a CID is followed. */
  followsRedirects?: boolean;
}

/** A few blocks can link to each other so that they stand for a file of any size. */
const MAX_BLOCKS = 64;
/** Room in a block for what is not the file's own bytes, such as a folder's links. */
const BLOCK_OVERHEAD = 256 * 1024;

type Ask = (cid: CID, form: "file" | "block") => Promise<Uint8Array>;

export async function readFile(url: string, options: IpfsOptions): Promise<Uint8Array> {
  const parsed = parseIpfsUrl(url);
  if (!parsed) throw unavailable(url, "it does not begin with a CID that is hashed by SHA-2");
  const { cid, path } = parsed;
  const ask = createAsker(url, options);
  if (path !== "") return readBlocks(url, `${cid}${path}`, ask, options.maxBytes);

  // Every gateway serves a whole file, and most files are one block. Only the others need a gateway that serves blocks.
  const file = await ask(cid, "file");
  if (isSmallFileOf(cid, file)) return file;
  const proved = await readBlocks(url, String(cid), ask, options.maxBytes).catch((cause) => {
    // A gateway that was only busy has not been shown to lie.
    if (cause.code === "CID_MISMATCH" || isBusy(cause.cause)) throw cause;
    throw mismatch(url, cause);
  });
  if (Buffer.compare(proved, file) !== 0) throw mismatch(url);
  return proved;
}

async function readBlocks(url: string, path: string, ask: Ask, maxBytes: number): Promise<Uint8Array> {
  let count = 0;
  // The exporter may put an error of its own in place of ours.
  let failure: unknown;
  async function* get(cid: CID): AsyncGenerator<Uint8Array> {
    try {
      count += 1;
      if (count > MAX_BLOCKS) throw unavailable(url, `it takes over ${MAX_BLOCKS} blocks`);
      const block = await ask(cid, "block");
      if (!isBlockOf(cid, block)) throw mismatch(url);
      yield block;
    } catch (error) {
      failure ??= error;
      throw error;
    }
  }
  try {
    const entry = await exporter(path, { get });
    if (entry.type !== "file" && entry.type !== "raw") throw new Error("it is not a file");
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of entry.content({ blockReadConcurrency: 1 })) {
      size += chunk.length;
      if (size > maxBytes) throw new Error(`it is over ${maxBytes} bytes`);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (cause) {
    throw failure ?? unavailable(url, reasonOf(cause));
  }
}

function createAsker(url: string, { gateway, timeoutMs, maxBytes, followsRedirects }: IpfsOptions): Ask {
  const base = new URL(gateway.replace(/(?:\/ipfs)?\/*$/, "/ipfs/"));
  const signal = AbortSignal.timeout(timeoutMs);
  const deadline = Date.now() + timeoutMs;
  return async (cid, form) => {
    const isBlock = form === "block";
    const source = new URL(isBlock ? `${cid}?format=raw` : String(cid), base).href;
    const subdomain = `${base.protocol}//${cid.toV1()}.ipfs.${base.host}`;
    const request = {
      signal,
      timeoutMs,
      maxBytes: isBlock ? maxBytes + BLOCK_OVERHEAD : maxBytes,
      headers: { accept: isBlock ? "application/vnd.ipld.raw" : "*/*" },
    };
    const send = followsRedirects ? fetch : redirectingOnlyTo(subdomain);
    try {
      return await withRetries(deadline, () => fetchBytes(source, request, send));
    } catch (cause) {
      if (signal.aborted) throw unavailable(url, `no answer within ${timeoutMs / 1000} s`);
      const { cause: inner } = Object(cause);
      // Only a status is kept as the cause, since any other could show the gateway's URL.
      throw new VeilgateError(
        "FETCH_FAILED",
        reasonOf(cause).replace(showUrl(source), () => url),
        {
          cause: isBusy(inner) ? inner : undefined,
        },
      );
    }
  };
}

function unavailable(url: string, reason: string): VeilgateError {
  return new VeilgateError("FETCH_FAILED", `Could not fetch ${url}: ${reason.replace(/\.$/, "")}.`);
}

function mismatch(url: string, cause?: unknown): VeilgateError {
  return new VeilgateError("CID_MISMATCH", `The IPFS gateway's answer for ${url} does not match that CID.`, {
    hint: "Set VEILGATE_IPFS_GATEWAY to another gateway. A path, or a large file, needs one that serves raw blocks.",
    cause,
  });
}
