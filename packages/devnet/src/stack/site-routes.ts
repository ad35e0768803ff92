import type { Deployment } from "@veilgate/protocol";
import { type RequestHandler, Router } from "express";
import type { StackClock } from "../rehearsal/clock.js";
import { clockScriptRoute, servePageOnClock } from "../rehearsal/page-clock.js";

export interface Site {
  /** A folder of static files, or what serves the page. */
  page: string | RequestHandler;
  clock: StackClock;
  walletUrl: string;
  /** It is asked at each request, since a change of policy changes it. */
  settings(): {
    name: string;
    policy: string;
    deployment: Deployment;
    walletConnectProjectId: string | undefined;
  };
}

/** The dApp's page, with its `/settings.json`. */
export function siteRoutes({ page, clock, walletUrl, settings }: Site): Router {
  return Router()
    .get("/settings.json", (_request, response) => {
      const development = {
        walletUrl: `${walletUrl}/`,
        providerScript: `${walletUrl}/provider.js`,
        ...(clock.ahead > 0 && { clockAhead: clock.ahead }),
      };
      response.set("cache-control", "no-store").json({ ...settings(), development });
    })
    .use(clockScriptRoute(clock))
    .use(typeof page === "string" ? servePageOnClock(page, clock) : page);
}
