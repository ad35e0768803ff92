import type { Outbox } from "@veilgate/service";
import type { RequestHandler } from "express";
import type { Bans } from "./bans/bans.js";
import type { Callers } from "./callers.js";
import type { Following } from "./following/following.js";
import type { Metrics } from "./metrics.js";
import type { Gate } from "./passes/gate.js";
import type { Policies } from "./policies/load-policies.js";
import type { ProofChecker } from "./proof-checker.js";
import type { Relayer } from "./relayer/relayer.js";
import type { SessionStore } from "./sessions/grouped-store.js";
import type { Watcher } from "./sessions/watcher.js";
import type { Settings } from "./settings/variables.js";
import type { Database, Tables } from "./tables.js";
import type { Clock } from "./time.js";
import type { SigningKeys } from "./tokens/signing-keys.js";

/**
 * The parts of a running gateway. Only `gateway.ts` and `app.ts`, which put it together, take all of them.
 * Any other function picks those that it uses.
 */
export interface Parts {
  settings: Settings;
  /** With no final slash. */
  publicUrl: string;
  now: Clock;
  db: Database;
  policies: Policies;
  checker: ProofChecker;
  keys: SigningKeys;
  outbox: Outbox<Tables>;
  sessions: SessionStore;
  watcher: Watcher;
  gate: Gate | undefined;
  bans: Bans;
  relayer: Relayer | undefined;
  following: Following;
  callers: Callers;
  metrics: Metrics;
  /** The stricter rate limit, for the routes that store something. */
  limitOpening: RequestHandler;
}
