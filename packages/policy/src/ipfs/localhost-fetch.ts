import { once } from "node:events";
import { get, type IncomingMessage } from "node:http";
import { Readable } from "node:stream";

/**
 * A `fetch` for an IPFS node on this computer. Kubo redirects from `localhost` to `CID.ipfs.localhost`, a name that
 * many systems can't look up, and others ask a DNS server for. So this connects to `localhost`, and names the
 * subdomain only in the Host header, which `fetch` doesn't let a caller set. It follows no redirect.
 */
export async function fetchOnLocalhost(url: string, init: RequestInit): Promise<Response> {
  const { protocol, hostname, host, port, pathname, search } = new URL(url);
  if (protocol !== "http:" || !hostname.endsWith(".localhost")) return fetch(url, init);
  const request = get({
    host: "localhost",
    port,
    path: pathname + search,
    headers: { ...Object.fromEntries(new Headers(init.headers)), host },
    ...(init.signal && { signal: init.signal }),
  });
  const [answer] = (await once(request, "response")) as [IncomingMessage];
  const headers = Object.entries(answer.headers).map(([name, value]): [string, string] => [
    name,
    String(value),
  ]);
  return new Response(Readable.toWeb(answer) as ReadableStream, {
    status: answer.statusCode ?? 502,
    headers,
  });
}
