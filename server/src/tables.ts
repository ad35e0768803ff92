import type { Migrations } from "@veilgate/service";
import type { Kysely } from "kysely";

export interface SessionRow {
  id: string;
  /** What the wallet knows the session by, so that a QR code does not hold its id. */
  thread: string;
  /** A `contract` row only holds a request for an on-chain proof. */
  kind: "v1" | "template" | "contract";
  secret_hash: string;
  status: "pending" | "scanned" | "verified";
  /** Grows with each change, so that the watcher can tell that the session has changed. */
  version: number;
  policy: string | null;
  /** These are JSON, kept as text since jsonb refuses a disclosed NUL. The first two go when it is spent. */
  request: string | null;
  terms: string | null;
  proofs: string;
  last_failure: string | null;
  result: string | null;
  expires_at: Date;
  delete_at: Date;
}

export interface Tables {
  gateway_sessions: SessionRow;
  gateway_nonces: { nonce: string; delete_at: Date };
  gateway_logouts: { token_id: string; delete_at: Date };
  gateway_keys: { kid: string; public_key: string; private_key: string; signs_from: Date; delete_at: Date };
  gateway_relays: {
    session_id: string;
    /** These are stored as hashes, since they are only compared for equality. */
    person: string;
    address: string;
    tx_hash: string;
    /** The signed transaction, until a node has said that it has it. */
    unconfirmed: string | null;
    sent_at: Date;
    delete_at: Date;
  };
}

export type Database = Kysely<Tables>;

export const migrations: Migrations = [
  [
    `create table gateway_sessions (
      id uuid primary key,
      thread uuid not null unique,
      kind text not null,
      secret_hash text not null,
      status text not null,
      version integer not null,
      policy text,
      request text,
      terms text,
      proofs text not null,
      last_failure text,
      result text,
      expires_at timestamptz not null,
      delete_at timestamptz not null
    )`,
    "create index on gateway_sessions (delete_at)",
    "create table gateway_nonces (nonce text primary key, delete_at timestamptz not null)",
    "create index on gateway_nonces (delete_at)",
    "create table gateway_logouts (token_id uuid primary key, delete_at timestamptz not null)",
    "create index on gateway_logouts (delete_at)",
    `create table gateway_keys (
      kid text primary key,
      public_key text not null,
      private_key text not null,
      signs_from timestamptz not null,
      delete_at timestamptz not null
    )`,
    `create table gateway_relays (
      session_id uuid primary key,
      person text not null,
      address text not null,
      tx_hash text not null,
      unconfirmed text,
      sent_at timestamptz not null,
      delete_at timestamptz not null
    )`,
  ],
];

export const expiringTables: (keyof Tables)[] = [
  "gateway_sessions",
  "gateway_nonces",
  "gateway_logouts",
  "gateway_keys",
  "gateway_relays",
];
