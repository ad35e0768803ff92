import type { LocalStack } from "@veilgate/devnet";
import type { LocalPostgres } from "@veilgate/devnet/internal/postgres";
import { call } from "../http.js";
import { startOwnIssuer } from "../own-issuer.js";
import type { Request } from "./peer.js";

export interface BenchedIssuer {
  database: string;
  url: string;
  auth: string;
  issue(request: Request): Promise<unknown>;
  publish(): Promise<void>;
  count(): Promise<number>;
}

export async function startIssuer(stack: LocalStack, postgres: LocalPostgres): Promise<BenchedIssuer> {
  const { url, auth, database, identity } = await startOwnIssuer(stack, postgres);
  return {
    database,
    url,
    auth,
    issue: (request) =>
      call(`${url}/v2/identities/${identity.did}/credentials`, {
        basic: auth,
        body: JSON.stringify(request),
      }),
    publish: identity.publish,
    count: async () =>
      (await identity.call<{ meta: { total: number } }>("GET", "/credentials?page=1&max_results=1")).meta
        .total,
  };
}
