import { VeilgateError } from "@veilgate/protocol";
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
  openDatabase,
  receiverOf,
  repeat,
  runService,
  type ServiceOptions,
  startInParts,
  sweep,
} from "@veilgate/service";
import { Counter, collectDefaultMetrics, Registry } from "prom-client";
import { createIssuerApp } from "./app.js";
import { checkEarlierUrls } from "./credentials/earlier-urls.js";
import { KEPT_EVENTS } from "./credentials/revocation.js";
import { createSchemaLoader, createSchemaTypeLoader } from "./documents/credential-schema.js";
import { openDocumentStore } from "./documents/document-store.js";
import { createFetcher } from "./documents/fetcher.js";
import { createPersonHashes } from "./enrolment/person-hashes.js";
import { createKeyRing } from "./identities/key-ring.js";
import { createKeyStoreCheck, listNeededKeys } from "./key-stores/health.js";
import { openKeyStore } from "./key-stores/open.js";
import { eraseExpiredInvitations } from "./members/invitations.js";
import { retireSuperseded } from "./members/superseded.js";
import { migrations } from "./migrations.js";
import type { DevelopmentOptions, Parts } from "./parts.js";
import { startFirstComparisons } from "./publishing/first-comparisons.js";
import { openNetworks } from "./publishing/networks.js";
import { startPublisher } from "./publishing/publisher.js";
import { createTransitionProver } from "./publishing/transition-prover.js";
import { isCheck } from "./routes/operator.js";
import { readSettings } from "./settings.js";
import { expiringTables, type Tables } from "./tables.js";
import { startAuthenticator } from "./wallets/authenticator.js";

/**
 * The options of `startIssuer`. The issuer's settings come from its environment, and not from here.
 *
 * @example
 * const options: IssuerOptions = { log: process.stderr };
 */
export interface IssuerOptions extends ServiceOptions {
  development?: DevelopmentOptions | undefined;
}

/**
 * A running issuer.
 *
 * @example
 * const stopOnSignal = (issuer: Issuer) => process.once("SIGTERM", () => issuer.stop());
 */
export type Issuer = ListeningService;

const SWEEP_MS = 60_000;
const KEEP_ALIVE_MS = 500;

/** Runs the issuer as a process does, until a signal. Gives the exit code. */
export function runIssuer(env: Environment): Promise<number> {
  return runService(() => startIssuer(env));
}

/**
 * Starts an issuer with the settings in `env`. Throws `SETTING_INVALID` if a setting is wrong.
 *
 * @example
 * import { startIssuer } from "@veilgate/issuer";
 *
 * const issuer = await startIssuer({ ...process.env, PORT: "3001" });
 * console.log(issuer.url);
 * await issuer.stop();
 */
export function startIssuer(env: Environment, options: IssuerOptions = {}): Promise<Issuer> {
  return startInParts((cleanups) => assemble(env, options, cleanups));
}

async function assemble(env: Environment, options: IssuerOptions, cleanups: Cleanup[]): Promise<string> {
  const { clock = Date.now, development } = options;
  const now = (): Date => new Date(clock());
  const settings = readSettings(env);
  if (development && isProduction(settings))
    throw new VeilgateError("SETTING_INVALID", "Production refuses the development options.");
  const logger = createLogger("issuer", settings.LOG_LEVEL, options.log);
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const stopping = new AbortController();
  const proveTransition =
    development?.proveTransition ?? createTransitionProver(settings.VEILGATE_CIRCUITS_DIR, stopping.signal);
  const networks = openNetworks(settings);

  const listener = await listen(hostOf(settings), settings.PORT);
  cleanups.push(listener.close);
  const publicUrl = settings.VEILGATE_PUBLIC_URL ?? listener.url;
  const keyStore = await openKeyStore(settings);
  if (keyStore.keepAlive)
    cleanups.push(
      repeat({ name: "key store access", pauseMs: KEEP_ALIVE_MS, logger }, keyStore.keepAlive).stop,
    );
  const keyRing = createKeyRing(keyStore);
  const authenticator = await startAuthenticator(settings, logger);
  cleanups.push(authenticator.stop);

  const { DATABASE_URL, VEILGATE_DATA_DIR: folder } = settings;
  const db = await openDatabase<Tables>({ url: DATABASE_URL, folder, cache: options.cache, logger });
  cleanups.push(() => db.destroy());
  await migrate(db, "issuer", migrations);
  await migrateOutbox(db);
  const personHashes = createPersonHashes(db, keyStore);
  // A failing key store doesn't stop the start, since revocation statuses need no key. The job logs the failure and tries
  // again.
  await personHashes.prepare().catch(() => undefined);
  cleanups.push(repeat({ name: "key references", pauseMs: SWEEP_MS, logger }, personHashes.prepare).stop);
  const pinned = development?.contextFolders ?? ["contexts", ...settings.VEILGATE_CONTEXT_DIRS];
  const documents = await openDocumentStore(db, publicUrl, pinned);
  const fetcher = createFetcher(settings);

  // A receiver judges a webhook by its own clock.
  const sending = { clock: Date.now, logger, registry };
  const check = {
    VEILGATE_WEBHOOK_URL: settings.VEILGATE_CHECK_URL,
    VEILGATE_WEBHOOK_SECRET: settings.VEILGATE_CHECK_SECRET,
  };
  const events = createOutbox(db, {
    ...sending,
    service: "issuer",
    receiver: receiverOf(settings),
    mustKeep: KEPT_EVENTS,
  });
  const checks = createOutbox(db, {
    ...sending,
    service: "issuer/check",
    receiver: receiverOf({ ...settings, ...check }),
  });
  const sweeping = repeat({ name: "sweep", pauseMs: SWEEP_MS, logger }, () =>
    sweep(db, expiringTables, now()),
  );
  cleanups.push(events.stop, checks.stop, sweeping.stop);

  const parts: Parts = {
    ...{
      settings,
      publicUrl,
      now,
      db,
      keyRing,
      personHashes,
      networks,
      proveTransition,
      fetcher,
      documents,
      authenticator,
      events,
      checks,
    },
    checkKeyStore: createKeyStoreCheck(
      keyStore,
      () => listNeededKeys(db, settings.VEILGATE_ABANDONED_IDENTITIES),
      now,
    ),
    requireCurrent: await startFirstComparisons({ db, networks, now, settings }),
    loadSchema: createSchemaLoader(documents, fetcher),
    loadSchemaType: createSchemaTypeLoader(documents, fetcher),
    counter: new Counter({
      name: "veilgate_issuer_events_total",
      help: "Credentials that were issued, fetched and revoked, and attempts to publish that failed.",
      labelNames: ["event"],
      registers: [registry],
    }),
    limitOpening: limitRate(settings.VEILGATE_SESSIONS_PER_MINUTE, (request) => isCheck(settings, request)),
    development: development ?? {},
  };
  await checkEarlierUrls(parts, logger);
  const tidying = repeat(
    { name: "expired invitations and credentials", pauseMs: SWEEP_MS, logger },
    async () => {
      await eraseExpiredInvitations(parts);
      await retireSuperseded(parts);
    },
  );
  cleanups.push(tidying.stop);
  const publisher = startPublisher(parts, logger);
  listener.serve(
    createIssuerApp(parts, { publisher, logger, registry, isStopping: () => stopping.signal.aborted }),
  );
  // The listener is listed a second time, so that it closes before the parts that its requests use.
  cleanups.push(publisher.stop, listener.close, async () => {
    stopping.abort();
    await announceStopping(settings, logger);
  });
  announceReady(settings, logger, { url: listener.url, publicUrl });
  return listener.url;
}
