// The libraries are loaded on first use, since most projects have no ipfs:// URL.
import type { IpfsOptions } from "./read-file.js";

export type { IpfsOptions } from "./read-file.js";

/**
 * Fetches an `ipfs://` URL through a gateway that need not be trusted. It throws `CID_MISMATCH` for an answer that
 * is not what the URL names, and `FETCH_FAILED` for none. No message holds the gateway's URL, which may hold a key.
 */
export async function fetchFromIpfs(url: string, options: IpfsOptions): Promise<Uint8Array> {
  return (await import("./read-file.js")).readFile(url, options);
}

/** Whether the bytes alone show that they are the URL's file. For a path, or a file of several blocks, they can't. */
export async function provesCid(url: string, bytes: Uint8Array): Promise<boolean> {
  const { isSmallFileOf, parseIpfsUrl } = await import("./cid.js");
  const { cid, path } = parseIpfsUrl(url) ?? {};
  return cid !== undefined && path === "" && isSmallFileOf(cid, bytes);
}
