import { randomInt } from "node:crypto";
import type { W3CCredential } from "@0xpolygonid/js-sdk";
import type { Claim } from "@iden3/js-iden3-core";
import { VeilgateError } from "@veilgate/protocol";
import type { SelectQueryBuilder } from "kysely";
import type { SchemaName } from "../documents/schema-name.js";
import type { Parts } from "../parts.js";
import {
  asUuid,
  brokenConstraint,
  type ClaimRow,
  type CredentialRow,
  type Database,
  type Roots,
  type StateRow,
  type StatusType,
  type Tables,
} from "../tables.js";
import { type Leaf, pathOf } from "../trees/sparse-tree.js";
import { isUnexpired } from "./unexpired.js";

type Nullable<Row> = { [Column in keyof Row]: Row[Column] | null };

/** A credential with its claim, and with the state that first holds it, if there is one. */
export type StoredCredential = CredentialRow &
  Pick<ClaimRow, "index_hash" | "signed_by" | "added_in" | "revoked_at" | "revoked_in"> &
  Nullable<
    Roots &
      Pick<StateRow, "state" | "tx_hashes" | "block_number" | "block_time"> & {
        state_status: StateRow["status"];
      }
  >;

export type CredentialQuery = SelectQueryBuilder<
  Tables & { credential: Tables["issuer_credentials"]; claim: ClaimRow; added: Nullable<StateRow> },
  "credential" | "claim" | "added",
  StoredCredential
>;

export interface NewCredential {
  id: string;
  schema: SchemaName;
  document: W3CCredential;
  claim: Claim;
  /** The hashes of the claim's index and value. */
  leaf: Leaf;
  inTree: boolean;
  /** The document, sealed for its holder. Then its subject's fields are not stored. */
  encrypted?: object | undefined;
  links?:
    | Partial<Pick<CredentialRow, "key_id" | "link_id" | "person" | "enrolment_id" | "external_id">>
    | undefined;
}

interface Vouching {
  signed?: { by: string; signature: string } | undefined;
  addedIn?: number | null;
}

export function selectCredentials(db: Database, did: string): CredentialQuery {
  return db
    .selectFrom("issuer_credentials as credential")
    .innerJoin("issuer_claims as claim", (join) =>
      join.onRef("claim.did", "=", "credential.did").onRef("claim.nonce", "=", "credential.nonce"),
    )
    .leftJoin("issuer_states as added", (join) =>
      join.onRef("added.did", "=", "claim.did").onRef("added.number", "=", "claim.added_in"),
    )
    .selectAll("credential")
    .select([
      "index_hash",
      "signed_by",
      "added_in",
      "revoked_at",
      "revoked_in",
      "added.status as state_status",
    ])
    .select([
      "state",
      "claims_root",
      "revocation_root",
      "roots_root",
      "tx_hashes",
      "block_number",
      "block_time",
    ])
    .where("credential.did", "=", did);
}

/** `id` is a bare UUID, or a URN. */
export function findCredential(db: Database, did: string, id: string): Promise<StoredCredential | undefined> {
  return selectCredentials(db, did)
    .where("credential.id", "=", asUuid(id.replace(/^urn:(?:uuid:)?/i, "")))
    .executeTakeFirst();
}

/** Selects a subject's credentials that are neither revoked nor expired, newest first. */
export function selectLiveCredentials(
  { db, now }: Pick<Parts, "db" | "now">,
  did: string,
  subject: string,
): CredentialQuery {
  return selectCredentials(db, did)
    .where("subject", "=", subject)
    .where("revoked_at", "is", null)
    .where(isUnexpired(now()))
    .orderBy("credential.created_at", "desc");
}

/** Writes the credential and its claim, in one statement. */
export async function storeCredential(
  parts: Pick<Parts, "now" | "publicUrl">,
  db: Database,
  credential: NewCredential,
  vouching: Vouching,
): Promise<void> {
  const { id, schema, document, claim, leaf, inTree, encrypted } = credential;
  const { issuer: did, credentialStatus, issuanceDate, expirationDate } = document;
  const nonce = String(claim.getRevocationNonce());
  const insertCredential = db.insertInto("issuer_credentials").values({
    id,
    did,
    nonce,
    subject: document.credentialSubject.id as string | undefined,
    type: schema.type,
    context: schema.context,
    schema_url: schema.url,
    schema_hash: claim.getSchemaHash().marshalText(),
    document: JSON.stringify(encrypted ? { issuanceDate, expirationDate, credentialStatus } : document),
    encrypted: encrypted && JSON.stringify(encrypted),
    core_claim: claim.hex(),
    signature: vouching.signed?.signature,
    status_type: credentialStatus.type as StatusType,
    public_url: parts.publicUrl,
    ...credential.links,
    expires_at: expirationDate ? new Date(expirationDate) : null,
    created_at: parts.now(),
  });
  // PostgreSQL inserts the claim first, so a taken nonce is the first clash that it reports.
  await db
    .with("credential", () => insertCredential)
    .insertInto("issuer_claims")
    .values({
      did,
      nonce,
      ...(inTree && {
        index_hash: String(leaf.key),
        value_hash: String(leaf.value),
        tree_path: String(pathOf(leaf.key)),
      }),
      signed_by: vouching.signed?.by,
      added_in: vouching.addedIn,
    })
    .execute();
}

const TRIES = 5;

/** Runs `store` with the nonce that was asked for, or else with random ones until one is free. */
export async function withFreeNonce<Result>(
  asked: number | undefined,
  store: (nonce: number) => Promise<Result>,
): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await store(asked ?? randomInt(1, 2 ** 32));
    } catch (error) {
      if (!brokenConstraint(error)?.startsWith("issuer_nonce")) throw error;
      if (asked === undefined && tries < TRIES) continue;
      const isSame = brokenConstraint(error) === "issuer_nonce";
      const clash = isSame
        ? "has been used"
        : "shares its lowest 39 bits with another, and one tree can't hold both";
      throw new VeilgateError("NONCE_TAKEN", `This revNonce ${clash}.`, {
        field: "revNonce",
        hint: "Leave it out, and a free one is chosen.",
      });
    }
  }
}
