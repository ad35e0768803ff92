import { setTimeout as sleep } from "node:timers/promises";
import { type CommonSettings, isProduction } from "./common-settings.js";
import type { Logger } from "./logger.js";

export function announceReady(
  settings: CommonSettings,
  logger: Logger,
  urls: { url: string; publicUrl: string },
): void {
  const mode = isProduction(settings) ? "production" : "development";
  logger.info({ ...urls, mode, database: settings.DATABASE_URL ? "PostgreSQL" : "PGlite" }, "Ready");
}

/** Call this after `/ready` has begun to fail. It waits, so that a load balancer has time to notice. */
export async function announceStopping(settings: CommonSettings, logger: Logger): Promise<void> {
  logger.info("Stopping");
  await sleep(settings.VEILGATE_DRAIN_SECONDS * 1000);
}
