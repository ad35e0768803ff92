import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { VeilgateError } from "@veilgate/protocol";
import type { Gateway } from "@veilgate/server";
import { startDevelopmentGateway } from "@veilgate/server/internal";
import { z } from "zod";
import { provingKeysFolder } from "../proving-keys/index.js";
import type { PolicyUser } from "../rehearsal/live-policy.js";
import {
  type DevelopmentClient,
  describeClient,
  developmentClientOf,
  withClient,
} from "./development-client.js";
import type { LocalStack } from "./stack-types.js";

export interface LocalGatewayOptions {
  /** By default 8080, or a free one. */
  port?: number | undefined;
  /** Where it keeps its database. Without one it keeps nothing. */
  folder?: string | undefined;
  /** The user's environment, which may add to its settings. */
  env: Record<string, string | undefined>;
  onLog(line: string): void;
  onNotice(text: string): void;
}

export interface LocalGateway extends Gateway {
  /** Missing if no policy is wholly off chain. */
  oidc: DevelopmentClient | undefined;
}

/** Every caller of a local gateway has one address, and its ether is free. */
const noLimits = {
  VEILGATE_REQUESTS_PER_MINUTE: "0",
  VEILGATE_SESSIONS_PER_MINUTE: "0",
  VEILGATE_RELAYS_PER_HOUR: "1000000",
  VEILGATE_RELAYS_PER_PERSON: "1000000",
};

function readNetworks(text: string | undefined): object {
  try {
    return z.record(z.string(), z.unknown()).parse(JSON.parse(text || "{}"));
  } catch {
    throw new VeilgateError(
      "SETTING_INVALID",
      'VEILGATE_NETWORKS must be JSON such as {"polygon:amoy": "URL"}.',
    );
  }
}

/** Starts the real gateway on a local stack, whose clock and policies it then follows. */
export async function startLocalGateway(
  stack: LocalStack,
  options: LocalGatewayOptions,
): Promise<LocalGateway> {
  const folder = options.folder ?? (await mkdtemp(path.join(tmpdir(), "veilgate-gateway-")));
  const clean = async (): Promise<void> => {
    if (options.folder === undefined) await rm(folder, { recursive: true, force: true });
  };
  const settings = await stack.gatewaySettings(folder);
  const client = developmentClientOf(stack.project);
  const env = {
    LOG_LEVEL: "warn",
    ...noLimits,
    ...options.env,
    ...settings,
    VEILGATE_ORIGINS: [settings.VEILGATE_ORIGINS, options.env.VEILGATE_ORIGINS].filter(Boolean).join(","),
    VEILGATE_STATUS_URLS: [settings.VEILGATE_STATUS_URLS, options.env.VEILGATE_STATUS_URLS].join(","),
    VEILGATE_OIDC_CLIENTS: withClient(options.env.VEILGATE_OIDC_CLIENTS, client),
    // A phone's credentials are from issuers on public networks.
    ...(stack.info.tunnel && {
      VEILGATE_NETWORKS: JSON.stringify({
        ...readNetworks(options.env.VEILGATE_NETWORKS),
        ...readNetworks(settings.VEILGATE_NETWORKS),
      }),
    }),
    // A shell may have these for another program, and development keys must stay on this machine.
    NODE_ENV: "development",
    HOST: "127.0.0.1",
    PORT: String(options.port ?? 8080),
    DATABASE_URL: undefined,
  };
  const { clock, policyUsers } = stack.internals;
  try {
    const gateway = await startDevelopmentGateway(env, {
      clock: clock.ms,
      log: { write: options.onLog },
      cache: path.dirname(provingKeysFolder()),
      // Only a kept stack has a folder of its own for the gateway.
      isNewChain: stack.internals.gatewayFolder === undefined,
    });
    const follow: PolicyUser = ({ project, contextFolders }) =>
      gateway.preparePolicies(project, contextFolders);
    policyUsers.add(follow);
    return {
      url: gateway.url,
      oidc: client && describeClient(client, gateway.url),
      stop(): Promise<void> {
        policyUsers.delete(follow);
        return gateway.stop().finally(clean);
      },
    };
  } catch (error) {
    await clean();
    const code = error instanceof VeilgateError ? error.code : undefined;
    if (code === "PORT_BUSY" && options.port === undefined)
      return startLocalGateway(stack, { ...options, port: 0 });
    if (code === "PORT_BUSY")
      throw new VeilgateError(code, `Port ${options.port}, for the gateway, is busy.`);
    if (code !== "DATABASE_IN_USE") throw error;
    options.onNotice("Another stack has this project's gateway database, so this one keeps nothing.");
    return startLocalGateway(stack, { ...options, folder: undefined });
  }
}
