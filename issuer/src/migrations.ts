import type { Migrations } from "@veilgate/service";

export const migrations: Migrations = [
  [
    `create table issuer_identities (
      did text primary key,
      display_name text constraint issuer_identity_name unique,
      status_type text not null,
      address text,
      account_key_id text,
      wishes integer not null,
      failures integer not null,
      due_at timestamptz not null,
      created_at timestamptz not null
    )`,
    `create table issuer_keys (
      id text primary key,
      did text not null references issuer_identities,
      key_type text not null,
      name text not null,
      public_key text not null,
      created_at timestamptz not null,
      constraint issuer_key_name unique (did, name)
    )`,
    `create table issuer_states (
      did text references issuer_identities,
      number integer,
      state text not null,
      claims_root text not null,
      revocation_root text not null,
      roots_root text not null,
      status text not null,
      call text,
      signed text,
      sender text,
      sender_nonce integer,
      tx_hashes text[] not null,
      block_number numeric,
      block_time timestamptz,
      failure text,
      created_at timestamptz not null,
      modified_at timestamptz not null,
      primary key (did, number)
    )`,
    "create index on issuer_states (sender, sender_nonce) where sender is not null",
    `create table issuer_claims (
      did text,
      nonce numeric(20),
      index_hash text,
      value_hash text,
      tree_path numeric(12),
      signed_by numeric(20),
      added_in integer,
      revoked_in integer,
      revoked_at timestamptz,
      constraint issuer_nonce primary key (did, nonce)
    )`,
    // A tree can't hold two keys that share their lowest 39 bits, and such a pair would stop every later publish.
    "create unique index issuer_nonce_path on issuer_claims (did, mod(nonce, 549755813888))",
    "create unique index issuer_claim_path on issuer_claims (did, tree_path) where tree_path is not null",
    "create index on issuer_claims (did) where tree_path is not null and added_in is null",
    "create index on issuer_claims (did) where revoked_at is not null and revoked_in is null",
    "create index on issuer_claims (did, signed_by) where revoked_at is null",
    `create table issuer_credentials (
      id uuid,
      position integer generated always as identity,
      did text,
      nonce numeric(20) not null,
      subject text,
      type text not null,
      context text not null,
      schema_url text not null,
      schema_hash text not null,
      document text not null,
      encrypted text,
      core_claim text not null,
      signature text,
      status_type text not null,
      public_url text not null,
      key_id text,
      link_id uuid,
      person text,
      expires_at timestamptz,
      created_at timestamptz not null,
      constraint issuer_credential_id primary key (did, id),
      unique (did, nonce),
      foreign key (did, nonce) references issuer_claims
    )`,
    "create index on issuer_credentials (did, position)",
    "create index on issuer_credentials (did, subject)",
    "create unique index issuer_auth_key on issuer_credentials (did, key_id) where key_id is not null",
    "create unique index issuer_link_subject on issuer_credentials (link_id, subject) where link_id is not null",
    `create table issuer_nodes (
      hash text collate "C" primary key,
      is_leaf boolean not null,
      first text collate "C" not null,
      second text collate "C" not null
    )`,
    "create table issuer_documents (url text primary key, name text unique, document text not null)",
    `create table issuer_display_methods (
      id uuid primary key,
      did text not null references issuer_identities,
      name text not null,
      url text,
      metadata text,
      created_at timestamptz not null,
      constraint issuer_display_name unique (did, name)
    )`,
    `create table issuer_schemas (
      id uuid primary key,
      did text not null references issuer_identities,
      url text not null,
      type text not null,
      version text not null,
      title text,
      description text,
      display_method_id uuid references issuer_display_methods on delete set null,
      created_at timestamptz not null,
      constraint issuer_schema_version unique (did, url, type, version)
    )`,
    `create table issuer_offers (
      id uuid primary key,
      did text not null,
      credential_id uuid not null,
      expires_at timestamptz not null,
      delete_at timestamptz not null
    )`,
    "create index on issuer_offers (delete_at)",
    `create table issuer_links (
      id uuid primary key,
      did text not null references issuer_identities,
      terms text not null,
      max_issuance integer,
      issued integer not null,
      is_active boolean not null,
      expires_at timestamptz,
      created_at timestamptz not null
    )`,
    `create table issuer_link_holders (
      link_id uuid references issuer_links on delete cascade,
      holder text,
      primary key (link_id, holder)
    )`,
    `create table issuer_enrolment_types (
      name text constraint issuer_enrolment_name primary key,
      did text not null references issuer_identities,
      title text not null,
      schema_url text not null,
      type text not null,
      context text not null,
      valid_for integer,
      display_url text
    )`,
    `create table issuer_enrolments (
      id uuid primary key,
      thread uuid not null unique,
      secret_hash text not null,
      type_name text not null references issuer_enrolment_types on delete cascade,
      status text not null,
      signed_in_as text,
      issued_to text,
      check_url text,
      reason text,
      credential_id uuid,
      offer_id uuid,
      is_collected boolean not null,
      expires_at timestamptz not null,
      delete_at timestamptz not null
    )`,
    "create index on issuer_enrolments (delete_at)",
    "create index on issuer_enrolments (credential_id)",
    `create table issuer_people (
      did text references issuer_identities,
      person text,
      subject text not null,
      primary key (did, person)
    )`,
  ],
  [
    "create table issuer_secrets (purpose text primary key, name text not null)",
    // Keying the stored hashes takes the key store, so it follows at start. From here on a replica that still
    // hashes without a key can tie no person, whom it would fail to recognise.
    "alter table issuer_people add constraint issuer_person_keyed check (starts_with(person, 'hmac:')) not valid",
    "alter table issuer_link_holders add constraint issuer_holder_keyed check (starts_with(holder, 'hmac:')) not valid",
    // These were never checked against their CIDs. Under another key they are kept, but fetched again before use.
    "update issuer_documents set url = 'unchecked:' || url where starts_with(url, 'ipfs://')",
    `create table issuer_rotations (
      id uuid primary key,
      did text not null references issuer_identities,
      added uuid not null,
      revoke_old boolean not null,
      revoked text[],
      invalidated integer not null,
      created_at timestamptz not null,
      closed_at timestamptz
    )`,
    "create unique index issuer_open_rotation on issuer_rotations (did) where closed_at is null",
    "alter table issuer_identities add column missing_state_time timestamptz",
    `alter table issuer_enrolments
      add column checked_at timestamptz,
      add column follows uuid references issuer_enrolments on delete cascade`,
    "create index on issuer_enrolments (signed_in_as) where checked_at is not null",
    "create index on issuer_enrolments (follows) where follows is not null",
  ],
  [
    "alter table issuer_enrolment_types add column status_type text",
    `create table issuer_blocks (
      did text references issuer_identities,
      person text,
      blocked_at timestamptz not null,
      primary key (did, person)
    )`,
    "create index on issuer_people (did, subject)",
    `alter table issuer_enrolments
      add column external_id text,
      add column from_main_did boolean not null default false,
      add column created_at timestamptz not null default now()`,
    // Each status had a lifetime of its own, so an expiry says when that status began.
    `update issuer_enrolments set created_at = expires_at - case status
      when 'pending' then interval '15 minutes' when 'approved' then interval '720 hours' else interval '168 hours' end`,
    "alter table issuer_credentials add column enrolment_id uuid, add column external_id text",
    // A credential whose enrolment has been deleted is listed under its own id.
    `update issuer_credentials as credential set enrolment_id = coalesce(
      (select id from issuer_enrolments where credential_id = credential.id limit 1), id
    ) where person is not null`,
    "create index on issuer_credentials (did, person) where person is not null",
    "create index on issuer_credentials (enrolment_id) where enrolment_id is not null",
  ],
];
