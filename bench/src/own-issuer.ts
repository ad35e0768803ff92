import { randomBytes } from "node:crypto";
import path from "node:path";
import type { LocalStack } from "@veilgate/devnet";
import { localDidNetwork } from "@veilgate/devnet/internal";
import type { LocalPostgres } from "@veilgate/devnet/internal/postgres";
import { createIssuerClient, type IdentityClient } from "@veilgate/issuer/client";
import type { Address } from "viem";
import { checkout } from "./common.js";
import { cleanups, folder } from "./scratch.js";
import { startServer } from "./servers.js";

export interface OwnIssuer {
  url: string;
  auth: string;
  database: string;
  identity: IdentityClient;
}

/** An issuer in a process of its own, on PostgreSQL, with one identity whose first state is published. */
export async function startOwnIssuer(
  { info, chain }: LocalStack,
  postgres: LocalPostgres,
  settings: Record<string, string> = {},
): Promise<OwnIssuer> {
  const { method, blockchain, network, chainId, networkFlag } = localDidNetwork;
  const [database, auth] = [await postgres.createDatabase(), `bench:${randomBytes(16).toString("hex")}`];
  const env = {
    PORT: "0",
    DATABASE_URL: database,
    VEILGATE_DATA_DIR: folder,
    VEILGATE_SECRET: "a-development-secret-for-the-benchmark",
    VEILGATE_ISSUER_AUTH: auth,
    VEILGATE_CONTEXT_DIRS: path.join(checkout, "contexts"),
    VEILGATE_NETWORKS: JSON.stringify({
      [`${blockchain}:${network}`]: {
        rpcUrl: info.rpc,
        stateAddress: info.contracts.state,
        chainId,
        networkFlag,
      },
    }),
    ...settings,
  };
  const { url, stop } = await startServer(
    path.join(checkout, "issuer/bin/veilgate-issuer.js"),
    env,
    path.join(folder, `${cleanups.length}.log`),
  );
  cleanups.push(stop);
  const client = createIssuerClient(url, { auth });
  const didMetadata = { method, blockchain, network, type: "ETH" };
  const { identifier, address } = await client.call<{ identifier: string; address: Address }>(
    "POST",
    "/v2/identities",
    { didMetadata },
  );
  await chain.accountOf(address);
  const identity = client.identity(identifier);
  await identity.publish();
  return { url, auth, database, identity };
}
