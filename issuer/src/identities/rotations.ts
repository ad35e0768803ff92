import { randomUUID } from "node:crypto";
import { VeilgateError } from "@veilgate/protocol";
import { sql } from "kysely";
import { countLiveSignatures, type RevokingParts, revokeIn } from "../credentials/revocation.js";
import { withFreeNonce } from "../credentials/store.js";
import type { Parts } from "../parts.js";
import { wishToPublish } from "../publishing/next-state.js";
import { findObstacle, type ObstacleParts, refuseIfBlocked } from "../publishing/obstacles.js";
import { readRevocationTimes } from "../publishing/revocation-times.js";
import { latestPublished } from "../publishing/states.js";
import { asUuid, type Database, type IdentityRow, type RotationRow } from "../tables.js";
import { buildAuthClaim, storeAuthCredential } from "./auth-credentials.js";
import { type Authority, listAuthorities } from "./authorities.js";
import { lockKeys } from "./keys.js";
import { findOpenRotation } from "./open-rotation.js";

// A rotation is stored, and the publisher carries it on, so it depends on no caller and on no one process.
// It stays open until a caller has seen its end, so that a caller who starts again doesn't begin a second one.

export interface RotationProgress {
  status: "adding" | "revoking" | "done";
  /** When verifiers stop taking what the older keys signed. It is known once their revocation is published. */
  effectiveAt?: Date;
}

export async function findRotation(db: Database, { did }: IdentityRow, id: string): Promise<RotationRow> {
  const query = db.selectFrom("issuer_rotations").selectAll().where("did", "=", did);
  const rotation = await query.where("id", "=", asUuid(id)).executeTakeFirst();
  if (!rotation) throw new VeilgateError("NOT_FOUND", "This identity has no such rotation.");
  return rotation;
}

/** The parts that are needed for starting a key rotation. */
export type RotatingParts = ObstacleParts & Pick<Parts, "publicUrl">;

/** Gives the open rotation if it is of the same kind, and otherwise begins one. */
export async function startRotation(
  parts: RotatingParts,
  identity: IdentityRow,
  revokeOld: boolean,
): Promise<RotationRow> {
  const { db, keyRing, now } = parts;
  const { did } = identity;
  const open = await findSameRotation(db, did, revokeOld);
  if (open) return open;
  refuseIfBlocked(await findObstacle(parts, identity));

  const key = await keyRing.create("babyjubJub");
  const signer = await keyRing.signer(key.id);
  const id = randomUUID();
  const begin = (revNonce: number): Promise<RotationRow> =>
    db.transaction().execute(async (transaction) => {
      await lockKeys(transaction, identity);
      const raced = await findSameRotation(transaction, did, revokeOld);
      if (raced) return raced;
      await transaction
        .updateTable("issuer_rotations")
        .set({ closed_at: now() })
        .where("did", "=", did)
        .where("closed_at", "is", null)
        .execute();
      await transaction
        .insertInto("issuer_keys")
        .values({ ...key, did, name: `rotated-${id}`, created_at: now() })
        .execute();
      const added = await storeAuthCredential(parts, transaction, {
        did,
        keyId: key.id,
        claim: buildAuthClaim(signer, { revNonce }),
        // Wallets ask for the key's status in the way that it names, so it keeps the identity's.
        statusType: identity.status_type,
        addedIn: null,
      });
      await wishToPublish(transaction, did, now());
      return transaction
        .insertInto("issuer_rotations")
        .values({ id, did, added, revoke_old: revokeOld, invalidated: 0, created_at: now() })
        .returningAll()
        .executeTakeFirstOrThrow();
    });
  const rotation = await withFreeNonce(undefined, begin).catch(async (error) => {
    // After any other failure the commit may have happened, and the key must stay.
    if (Object(error).code === "ROTATION_RUNNING") await keyRing.destroy(key.id);
    throw error;
  });
  if (rotation.id !== id) await keyRing.destroy(key.id);
  return rotation;
}

/** Throws while a key's revocation is unfinished, since a second rotation would revoke the key that replaces it. */
async function findSameRotation(
  db: Database,
  did: string,
  revokeOld: boolean,
): Promise<RotationRow | undefined> {
  const open = await findOpenRotation(db, did);
  if (open?.revoke_old === revokeOld) return open;
  const published = await latestPublished(db, did);
  const isRevoking = (await listAuthorities(db, did)).some(
    ({ revoked_at, revoked_in }) => revoked_at && (revoked_in ?? Infinity) > published.number,
  );
  if (isRevoking || (open?.revoke_old && !open.revoked)) throw stillRunning();
  return undefined;
}

/** An SQL condition on `issuer_identities`: whether a rotation has yet to revoke its older keys. */
export const IS_ROTATING = sql<boolean>`exists (
  select from issuer_rotations where did = issuer_identities.did and revoke_old and revoked is null
)`;

/** Once a rotation's key is on the chain, revokes all the older keys in one commit. Any replica may call it. */
export async function continueRotation(
  parts: RevokingParts & Pick<Parts, "db">,
  identity: IdentityRow,
): Promise<void> {
  const { did } = identity;
  const isWaiting = (rotation?: RotationRow): rotation is RotationRow =>
    rotation?.revoke_old === true && !rotation.revoked;
  if (!isWaiting(await findOpenRotation(parts.db, did))) return;
  await parts.db.transaction().execute(async (db) => {
    await lockKeys(db, identity);
    const rotation = await findOpenRotation(db, did);
    if (!isWaiting(rotation)) return;
    const { added, older } = await keysOf(db, rotation);
    if (added?.state_status !== "published") return;
    const unrevoked = older.filter(({ revoked_at }) => !revoked_at);
    const counts = await countLiveSignatures({ ...parts, db }, did);
    for (const { nonce } of unrevoked) await revokeIn(parts, db, identity, nonce);
    await db
      .updateTable("issuer_rotations")
      .set({
        revoked: unrevoked.map(({ id }) => id),
        invalidated: unrevoked.reduce((sum, { nonce }) => sum + (counts.get(nonce) ?? 0), 0),
      })
      .where("id", "=", rotation.id)
      .execute();
  });
}

export async function readProgress(
  parts: Pick<Parts, "db" | "now" | "settings">,
  rotation: RotationRow,
): Promise<RotationProgress> {
  const { added, older } = await keysOf(parts.db, rotation);
  if (added?.state_status !== "published") return { status: "adding" };
  if (!rotation.revoke_old) return { status: "done" };
  if (!rotation.revoked) return { status: "revoking" };
  const times = await Promise.all(older.map(({ nonce }) => readRevocationTimes(parts, rotation.did, nonce)));
  if (!times.every(({ isPublished }) => isPublished)) return { status: "revoking" };
  return { status: "done", effectiveAt: new Date(Math.max(...times.map(({ effectiveAt }) => +effectiveAt))) };
}

export async function closeRotation(
  parts: Pick<Parts, "db" | "now" | "settings">,
  rotation: RotationRow,
): Promise<void> {
  if (rotation.closed_at) return;
  if ((await readProgress(parts, rotation)).status !== "done") throw stillRunning();
  await parts.db
    .updateTable("issuer_rotations")
    .set({ closed_at: parts.now() })
    .where("id", "=", rotation.id)
    .execute();
}

async function keysOf(
  db: Database,
  rotation: RotationRow,
): Promise<{ added: Authority | undefined; older: Authority[] }> {
  const all = await listAuthorities(db, rotation.did);
  const index = all.findIndex(({ id }) => id === rotation.added);
  return { added: all[index], older: all.slice(0, Math.max(0, index)) };
}

function stillRunning(): VeilgateError {
  return new VeilgateError(
    "ROTATION_RUNNING",
    "An earlier change of this identity's keys is not published yet.",
    {
      hint: "The issuer finishes it by itself, so it needs no second rotation.",
    },
  );
}
