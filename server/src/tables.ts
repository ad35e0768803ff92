import type { Migrations } from "@veilgate/service";
import type { Generated, Kysely } from "kysely";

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

/** A pass that the relayer has taken on. */
export interface RelayRow {
  session_id: string;
  /** The session's, which ends before its relay is forgotten. */
  secret_hash: string | null;
  /** These are stored as hashes, since they are only compared for equality. */
  person: string;
  address: string;
  /** JSON. Release 0.1.0 stored none. */
  pass: string | null;
  /** The transaction that carries the pass. */
  transaction_id: string | null;
  /** These three make a `RelayState`. */
  status: "waiting" | "sent" | "mined" | "failed";
  tx_hash: string | null;
  failure: string | null;
  /** When the relayer took it on. */
  sent_at: Date;
  delete_at: Date;
}

/** One nonce of the relayer's account, with the latest transaction that was signed for it. */
export interface TransactionRow {
  id: string;
  chain_id: string;
  sender: string;
  nonce: number;
  /** `mined` also covers a revert and a cancellation. `replaced` means that a stranger to this row took the nonce. */
  status: "open" | "mined" | "replaced";
  /** Grows with each change, so that of replicas which race, one acts. */
  version: number;
  signed: string;
  /** JSON: a `SentTransaction`, and the hashes of all that were signed with the passes in them. */
  sent: string;
  carriers: string;
  /** The earliest of its passes'. */
  deadline: Date;
  priced_at: Date;
  delete_at: Date;
}

/** A live token. Its id is its session's. */
export interface TokenRow {
  token_id: string;
  policy: string;
  /** With its checksum. */
  address: string | null;
  nullifier: string | null;
  /** How many of the gate's inputs showed no ban of its holder. Null if no ban can reach it. */
  gate_inputs: number | null;
  delete_at: Date;
}

/** An issuer on whose credentials some access rests. */
export interface IssuerRow {
  did: string;
  /** The state that has been acted on, and its revocation root. Both are null while a newer one is being walked. */
  state: string | null;
  root: string | null;
  /** Names the look that is under way. */
  holder: string | null;
  /** When the next look is due, or the one under way may be taken over. These times are by the database's clock. */
  due_at: Generated<Date>;
  /** When a look last found or left nothing to do. */
  current_at: Generated<Date>;
  failure: string | null;
}

/** What a `voidPasses` needs to know of a pass. */
interface PassColumns {
  chain_id: string;
  address: string;
  signer: string;
  proved_at: Date;
}

/** A credential on which one session's token or pass rests. The pass's columns are null if there is none. */
export type FollowedRow = { [Column in keyof PassColumns]: PassColumns[Column] | null } & {
  session_id: string;
  issuer: string;
  nonce: string;
  /** The nonce's place in the revocation tree. */
  path: string;
  policy: string;
  /** Whether the nonce is known to be in none of its issuer's cleared subtrees. */
  is_cleared: boolean;
  revoked_at: Date | null;
  delete_at: Date;
};

/** A pass whose credential is revoked. It is deleted when its admission would have ended anyway. */
export interface VoidingRow extends PassColumns {
  session_id: string;
  policy: string;
  transaction_id: string | null;
  /** A reorganisation can undo this. */
  is_done: boolean;
  failure: string | null;
  queued_at: Date;
  delete_at: Date;
}

/** One proof of an OpenID Connect client's policy. */
export interface SignInRow {
  id: string;
  /** The token that its session earned. Whatever ends that token sets this to null. */
  token_id: string | null;
  client_id: string;
  policy: string;
  revision: number | null;
  subject: string;
  /** JSON. Null once the gateway has begun to tell the client of the end. */
  claims: string | null;
  verified_at: Date;
  /** When it expires, and after its end, when the client is told again. */
  due_at: Date;
  attempts: Generated<number>;
  delete_at: Date;
}

/** A code, token, interaction or browser's session of oidc-provider's. */
export interface OidcRecordRow {
  id_hash: string;
  uid_hash: string | null;
  payload: string;
  is_consumed: Generated<boolean>;
  delete_at: Date;
}

export interface Tables {
  /** Copies of the whitelist. `progress` is JSON. */
  gateway_checkpoints: { id: string; gate: string; saved_at: Date; progress: string };
  gateway_checkpoint_parts: { checkpoint_id: string; part: number; bytes: Uint8Array };
  gateway_sessions: SessionRow;
  gateway_nonces: { nonce: string; delete_at: Date };
  gateway_tokens: TokenRow;
  gateway_logouts: { token_id: string; delete_at: Date };
  gateway_keys: { kid: string; public_key: string; private_key: string; signs_from: Date; delete_at: Date };
  gateway_relays: RelayRow;
  gateway_transactions: TransactionRow;
  gateway_issuers: IssuerRow;
  gateway_subtrees: { issuer: string; path: string; hash: string };
  gateway_followed: FollowedRow;
  gateway_voidings: VoidingRow;
  gateway_oidc_keys: Tables["gateway_keys"];
  gateway_oidc_records: OidcRecordRow;
  gateway_oidc_salt: { salt: string };
  gateway_oidc_sign_ins: SignInRow;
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
  [
    `alter table gateway_relays
      alter column tx_hash drop not null,
      add column secret_hash text,
      add column pass text,
      add column transaction_id uuid,
      add column status text not null default 'sent',
      add column failure text`,
    "update gateway_relays set secret_hash = (select secret_hash from gateway_sessions where id = session_id)",
    // An unsent pass of release 0.1.0 names its holder's identity, and no gate of this release takes it.
    `update gateway_relays set status = 'failed', tx_hash = null,
      failure = '{"code":"PASS_MISSING","message":"The pass is for a gate that is no longer in use."}'
      where unconfirmed is not null`,
    "alter table gateway_relays drop column unconfirmed",
    "create index on gateway_relays (status)",
    "create index on gateway_relays (transaction_id)",
    `create table gateway_transactions (
      id uuid primary key,
      chain_id text not null,
      sender text not null,
      nonce integer not null,
      status text not null,
      version integer not null,
      signed text not null,
      sent text not null,
      carriers text not null,
      deadline timestamptz not null,
      priced_at timestamptz not null,
      delete_at timestamptz not null
    )`,
  ],
  [
    `create table gateway_tokens (
      token_id uuid primary key,
      policy text not null,
      address text,
      nullifier text,
      delete_at timestamptz not null
    )`,
    "create index on gateway_tokens (address)",
    "create index on gateway_tokens (nullifier)",
    "create index on gateway_tokens (delete_at)",
    `create table gateway_issuers (
      did text primary key,
      state text,
      root text,
      holder uuid,
      due_at timestamptz not null default now(),
      current_at timestamptz not null default now(),
      failure text
    )`,
    `create table gateway_subtrees (
      issuer text references gateway_issuers on delete cascade,
      path text collate "C",
      hash text not null,
      primary key (issuer, path)
    )`,
    `create table gateway_followed (
      issuer text,
      path text collate "C",
      session_id uuid,
      nonce text not null,
      policy text not null,
      chain_id text,
      address text,
      signer text,
      proved_at timestamptz,
      is_cleared boolean not null,
      revoked_at timestamptz,
      delete_at timestamptz not null,
      primary key (issuer, path, session_id)
    )`,
    "create index on gateway_followed (issuer) where not is_cleared and revoked_at is null",
    "create index on gateway_followed (delete_at)",
    `create table gateway_voidings (
      session_id uuid primary key,
      chain_id text not null,
      policy text not null,
      address text not null,
      signer text not null,
      proved_at timestamptz not null,
      transaction_id uuid references gateway_transactions on delete set null,
      is_done boolean not null default false,
      failure text,
      queued_at timestamptz not null,
      delete_at timestamptz not null
    )`,
    "create index on gateway_voidings (queued_at) where not is_done",
    "create index on gateway_voidings (transaction_id)",
    "create index on gateway_voidings (delete_at)",
  ],
  [
    "alter table gateway_tokens add column gate_inputs integer",
    "create index on gateway_tokens (gate_inputs)",
    `create table gateway_checkpoints (
      id uuid primary key,
      gate text not null,
      saved_at timestamptz not null,
      progress text not null
    )`,
    `create table gateway_checkpoint_parts (
      checkpoint_id uuid references gateway_checkpoints on delete cascade,
      part integer,
      bytes bytea not null,
      primary key (checkpoint_id, part)
    )`,
  ],
  [
    "create table gateway_oidc_keys (like gateway_keys including all)",
    `create table gateway_oidc_records (
      id_hash text primary key,
      uid_hash text,
      payload text not null,
      is_consumed boolean not null default false,
      delete_at timestamptz not null
    )`,
    "create index on gateway_oidc_records (uid_hash) where uid_hash is not null",
    "create index on gateway_oidc_records (delete_at)",
    "create table gateway_oidc_salt (is_only boolean primary key default true check (is_only), salt text not null)",
    `create table gateway_oidc_sign_ins (
      id uuid primary key,
      token_id uuid unique references gateway_tokens on delete set null,
      client_id text not null,
      policy text not null,
      revision integer,
      subject text not null,
      claims text,
      verified_at timestamptz not null,
      due_at timestamptz not null,
      attempts integer not null default 0,
      delete_at timestamptz not null
    )`,
    "create index on gateway_oidc_sign_ins (client_id, due_at)",
    "create index on gateway_oidc_sign_ins (client_id, revision)",
    "create index on gateway_oidc_sign_ins (client_id) where token_id is null and attempts = 0",
    "create index on gateway_oidc_sign_ins (delete_at)",
  ],
];

export const expiringTables: (keyof Tables)[] = [
  "gateway_sessions",
  "gateway_nonces",
  "gateway_tokens",
  "gateway_logouts",
  "gateway_keys",
  "gateway_relays",
  "gateway_transactions",
  "gateway_followed",
  "gateway_voidings",
  "gateway_oidc_keys",
  "gateway_oidc_records",
  "gateway_oidc_sign_ins",
];
