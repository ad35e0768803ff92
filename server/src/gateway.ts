import { setTimeout as sleep } from "node:timers/promises";
import {
  createLogger,
  createOutbox,
  type Environment,
  type LogDestination,
  limitRate,
  listen,
  migrate,
  migrateOutbox,
  type OutboxOptions,
  openDatabase,
  repeat,
  runService,
} from "@veilgate/service";
import { collectDefaultMetrics, Registry } from "prom-client";
import { createGatewayApp } from "./app.js";
import { createCallers } from "./callers.js";
import { createMetrics } from "./metrics.js";
import type { Parts } from "./parts.js";
import { connectGate } from "./passes/gate.js";
import { loadPolicies } from "./policies/load-policies.js";
import { startProofChecker } from "./proof-checker.js";
import { createWatcher } from "./sessions/watcher.js";
import { isProduction, readSettings } from "./settings/read-settings.js";
import type { Settings } from "./settings/variables.js";
import { sweep } from "./sweep.js";
import { migrations, type Tables } from "./tables.js";
import { toDate } from "./time.js";
import { createSigningKeys } from "./tokens/signing-keys.js";

export interface GatewayOptions {
  /** In milliseconds since 1970; `Date.now` by default. */
  clock?: (() => number) | undefined;
  /** Takes the log's lines, in place of stdout. */
  log?: LogDestination | undefined;
  /** A folder in which an empty PGlite database may be kept, so that a new one is quick to make. */
  cache?: string | undefined;
}

export interface Gateway {
  /** Where it listens, as this machine reaches it. */
  url: string;
  /** Finishes the requests in hand, and then ends every part. */
  stop(): Promise<void>;
}

type Ending = () => Promise<unknown>;

const SWEEP_MS = 2000;

/** Runs the gateway as a process does, until a signal. Gives the exit code. */
export function runGateway(env: Environment): Promise<number> {
  return runService(() => startGateway(env));
}

/** Starts a gateway on the settings in `env`, which also gives the policy file its variables. */
export async function startGateway(env: Environment, options: GatewayOptions = {}): Promise<Gateway> {
  const endings: Ending[] = [];
  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    stopping ??= (async () => {
      for (const end of endings.toReversed()) await end();
    })();
    return stopping;
  };
  try {
    return { url: await assemble(env, options, endings), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function assemble(env: Environment, options: GatewayOptions, endings: Ending[]): Promise<string> {
  const { clock = Date.now } = options;
  const now = (): number => Math.floor(clock() / 1000);
  const settings = readSettings(env);
  const policies = await loadPolicies(settings, env);
  const logger = createLogger("gateway", settings.LOG_LEVEL, options.log);
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });

  const host = settings.HOST ?? (isProduction(settings) ? "0.0.0.0" : "127.0.0.1");
  const listener = await listen(host, settings.PORT);
  endings.push(listener.close);
  const url = `http://${reachable(host)}:${listener.port}`;
  const checker = await startProofChecker(settings, logger, registry);
  endings.push(checker.stop);

  const { DATABASE_URL, VEILGATE_DATA_DIR: folder } = settings;
  const db = await openDatabase<Tables>({ url: DATABASE_URL, folder, cache: options.cache, logger });
  endings.push(() => db.destroy());
  await migrate(db, "gateway", migrations);
  await migrateOutbox(db);
  const keys = createSigningKeys(db, settings, now);
  await keys.maintain();
  const sweeping = repeat({ name: "sweep", pauseMs: SWEEP_MS, logger }, async () => {
    await keys.maintain();
    return sweep(db, toDate(now()));
  });
  const outbox = createOutbox(db, {
    service: "gateway",
    receiver: receiverOf(settings),
    clock,
    logger,
    registry,
  });
  const watcher = createWatcher(db, now, logger);
  // The listener again, so that it closes before the parts that its requests use.
  endings.push(sweeping.stop, outbox.stop, listener.close, watcher.stop);

  const callers = createCallers(settings);
  const publicUrl = settings.VEILGATE_PUBLIC_URL ?? url;
  const parts: Parts = {
    settings,
    publicUrl,
    now,
    db,
    policies,
    checker,
    keys,
    outbox,
    watcher,
    callers,
    gate: connectGate(settings),
    metrics: createMetrics(registry, watcher),
    limitOpening: limitRate(settings.VEILGATE_SESSIONS_PER_MINUTE, callers.hasApiKey),
  };
  let isStopping = false;
  listener.serve(createGatewayApp(parts, { logger, registry, isStopping: () => isStopping }));
  endings.push(async () => {
    isStopping = true;
    logger.info("Stopping");
    // Time for a balancer to see that /ready fails.
    await sleep(settings.VEILGATE_DRAIN_SECONDS * 1000);
  });
  const mode = isProduction(settings) ? "production" : "development";
  logger.info({ url, publicUrl, mode, database: DATABASE_URL ? "PostgreSQL" : "PGlite" }, "Ready");
  return url;
}

function reachable(host: string): string {
  if (host === "0.0.0.0" || host === "::") return "127.0.0.1";
  return host.includes(":") ? `[${host}]` : host;
}

function receiverOf(settings: Settings): OutboxOptions["receiver"] {
  const {
    VEILGATE_WEBHOOK_URL: url,
    VEILGATE_WEBHOOK_SECRET: secret,
    VEILGATE_WEBHOOK_SECONDS: seconds,
  } = settings;
  return url && secret ? { url, secret, timeoutMs: seconds * 1000 } : undefined;
}
