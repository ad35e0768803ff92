import type { Generated, Kysely, Selectable } from "kysely";

export const statusTypes = ["Iden3commRevocationStatusV1.0", "SparseMerkleTreeProof"] as const;
export type StatusType = (typeof statusTypes)[number];

export const keyTypes = ["babyjubJub", "secp256k1", "ed25519"] as const;
export type KeyType = (typeof keyTypes)[number];

// Field elements and nonces are decimal text. JSON is text too, since jsonb refuses a NUL.

export interface IdentityRow {
  did: string;
  display_name: string | null;
  status_type: StatusType;
  /** An `ETH` identity has these two, and a `BJJ` identity neither. */
  address: string | null;
  account_key_id: string | null;
  /** How many requests to publish no state has fulfilled yet. It is 0 while no change waits. */
  wishes: number;
  /** Attempts to publish that have failed in a row. */
  failures: number;
  /** The block time of a state that the chain has and this database lacks, once one has been seen. */
  missing_state_time: Date | null;
  /** When it is next compared with its chain. */
  due_at: Date;
  created_at: Date;
}

export interface KeyRow {
  id: string;
  did: string;
  key_type: KeyType;
  name: string;
  public_key: string;
  created_at: Date;
}

export interface RotationRow {
  id: string;
  did: string;
  /** The id of the new key's auth credential. */
  added: string;
  revoke_old: boolean;
  /** The auth credentials that it revoked, or null until it has come that far. */
  revoked: string[] | null;
  /** How many live credentials those had signed. */
  invalidated: number;
  created_at: Date;
  /** When a caller saw its end, or another rotation took its place. */
  closed_at: Date | null;
}

export interface Roots {
  claims_root: string;
  revocation_root: string;
  roots_root: string;
}

export interface StateRow extends Roots {
  did: string;
  /** 0 is the genesis state, which always counts as published. */
  number: number;
  state: string;
  status: "created" | "pending" | "published" | "failed";
  /** The contract call, with its proof if it has one. */
  call: string | null;
  /** The signed transaction, from before it is sent until it is mined or refused. */
  signed: string | null;
  /** The chain id and address that signed it, and its nonce there. They stay once it is mined. */
  sender: string | null;
  sender_nonce: number | null;
  /** The hashes of all transactions that were signed for this state. The one that was mined comes last. */
  tx_hashes: string[];
  block_number: string | null;
  block_time: Date | null;
  failure: string | null;
  created_at: Date;
  modified_at: Date;
}

/** What the trees must know of a credential. It holds nothing personal, and outlives a deleted credential. */
export interface ClaimRow {
  did: string;
  nonce: string;
  /** These three are set if it goes into the claims tree. */
  index_hash: string | null;
  value_hash: string | null;
  tree_path: string | null;
  /** The nonce of the auth credential whose key signed it. */
  signed_by: string | null;
  /** The numbers of the states that first hold it, and its revocation. */
  added_in: number | null;
  revoked_in: number | null;
  revoked_at: Date | null;
}

interface CredentialTable {
  id: string;
  /** Orders the credentials that were created in the same millisecond. */
  position: Generated<number>;
  did: string;
  nonce: string;
  subject: string | null;
  type: string;
  context: string;
  schema_url: string;
  schema_hash: string;
  /** The credential less its proofs. With `encrypted`, only its dates and status. */
  document: string;
  encrypted: string | null;
  core_claim: string;
  signature: string | null;
  status_type: StatusType;
  public_url: string;
  /** At most one of these: it is an auth credential, or came by a link, or by an enrolment. */
  key_id: string | null;
  link_id: string | null;
  person: string | null;
  /** With `person`: the enrolment that gave it, and the operator's own id for that. They outlive the enrolment's row. */
  enrolment_id: string | null;
  external_id: string | null;
  is_fetched: Generated<boolean>;
  /** Its wallet has fetched a later one, so it is to be revoked once it has expired. */
  is_superseded: Generated<boolean>;
  expires_at: Date | null;
  created_at: Date;
}
export type CredentialRow = Selectable<CredentialTable>;

export interface SchemaRow {
  id: string;
  did: string;
  url: string;
  type: string;
  version: string;
  title: string | null;
  description: string | null;
  display_method_id: string | null;
  created_at: Date;
}

export interface LinkRow {
  id: string;
  did: string;
  /** The request that each visitor's credential is made from. */
  terms: string;
  max_issuance: number | null;
  issued: number;
  is_active: boolean;
  expires_at: Date | null;
  created_at: Date;
}

export interface DisplayMethodRow {
  id: string;
  did: string;
  name: string;
  /** Either where its metadata is, or the metadata that is hosted here. */
  url: string | null;
  metadata: string | null;
  created_at: Date;
}

export interface EnrolmentTypeRow {
  name: string;
  did: string;
  title: string;
  schema_url: string;
  type: string;
  context: string;
  valid_for: number | null;
  display_url: string | null;
  /** Null unless the operator chose one. */
  status_type: StatusType | null;
  /** It runs no check, so only an invitation gives its credential. */
  is_invitation_only: boolean;
}

/** A person has at most one for each enrolment type. A new one takes the place of the last. */
export interface InvitationRow {
  id: string;
  did: string;
  /** The keyed hashes of the reference, and of what it folds to. */
  person: string;
  lookalike: string;
  type_name: string;
  secret_hash: string;
  status: "open" | "used" | "withdrawn" | "released";
  /** The credential's fields. They are erased once it is no longer open, or has expired. */
  fields: string | null;
  external_id: string | null;
  credential_id: string | null;
  /** Null if the credential's life begins when it is collected. */
  credential_expires_at: Date | null;
  expires_at: Date;
}

export interface EnrolmentRow {
  id: string;
  /** What the wallet knows it by, so that a QR code does not hold its id. */
  thread: string;
  secret_hash: string;
  type_name: string;
  /** The operator's own id for it. */
  external_id: string | null;
  /** It runs no check, and moves a credential from its holder's main DID to a profile. */
  from_main_did: boolean;
  /** The invitation that stands in for its check. */
  invitation_id: string | null;
  status: "pending" | "checking" | "approved" | "rejected";
  /** The DID that signed in, and the one that the credential went to. */
  signed_in_as: string | null;
  issued_to: string | null;
  /** When the operator's check was asked for. It is null for an enrolment that caused none. */
  checked_at: Date | null;
  /** The enrolment whose check was under way for the same DID, and whose progress this one shows. */
  follows: string | null;
  check_url: string | null;
  reason: string | null;
  credential_id: string | null;
  offer_id: string | null;
  is_collected: boolean;
  created_at: Date;
  expires_at: Date;
  delete_at: Date;
}

export interface Tables {
  issuer_identities: IdentityRow;
  issuer_keys: KeyRow;
  issuer_rotations: RotationRow;
  /** The names, in the key store, of the keys that belong to no identity. */
  issuer_secrets: { purpose: "people"; name: string };
  issuer_states: StateRow;
  issuer_claims: ClaimRow;
  issuer_credentials: CredentialTable;
  /** Every tree's nodes, by their hashes. None ever changes, so each past state can still be proved. */
  issuer_nodes: { hash: string; is_leaf: boolean; first: string; second: string };
  /** Schemas and contexts. One with a name is hosted here, and the others were fetched. */
  issuer_documents: { url: string; name: string | null; document: string };
  issuer_schemas: SchemaRow;
  issuer_offers: { id: string; did: string; credential_id: string; expires_at: Date; delete_at: Date };
  issuer_links: LinkRow;
  /** Who has had a link's credential, which may have been deleted since. `holder` is a hash of the link and the DID. */
  issuer_link_holders: { link_id: string; holder: string };
  issuer_display_methods: DisplayMethodRow;
  issuer_enrolment_types: EnrolmentTypeRow;
  issuer_enrolments: EnrolmentRow;
  issuer_invitations: InvitationRow;
  /** The DIDs of wallets that were released as lost. */
  issuer_released_dids: { did: string; subject: string };
  /** `person` is the keyed hash of the check's reference. */
  issuer_people: { did: string; person: string; subject: string };
  /** A block has no tie to wait for, so it also holds for someone whose first check is under way. */
  issuer_blocks: { did: string; person: string; blocked_at: Date };
}

export type Database = Kysely<Tables>;

export const expiringTables: (keyof Tables)[] = ["issuer_offers", "issuer_enrolments"];

/** The unique constraint that an insert or update broke, if that is why it failed. */
export function brokenConstraint(error: unknown): string | undefined {
  const { code, constraint } = Object(error) as { code?: string; constraint?: string };
  return code === "23505" ? constraint : undefined;
}

/** Text that is no UUID would fail the query. This finds no row instead. */
export function asUuid(text: string): string {
  return /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(text)
    ? text
    : "ffffffff-ffff-ffff-ffff-ffffffffffff";
}
