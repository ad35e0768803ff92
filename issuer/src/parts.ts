import type { Check, Outbox } from "@veilgate/service";
import type { RequestHandler } from "express";
import type { Counter } from "prom-client";
import type { Address } from "viem";
import type { SchemaLoader, SchemaTypeLoader } from "./documents/credential-schema.js";
import type { DocumentStore } from "./documents/document-store.js";
import type { Fetcher } from "./documents/fetcher.js";
import type { PersonHashes } from "./enrolment/person-hashes.js";
import type { KeyRing } from "./identities/key-ring.js";
import type { Networks } from "./publishing/networks.js";
import type { TransitionProver } from "./publishing/transition-prover.js";
import type { Settings } from "./settings.js";
import type { Database, IdentityRow, KeyType, Tables } from "./tables.js";
import type { Authenticator } from "./wallets/authenticator.js";

/**
 * What a local stack adds to an issuer. Production refuses all of it.
 *
 * @example
 * const development: DevelopmentOptions = { contextFolders: ["test/contexts"] };
 */
export interface DevelopmentOptions {
  /** The folders of pinned contexts, in place of `contexts/` and `VEILGATE_CONTEXT_DIRS`. */
  contextFolders?: string[];
  /** The secret of a new identity's first key, where it must not be random. */
  secretFor?(displayName: string, keyType: KeyType): Uint8Array | undefined;
  /** Proves a `BJJ` identity's state transition, in place of the official circuit. */
  proveTransition?: TransitionProver | undefined;
  /** Funds a new `ETH` identity's account. */
  fund?(address: Address): Promise<unknown>;
}

/**
 * The parts of a running issuer. Only `issuer.ts` and `app.ts`, which put it together, take all of them.
 * Any other function picks those that it uses.
 */
export interface Parts {
  settings: Settings;
  /** With no final slash. */
  publicUrl: string;
  now(): Date;
  db: Database;
  keyRing: KeyRing;
  checkKeyStore(): Promise<Check>;
  /** Throws if the identity is abandoned, or if its chain has a state that the database lacks. */
  requireCurrent(identity: IdentityRow): Promise<void>;
  personHashes: PersonHashes;
  networks: Networks;
  proveTransition: TransitionProver;
  fetcher: Fetcher;
  documents: DocumentStore;
  loadSchema: SchemaLoader;
  loadSchemaType: SchemaTypeLoader;
  authenticator: Authenticator;
  /** `events` sends the webhooks about revocations, and `checks` sends the requests for the operator's check. */
  events: Outbox<Tables>;
  checks: Outbox<Tables>;
  counter: Counter<"event">;
  /** The stricter rate limit, for the public routes that store something. */
  limitOpening: RequestHandler;
  development: DevelopmentOptions;
}

export function toSeconds(date: Date): number {
  return Math.floor(date.getTime() / 1000);
}

export function secondsAfter(date: Date, seconds: number): Date {
  return new Date(date.getTime() + seconds * 1000);
}
