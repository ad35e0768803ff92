import { createRequire } from "node:module";
import {
  type ApiInfo,
  createChecker,
  createServiceApp,
  defineRoute,
  isFromInside,
  type Logger,
  limitRequests,
  UnparsableBody,
} from "@veilgate/service";
import type { Express, Request } from "express";
import type { Registry } from "prom-client";
import { z } from "zod";
import { failurePage } from "./enrolment/page.js";
import type { Parts } from "./parts.js";
import type { Publisher } from "./publishing/publisher.js";
import { requireNoneBehind } from "./publishing/stale-database.js";
import { credentialRoutes } from "./routes/credential-routes.js";
import { displayRoutes } from "./routes/display-routes.js";
import { enrolmentListRoutes } from "./routes/enrolment-list-routes.js";
import { enrolmentRoutes } from "./routes/enrolment-routes.js";
import { identityRoutes } from "./routes/identity-routes.js";
import { keyRoutes } from "./routes/key-routes.js";
import { linkRoutes } from "./routes/link-routes.js";
import { memberRoutes } from "./routes/member-routes.js";
import { isOperator } from "./routes/operator.js";
import { PAGE, pageRoutes, sendPage } from "./routes/page-routes.js";
import { peopleRoutes } from "./routes/people-routes.js";
import { revocationRoutes } from "./routes/revocation-routes.js";
import { rotationRoutes } from "./routes/rotation-routes.js";
import { schemaRoutes } from "./routes/schema-routes.js";
import { stateRoutes } from "./routes/state-routes.js";
import { walletRoutes } from "./routes/wallet-routes.js";

const api: ApiInfo = {
  title: "Veilgate's issuer",
  version: createRequire(import.meta.url)("../package.json").version,
  bearers: {
    operator: 'VEILGATE_ISSUER_AUTH. Without it the answer is 401, with the JSON string "Unauthorized".',
    checkKey: "VEILGATE_CHECK_KEY. The operator's password does too.",
    enrolmentSecret: "The secret that came with the enrolment.",
    metricsToken: "VEILGATE_METRICS_TOKEN, where that is set.",
  },
  basic: ["operator"],
};

const REQUESTS_AT_ONCE = 512;

interface AppParts {
  publisher: Publisher;
  logger: Logger;
  registry: Registry;
  isStopping(): boolean;
}

export function createIssuerApp(
  parts: Parts,
  { publisher, logger, registry, isStopping }: AppParts,
): Express {
  const { settings } = parts;
  const checkShared = createChecker(parts.db, parts.authenticator.probe, () => parts.now().getTime());
  // The key store's check keeps its own pace, since only some stores charge for a call.
  const check: typeof checkShared = async (...options) =>
    (await Promise.all([checkShared(...options), parts.checkKeyStore()])).flat();
  const routes = [
    ...identityRoutes(parts),
    ...keyRoutes(parts),
    ...rotationRoutes(parts),
    // The links' routes come before the credentials' routes, which would read "links" as an id.
    ...linkRoutes(parts),
    ...credentialRoutes(parts),
    ...revocationRoutes(parts),
    ...stateRoutes(parts, publisher),
    ...schemaRoutes(parts),
    ...displayRoutes(parts),
    ...walletRoutes(parts),
    ...enrolmentRoutes(parts),
    ...peopleRoutes(parts),
    ...memberRoutes(parts),
    ...enrolmentListRoutes(parts),
    ...pageRoutes(parts),
    defineRoute({
      method: "get",
      path: "/status",
      name: "getStatus",
      summary: "Whether each dependency answers, as Privado's issuer node tells it.",
      answer: z.record(z.string(), z.boolean()),
      async handle() {
        const checks = Object.fromEntries((await check()).map(({ name, ok }) => [name, ok]));
        return {
          ...checks,
          database: await requireNoneBehind(parts).then(
            () => true,
            () => false,
          ),
        };
      },
    }),
  ];
  return createServiceApp({
    api,
    settings,
    routes,
    logger,
    registry,
    isStopping,
    check: async (...options) => (await Promise.all([check(...options), requireNoneBehind(parts)]))[0],
    rateLimit: limitRequests(
      settings.VEILGATE_REQUESTS_PER_MINUTE,
      (request) => isOperator(settings, request) || isOwnStatusRequest(settings, request),
    ),
    maxAtOnce: REQUESTS_AT_ONCE,
    sendRefusal(response, error) {
      if (response.locals.route?.mediaType === PAGE.mediaType)
        return sendPage(response, failurePage(parts.publicUrl, error.message));
      return error instanceof UnparsableBody
        ? response.type("text").send(error.message)
        : response.json(error);
    },
  });
}

/**
 * Whether a status request has bypassed the proxy, and so comes from the operator's own network. A gateway there makes
 * one for each sign-in and each revocation, all from one address.
 */
function isOwnStatusRequest({ VEILGATE_PROXIES }: Parts["settings"], request: Request): boolean {
  return VEILGATE_PROXIES > 0 && request.path.includes("/revocation/status/") && isFromInside(request);
}
