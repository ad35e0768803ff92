import { createRequire } from "node:module";
import {
  type ApiInfo,
  type Check,
  createChecker,
  createServiceApp,
  type Logger,
  limitRequests,
} from "@veilgate/service";
import type { Express } from "express";
import type { Registry } from "prom-client";
import { followedIssuers } from "./following/require-means.js";
import type { Oidc } from "./oidc/oidc.js";
import type { Parts } from "./parts.js";
import { contractRoutes } from "./routes/contract-routes.js";
import { followedRoutes } from "./routes/followed-routes.js";
import { policyRoutes } from "./routes/policy-routes.js";
import { relayRoutes } from "./routes/relay-routes.js";
import { sessionRoutes } from "./routes/session-routes.js";
import { tokenRoutes } from "./routes/token-routes.js";
import { walletRoutes } from "./routes/wallet-routes.js";

const api: ApiInfo = {
  title: "Veilgate's gateway",
  version: createRequire(import.meta.url)("../package.json").version,
  bearers: {
    sessionSecret: "The secret that came with the session.",
    token: "The JWT of a verified session.",
    apiKey: "One of VEILGATE_API_KEYS. Any route also takes it in the header x-api-key.",
    adminKey: "VEILGATE_ADMIN_KEY.",
    metricsToken: "VEILGATE_METRICS_TOKEN, where that is set.",
  },
};

/** The most requests at once, not counting wallets' responses, which have their own limit. */
const OTHER_REQUESTS_AT_ONCE = 1024;

interface AppParts {
  logger: Logger;
  oidc: Oidc | undefined;
  registry: Registry;
  isStopping(): boolean;
}

export function createGatewayApp(parts: Parts, { logger, oidc, registry, isStopping }: AppParts): Express {
  const { settings } = parts;
  const routes = [
    ...sessionRoutes(parts),
    ...relayRoutes(parts),
    ...policyRoutes(parts),
    ...walletRoutes(parts),
    ...contractRoutes(parts),
    ...tokenRoutes(parts, oidc),
    ...followedRoutes(parts),
  ];
  const check = createChecker(
    parts.db,
    async () => (await Promise.all([probeChains(parts), oidc?.probe() ?? []])).flat(),
    () => parts.now() * 1000,
  );
  return createServiceApp({
    api,
    routes,
    ...(oidc && { unlistedRoutes: oidc.routes, sendRefusal: oidc.sendRefusal }),
    settings,
    logger,
    registry,
    isStopping,
    check: async (freshness) => [...(await check(freshness)), ...(await probeFollowing(parts))],
    rateLimit: limitRequests(settings.VEILGATE_REQUESTS_PER_MINUTE, parts.callers.hasApiKey),
    maxAtOnce: settings.VEILGATE_MAX_PENDING + OTHER_REQUESTS_AT_ONCE,
  });
}

async function probeChains({ bans, checker, following, gate, policies }: Parts): Promise<Check[]> {
  const [networks, ofGate, sources] = await Promise.all([
    checker.probe(),
    gate?.probe(),
    following.probeSources(followedIssuers(policies.project.policies)),
  ]);
  const ofBans = ofGate?.ok ? await bans.probe() : [];
  return [...networks, ...policies.unreadNetworks, ...(ofGate ? [ofGate] : []), ...ofBans, ...sources];
}

/** Access that an earlier policy file gave is still followed, so a failure is shown under any file. */
async function probeFollowing({ following, policies }: Parts): Promise<Check[]> {
  const check = await following.probe();
  return !check.ok || policies.project.policies.some(({ followCredential }) => followCredential)
    ? [check]
    : [];
}
