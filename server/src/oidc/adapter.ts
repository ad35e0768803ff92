import { hashSecret } from "@veilgate/service";
import { type Adapter, type AdapterPayload, errors } from "oidc-provider";
import type { Parts } from "../parts.js";
import { toDate } from "../time.js";
import { endSignIns, type SignIn } from "./sign-ins.js";

type AdapterParts = Pick<Parts, "db" | "now">;

export const SCOPES = ["openid", "offline_access"];

/** Where oidc-provider keeps each kind of record. */
export function createAdapters(
  parts: AdapterParts,
  findSignIn: (id: string) => Promise<SignIn | undefined>,
): (kind: string) => Adapter {
  return (kind) => {
    const records = createRecords(parts, kind);
    if (kind !== "Grant") return records;
    // A grant is a view of a sign-in, so the provider refuses every code and token of one that has ended.
    return {
      ...records,
      async find(jti) {
        const signIn = await findSignIn(jti);
        const openid = { scope: SCOPES.join(" ") };
        return signIn && { jti, accountId: signIn.subject, clientId: signIn.clientId, openid };
      },
      destroy: (id) => endSignIns(parts.db, { id }),
    };
  };
}

/** A record's id is the code, token or cookie itself. Only its hash is stored, so a copy of the database opens nothing. */
function createRecords({ db, now }: AdapterParts, kind: string): Adapter {
  const keyOf = (id: string): string => hashSecret(`${kind} ${id}`);

  async function read(column: "id_hash" | "uid_hash", id: string): Promise<AdapterPayload | undefined> {
    const row = await db
      .selectFrom("gateway_oidc_records")
      .select(["payload", "is_consumed"])
      .where(column, "=", keyOf(id))
      .where("delete_at", ">", toDate(now()))
      .executeTakeFirst();
    return row && { ...JSON.parse(row.payload), consumed: row.is_consumed };
  }

  return {
    async upsert(id, { jti: _, ...payload }, expiresIn = 0) {
      // An interaction has a copy of the browser's cookie, which nothing reads.
      const session = payload.session && { ...payload.session, cookie: undefined };
      const row = {
        payload: JSON.stringify({ ...payload, session }),
        uid_hash: kind === "Session" && payload.uid ? keyOf(payload.uid) : null,
        delete_at: toDate(now() + expiresIn),
      };
      await db
        .insertInto("gateway_oidc_records")
        .values({ id_hash: keyOf(id), ...row })
        .onConflict((conflict) => conflict.column("id_hash").doUpdateSet(row))
        .execute();
    },
    async find(jti) {
      const payload = await read("id_hash", jti);
      return payload && { ...payload, jti };
    },
    findByUid: (uid) => read("uid_hash", uid),
    // The provider reads a code and then consumes it, so requests that race would all find it unused.
    async consume(id) {
      const { numUpdatedRows } = await db
        .updateTable("gateway_oidc_records")
        .set({ is_consumed: true })
        .where("id_hash", "=", keyOf(id))
        .where("is_consumed", "=", false)
        .executeTakeFirst();
      if (numUpdatedRows > 0n) return;
      const grantId = (await read("id_hash", id))?.grantId;
      if (grantId) await endSignIns(db, { id: grantId });
      throw new errors.InvalidGrant("already consumed");
    },
    async destroy(id) {
      await db.deleteFrom("gateway_oidc_records").where("id_hash", "=", keyOf(id)).execute();
    },
    // The grant is destroyed in the same step, which ends all of its records.
    revokeByGrantId: async () => {},
    // Only the device flow has user codes.
    findByUserCode: async () => undefined,
  };
}
