import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { showUrl } from "@veilgate/protocol/internal/errors";
import { fetchBytes, ipfsPathOf } from "@veilgate/protocol/internal/http";
import { fetchFromIpfs } from "../ipfs/index.js";
import { withRetries } from "../ipfs/with-retries.js";
import { limits } from "../limits.js";

const DEFAULT_IPFS_GATEWAY = "https://ipfs.io";
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;
const bounds = { timeoutMs: 10_000, maxBytes: limits.fetchedBytes };

/** How contexts that are not pinned yet are fetched. */
export interface FetchOptions {
  /**
   * Serves `ipfs://` URLs, under `/ipfs/`. Its answers are checked against their CIDs. By default it is the
   * variable `VEILGATE_IPFS_GATEWAY`, or else https://ipfs.io.
   */
  ipfsGateway?: string | undefined;
  /** Called just before a document that isn't pinned is fetched. */
  onFetch?: (url: string) => void;
}

export async function fetchContext(url: string, options: FetchOptions): Promise<Uint8Array> {
  const isIpfs = ipfsPathOf(url) !== undefined;
  const gateway = options.ipfsGateway || process.env.VEILGATE_IPFS_GATEWAY || DEFAULT_IPFS_GATEWAY;
  // A gateway's URL may hold a key, so no message shows it.
  const source = isIpfs ? safeSource(gateway, "the IPFS gateway's URL") : safeSource(url, showUrl(url));
  // A redirect could carry plain HTTP off this machine.
  const followsRedirects = source.protocol === "https:";
  options.onFetch?.(url);
  try {
    if (isIpfs) return await fetchFromIpfs(url, { ...bounds, gateway, followsRedirects });
    const request = {
      ...bounds,
      headers: { accept: "application/ld+json, application/json;q=0.9, */*;q=0.1" },
      redirect: followsRedirects ? "follow" : "error",
    } as const;
    return await withRetries(Date.now() + bounds.timeoutMs, () => fetchBytes(source.href, request));
  } catch (cause) {
    if (cause instanceof VeilgateError && cause.code === "CID_MISMATCH") throw cause;
    const check = isIpfs
      ? "Check the URL, or set VEILGATE_IPFS_GATEWAY to another gateway."
      : "Check the URL.";
    throw new VeilgateError("CONTEXT_UNAVAILABLE", reasonOf(cause), {
      hint: `${check} To work offline, put a copy in contexts/ and list it in index.json there.`,
      cause,
    });
  }
}

function safeSource(location: string, name: string): URL {
  const source = URL.canParse(location) ? new URL(location) : undefined;
  if (source?.protocol === "https:" || (source?.protocol === "http:" && LOOPBACK.test(source.hostname))) {
    return source;
  }
  throw new VeilgateError("CONTEXT_UNAVAILABLE", `A context can't be fetched from ${name}.`, {
    hint: "Use https:// or ipfs://. Plain http:// works on loopback only.",
  });
}
