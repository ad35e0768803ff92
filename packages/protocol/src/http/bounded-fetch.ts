import { concatBytes } from "viem";
import { reasonOf, VeilgateError } from "../errors.js";
import { showUrl } from "../hide-secrets.js";

/**
 * The bounds that `fetchJson` puts on a request.
 *
 * @example
 * const limits: FetchLimits = { timeoutMs: 3000, maxBytes: 65_536 };
 */
export interface FetchLimits {
  /** For the whole exchange, body included. 10 s by default. */
  timeoutMs?: number;
  /** 1 MiB by default. */
  maxBytes?: number;
}

/** The `cause` of a `FETCH_FAILED` whose server answered, with a status other than 2xx. */
export class HttpStatusError extends Error {
  readonly status: number;
  readonly retryAfter: string | null;

  constructor({ status, headers }: Response) {
    super(`the answer was HTTP ${status}`);
    this.status = status;
    this.retryAfter = headers.get("retry-after");
  }
}

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/** Fetches a body over HTTP or HTTPS, within limits on time and size. Any status but 2xx is a failure. */
export async function fetchBytes(
  url: string,
  options: FetchLimits & RequestInit = {},
  send: Fetch = fetch,
): Promise<Uint8Array> {
  const { timeoutMs = 10_000, maxBytes = 1 << 20, ...init } = options;
  const timeout = AbortSignal.timeout(timeoutMs);
  const signal = init.signal ? AbortSignal.any([timeout, init.signal]) : timeout;
  try {
    if (!/^https?:\/\//i.test(url)) throw new Error("it is not an HTTP or HTTPS URL");
    // fetch refuses this too, but its error quotes the URL.
    if (/^[^/]*\/\/[^/?#]*@/.test(url)) throw new Error("it has a user or a password");
    const response = await send(url, { ...init, signal });
    if (!response.ok) {
      await response.body?.cancel();
      throw new HttpStatusError(response);
    }
    if (/^https:/i.test(url) && response.url.startsWith("http:")) {
      await response.body?.cancel();
      throw new Error("it redirects to plain HTTP");
    }
    return await readBody(response, maxBytes);
  } catch (cause) {
    // Node hides the network's reason behind "fetch failed".
    const inner = cause instanceof TypeError && cause.cause ? cause.cause : cause;
    const isMalformed = Object(inner).code === "ERR_INVALID_URL";
    const reason = timeout.aborted
      ? `no answer within ${timeoutMs / 1000} s`
      : reasonOf(inner) || reasonOf(cause);
    throw new VeilgateError("FETCH_FAILED", `Could not fetch ${showUrl(url)}: ${reason}.`, {
      cause: isMalformed ? undefined : cause,
    });
  }
}

/**
 * Fetches a JSON document, within limits on its time and its size. Throws `FETCH_FAILED` if the answer is not JSON.
 *
 * @example
 * import { fetchJson } from "@veilgate/protocol";
 *
 * const settings = await fetchJson("https://dapp.example/settings.json", { timeoutMs: 3000 });
 */
export async function fetchJson(url: string, options: FetchLimits & RequestInit = {}): Promise<unknown> {
  const text = new TextDecoder().decode(await fetchBytes(url, options));
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new VeilgateError("FETCH_FAILED", `The answer from ${showUrl(url)} is not JSON.`, { cause });
  }
}

async function readBody(response: Response, maxBytes: number): Promise<Uint8Array> {
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    size += next.value.length;
    if (size > maxBytes) {
      await reader?.cancel();
      throw new Error(`the answer is over ${maxBytes} bytes`);
    }
    chunks.push(next.value);
  }
  return concatBytes(chunks);
}

/** The path of an `ipfs://` URL. No segment begins with a dot, so it can't leave a gateway's /ipfs/. */
export function ipfsPathOf(url: string): string | undefined {
  return /^ipfs:\/\/([a-zA-Z0-9]+(?:\/[\w~-][\w.~-]*)*)$/.exec(url)?.[1];
}
