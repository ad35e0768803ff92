import type { WalletResponse } from "@veilgate/devnet";
import { forgeResponse } from "@veilgate/devnet/internal";
import type { NewSession } from "@veilgate/protocol";
import type { AuthorizationRequest } from "@veilgate/protocol/authorization-request";
import { inParallel } from "../common.js";
import { call, dropConnections } from "../http.js";

export interface Scanned extends NewSession {
  url: string;
  request: AuthorizationRequest;
}

export interface Load {
  /** Sessions are shared evenly among these, and each stays with its own. */
  urls: string[];
  count: number;
  clients: number;
}

export async function scan(url: string): Promise<Scanned> {
  const session = await call<NewSession>(`${url}/v1/sessions`, { body: '{"policy":"sign-in"}' });
  return { ...session, url, request: await call(session.requestUri) };
}

/** Whole sign-ins a second: open, fetch the request, post the token, read the result. The clock stops for proving. */
export async function signInsPerSecond(
  { urls, count, clients }: Load,
  responses: WalletResponse[],
): Promise<number> {
  const holderOf = (index: number): WalletResponse => responses[index % responses.length] as WalletResponse;
  dropConnections();
  const opening = performance.now();
  const sessions = await inParallel(count, clients, (index) => scan(urls[index % urls.length] as string));
  const openingMs = performance.now() - opening;

  const tokens = await Promise.all(
    sessions.map(({ request }, index) => forgeResponse(holderOf(index), request)),
  );

  dropConnections();
  const answering = performance.now();
  await inParallel(count, clients, async (index) => {
    const { url, id, secret, request } = sessions[index] as Scanned;
    await call(request.body.callbackUrl, { body: tokens[index] });
    const { did } = await call<{ did?: string }>(`${url}/v1/sessions/${id}`, { bearer: secret });
    if (did !== holderOf(index).response.from) throw new Error(`${url} did not sign the holder in.`);
  });
  return (1000 * count) / (openingMs + performance.now() - answering);
}
