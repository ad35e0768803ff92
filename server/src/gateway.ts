import { type CompiledProject, VeilgateError } from "@veilgate/protocol";
import {
  announceReady,
  announceStopping,
  type Cleanup,
  createLogger,
  createOutbox,
  type Environment,
  hostOf,
  isProduction,
  type ListeningService,
  limitRate,
  listen,
  migrate,
  migrateOutbox,
  networksOf,
  openDatabase,
  receiverOf,
  refuseSettings,
  repeat,
  runService,
  type ServiceOptions,
  startInParts,
  sweep,
} from "@veilgate/service";
import { collectDefaultMetrics, Registry } from "prom-client";
import { createGatewayApp } from "./app.js";
import { startBans } from "./bans/bans.js";
import { createCallers } from "./callers.js";
import { startFollowing } from "./following/following.js";
import { connectIssuers } from "./following/issuers.js";
import { requireMeansToFollow, requireMeansToVoid } from "./following/require-means.js";
import { createStatusSource } from "./following/status-source.js";
import { forgetChain } from "./forget-chain.js";
import { createMetrics } from "./metrics.js";
import { findPolicyProblem } from "./oidc/clients.js";
import { startOidc } from "./oidc/oidc.js";
import type { Parts } from "./parts.js";
import { connectGate } from "./passes/gate.js";
import { findUnmeetable, loadPolicies, type Policies } from "./policies/load-policies.js";
import { startProofChecker } from "./proof-checker.js";
import { startRelayer } from "./relayer/relayer.js";
import { createSessionStore } from "./sessions/grouped-store.js";
import { createWatcher } from "./sessions/watcher.js";
import { readSettings } from "./settings/read-settings.js";
import { expiringTables, migrations, type Tables } from "./tables.js";
import { toDate } from "./time.js";
import { createSigningKeys } from "./tokens/signing-keys.js";

/**
 * The options of `startGateway`. The gateway's settings come from its environment, and not from here.
 *
 * @example
 * const options: GatewayOptions = { log: process.stderr };
 */
export type GatewayOptions = ServiceOptions;
/**
 * A running gateway.
 *
 * @example
 * const stopOnSignal = (gateway: Gateway) => process.once("SIGTERM", () => gateway.stop());
 */
export type Gateway = ListeningService;

const SWEEP_MS = 2000;

/** Runs the gateway as a process does, until a signal. Gives the exit code. */
export function runGateway(env: Environment): Promise<number> {
  return runService(() => startGateway(env));
}

/**
 * Starts a gateway with the settings in `env`, which also gives the policy file its variables. Throws
 * `SETTING_INVALID`, naming every wrong setting.
 *
 * @example
 * import { startGateway } from "@veilgate/server";
 *
 * const gateway = await startGateway({ ...process.env, PORT: "8080" });
 * console.log(gateway.url);
 * await gateway.stop();
 */
export function startGateway(env: Environment, options: GatewayOptions = {}): Promise<Gateway> {
  return startInParts((cleanups) => assemble(env, options, cleanups));
}

export interface DevelopmentGateway extends Gateway {
  /** Throws if the gateway would not start on these policies. Otherwise it gives the function that puts them to use. */
  preparePolicies(project: CompiledProject, contextFolders: string[]): Promise<() => void>;
}

interface DevelopmentOptions extends GatewayOptions {
  /** The chain is not the one that the database was last used with. */
  isNewChain?: boolean;
}

/** For the local stack: a gateway whose policies can be changed while it runs. Replicas could not agree on that. */
export async function startDevelopmentGateway(
  env: Environment,
  options: DevelopmentOptions,
): Promise<DevelopmentGateway> {
  const settings = readSettings(env);
  if (isProduction(settings))
    throw new VeilgateError("SETTING_INVALID", "Production refuses the development options.");
  const policies = await loadPolicies(settings, env);
  return {
    ...(await startInParts((cleanups) => assemble(env, options, cleanups, policies))),
    async preparePolicies(project, contextFolders) {
      const next = await loadPolicies({ ...settings, VEILGATE_CONTEXT_DIRS: contextFolders }, env, project);
      requireMeansToFollow(settings, next.project);
      return () => void Object.assign(policies, next);
    },
  };
}

async function assemble(
  env: Environment,
  options: DevelopmentOptions,
  cleanups: Cleanup[],
  loaded?: Policies,
): Promise<string> {
  const { clock = Date.now } = options;
  const now = (): number => Math.floor(clock() / 1000);
  const settings = readSettings(env);
  const policies = loaded ?? (await loadPolicies(settings, env));
  requireMeansToFollow(settings, policies.project);
  refuseSettings(
    settings.VEILGATE_OIDC_CLIENTS.flatMap((each) => findPolicyProblem(policies.project, each) ?? []),
  );
  const logger = createLogger("gateway", settings.LOG_LEVEL, options.log);
  // The gateway still starts, since its other issuers and policies work.
  for (const { reason } of policies.unreadNetworks) logger.error(`Proofs will be refused: ${reason}.`);
  for (const name of findUnmeetable(settings, policies.project))
    logger.warn(`Nobody can meet the policy ${name} here: a query is on chain, and the gateway has no gate.`);
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });

  const listener = await listen(hostOf(settings), settings.PORT);
  cleanups.push(listener.close);
  const { url } = listener;
  const checker = await startProofChecker(settings, logger, registry);
  cleanups.push(checker.stop);

  const { DATABASE_URL, VEILGATE_DATA_DIR: folder } = settings;
  const db = await openDatabase<Tables>({ url: DATABASE_URL, folder, cache: options.cache, logger });
  cleanups.push(() => db.destroy());
  await migrate(db, "gateway", migrations);
  await migrateOutbox(db);
  if (options.isNewChain) await forgetChain(db);
  const gate = connectGate(settings);
  await requireMeansToVoid({ db, gate, settings }, now());
  const keys = createSigningKeys(db, settings, now);
  await keys.maintain();
  const sweeping = repeat({ name: "sweep", pauseMs: SWEEP_MS, logger }, async () => {
    await keys.maintain();
    return sweep(db, expiringTables, toDate(now()));
  });
  const outbox = createOutbox(db, {
    service: "gateway",
    receiver: receiverOf(settings),
    clock,
    logger,
    registry,
  });
  const watcher = createWatcher(db, now, logger);
  const metrics = createMetrics(registry, watcher);
  const bans = startBans({ db, gate, logger, now, settings });
  cleanups.push(bans.stop);
  const relayer = startRelayer({ bans, db, gate, metrics, now, settings }, logger);
  if (relayer) cleanups.push(relayer.stop);
  const readStatus = createStatusSource(settings.VEILGATE_STATUS_URLS, () => metrics.statusRequests.inc());
  const issuers = connectIssuers(networksOf(settings), readStatus);
  const pause = settings.VEILGATE_FOLLOW_SECONDS;
  const following = startFollowing({ db, issuers, metrics, now, pause, relayer }, logger);
  cleanups.push(following.stop);
  // The listener is listed a second time, so that it closes before the parts that its requests use.
  cleanups.push(sweeping.stop, outbox.stop, listener.close, watcher.stop);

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
    sessions: createSessionStore(db, outbox),
    watcher,
    callers,
    gate,
    bans,
    relayer,
    following,
    metrics,
    limitOpening: limitRate(settings.VEILGATE_SESSIONS_PER_MINUTE, callers.hasApiKey),
  };
  // The local stack's public URL serves only wallets, so a browser signs in on loopback.
  const oidc = startOidc({ ...parts, logger }, loaded ? url : publicUrl);
  if (oidc) cleanups.push(oidc.stop);
  let isStopping = false;
  listener.serve(createGatewayApp(parts, { logger, oidc, registry, isStopping: () => isStopping }));
  cleanups.push(async () => {
    isStopping = true;
    await announceStopping(settings, logger);
  });
  announceReady(settings, logger, { url, publicUrl });
  // A gate of another version doesn't stop the start, since sign-ins that need no pass still work.
  void parts.gate?.requireVersion().catch(({ code, message, hint }) => {
    if (code === "VERSION_MISMATCH") logger.error({ code }, `No pass is signed. ${message} ${hint}`);
  });
  return url;
}
