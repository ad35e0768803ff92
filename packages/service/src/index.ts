export { announceReady, announceStopping } from "./announce.js";
export {
  type CommonSettings,
  commonVariables,
  findMissingCompanions,
  findProductionProblems,
  hostOf,
  isProduction,
  networksOf,
  readDevelopmentKeys,
  receiverOf,
  usingNetworks,
} from "./common-settings.js";
export type { DatabaseOptions } from "./database/connections.js";
export { lockFolder } from "./database/folder-lock.js";
export { groupCalls, RUN_ALONE } from "./database/group.js";
export { lockFor } from "./database/lock.js";
export { type Migrations, migrate } from "./database/migrate.js";
export { openDatabase } from "./database/open.js";
export { agreedTime } from "./database/shared-clock.js";
export { sweep } from "./database/sweep.js";
export { feeCapOf, requireFeeWithinCap } from "./fee-cap.js";
export { type AppOptions, createApp, UnparsableBody } from "./http/app.js";
export { bearerOf, hashSecret, matchesAny } from "./http/bearer.js";
export { callerOf } from "./http/caller.js";
export { statusOf } from "./http/errors.js";
export { createFairQueue } from "./http/fair-queue.js";
export { MAX_JSON_DEPTH, refuseDeepJson } from "./http/json-depth.js";
export { limitAtOnce, limitRate, limitRequests } from "./http/limits.js";
export { type Listener, listen } from "./http/listen.js";
export { type ApiInfo, describeApi } from "./http/openapi.js";
export { type Check, type Freshness, isFromInside, operationRoutes } from "./http/operation-routes.js";
export { defineRoute, type Route } from "./http/route.js";
export { createServiceApp, type ServiceAppOptions } from "./http/service-app.js";
export { createLogger, type LogDestination, type Logger, logLevels } from "./logger.js";
export { createChecker } from "./readiness.js";
export { type Repeating, repeat } from "./repeat.js";
export {
  type Cleanup,
  type ListeningService,
  type RunningService,
  runService,
  type ServiceOptions,
  startInParts,
} from "./run-service.js";
export { type Environment, isLoopback, readEnvironment, refuseSettings, setting } from "./settings.js";
export type { KeptWebhook, KeptWebhooks } from "./webhooks/kept.js";
export { keptWebhookRoutes } from "./webhooks/kept-routes.js";
export { createOutbox, type Outbox, type OutboxOptions, type WebhookEvent } from "./webhooks/outbox.js";
export { migrateOutbox } from "./webhooks/table.js";
