import { fetchBytes, ipfsPathOf, reasonOf, VeilgateError } from "@veilgate/protocol";

const DEFAULT_IPFS_GATEWAY = "https://ipfs.io";
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

export interface FetchOptions {
  /** Serves `ipfs://` URLs, under `/ipfs/`. It is trusted: its answer isn't checked against the CID. */
  ipfsGateway?: string;
  /** Called just before a document that isn't pinned is fetched. */
  onFetch?: (url: string) => void;
}

export async function fetchContext(url: string, options: FetchOptions): Promise<Uint8Array> {
  const source = sourceOf(url, options.ipfsGateway ?? DEFAULT_IPFS_GATEWAY);
  options.onFetch?.(url);
  try {
    return await fetchBytes(source.href, {
      headers: { accept: "application/ld+json, application/json;q=0.9, */*;q=0.1" },
      // A redirect could carry plain HTTP off this machine.
      redirect: source.protocol === "http:" ? "error" : "follow",
    });
  } catch (cause) {
    throw new VeilgateError("CONTEXT_UNAVAILABLE", reasonOf(cause), {
      hint: "Check the URL. To work offline, put a copy in contexts/ and list it in index.json there.",
      cause,
    });
  }
}

function sourceOf(url: string, ipfsGateway: string): URL {
  const ipfsPath = ipfsPathOf(url);
  const location = ipfsPath ? `${ipfsGateway.replace(/(?:\/ipfs)?\/*$/, "")}/ipfs/${ipfsPath}` : url;
  const source = URL.canParse(location) ? new URL(location) : undefined;
  if (source?.protocol === "https:" || (source?.protocol === "http:" && LOOPBACK.test(source.hostname))) {
    return source;
  }
  throw new VeilgateError("CONTEXT_UNAVAILABLE", `A context can't be fetched from ${location}.`, {
    hint: "Use https:// or ipfs://. Plain http:// works on loopback only.",
  });
}
