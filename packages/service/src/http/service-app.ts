import type { ErrorCode } from "@veilgate/protocol";
import type { Express } from "express";
import { type CommonSettings, isProduction } from "../common-settings.js";
import { type AppOptions, createApp } from "./app.js";
import { type ApiInfo, describeApi } from "./openapi.js";
import { type OperationOptions, operationRoutes } from "./operation-routes.js";
import type { Route } from "./route.js";

export interface ServiceAppOptions
  extends Omit<AppOptions, "proxies" | "onRefusal">,
    Pick<OperationOptions, "isStopping" | "check"> {
  api: ApiInfo;
  /** Routes that another standard describes, and that the OpenAPI file leaves out. */
  unlistedRoutes?: Route[] | undefined;
  settings: Pick<
    CommonSettings,
    "VEILGATE_METRICS_TOKEN" | "VEILGATE_PROXIES" | "NODE_ENV" | "HOST" | "VEILGATE_PUBLIC_URL"
  >;
}

/** A request that ends in one of these has seen that the last checks of `/ready` may no longer hold. */
const DOUBTFUL: readonly ErrorCode[] = [
  "CHAIN_UNAVAILABLE",
  "GATE_MISMATCH",
  "VERSION_MISMATCH",
  "KEY_STORE_UNAVAILABLE",
];

/** A service's own routes, followed by those that every service has. */
export function createServiceApp(options: ServiceAppOptions): Express {
  const { api, settings, isStopping, check, unlistedRoutes = [], ...app } = options;
  let described: object | undefined;
  let isDoubted = false;
  const takeDoubt = (): boolean => {
    const taken = isDoubted;
    isDoubted = false;
    return taken;
  };
  const onRefusal = (code: ErrorCode): void => {
    isDoubted ||= DOUBTFUL.includes(code);
  };
  const routes = [
    ...app.routes,
    ...operationRoutes({
      registry: app.registry,
      metricsToken: settings.VEILGATE_METRICS_TOKEN,
      isProduction: isProduction(settings),
      isStopping,
      check,
      takeDoubt,
      openApi: (): object => (described ??= describeApi(api, routes)),
    }),
  ];
  return createApp({
    ...app,
    routes: [...routes, ...unlistedRoutes],
    onRefusal,
    proxies: settings.VEILGATE_PROXIES,
  });
}
