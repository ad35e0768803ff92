import type { Express } from "express";
import { type CommonSettings, isProduction } from "../common-settings.js";
import { type AppOptions, createApp } from "./app.js";
import { type ApiInfo, describeApi } from "./openapi.js";
import { type OperationOptions, operationRoutes } from "./operation-routes.js";

export interface ServiceAppOptions
  extends Omit<AppOptions, "proxies">,
    Pick<OperationOptions, "isStopping" | "check"> {
  api: ApiInfo;
  settings: Pick<
    CommonSettings,
    "VEILGATE_METRICS_TOKEN" | "VEILGATE_PROXIES" | "NODE_ENV" | "HOST" | "VEILGATE_PUBLIC_URL"
  >;
}

/** A service's own routes, followed by those that every service has. */
export function createServiceApp({ api, settings, isStopping, check, ...app }: ServiceAppOptions): Express {
  let described: object | undefined;
  const routes = [
    ...app.routes,
    ...operationRoutes({
      registry: app.registry,
      metricsToken: settings.VEILGATE_METRICS_TOKEN,
      isProduction: isProduction(settings),
      isStopping,
      check,
      openApi: (): object => (described ??= describeApi(api, routes)),
    }),
  ];
  return createApp({ ...app, routes, proxies: settings.VEILGATE_PROXIES });
}
