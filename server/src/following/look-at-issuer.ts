import { randomUUID } from "node:crypto";
import { VeilgateError } from "@veilgate/protocol";
import { type RawBuilder, sql, type UpdateObject } from "kysely";
import type { Database, Tables } from "../tables.js";
import type { Clock } from "../time.js";
import { type Issuers, readLatestStatus } from "./issuers.js";
import { endAccess } from "./record.js";
import { clearLatecomers, findNonceWithin, type Turn, walkTree } from "./walk-tree.js";

export interface Looking {
  db: Database;
  now: Clock;
  issuers: Issuers;
  /** The seconds between two looks at one issuer, by all replicas together. */
  pause: number;
  /** Ends a look early. */
  signal: AbortSignal;
  /** Called once for each credential whose access has been ended. */
  onEnded(): void;
}

type Changes = UpdateObject<Tables, "gateway_issuers">;

/** A replica that has stored nothing for so many seconds has crashed, and another takes its turn. */
const TURN_SECONDS = 15;

/** By the database's clock, which replicas share. */
const inSeconds = (seconds: number): RawBuilder<Date> => sql`now() + make_interval(secs => ${seconds})`;

/**
 * Acts on an issuer's latest state, if a look is due and no other replica is at it. `isUrgent` doesn't wait for the
 * look to be due. A failure is stored, for `/ready`, and thrown.
 */
export async function lookAtIssuer(looking: Looking, issuer: string, isUrgent = false): Promise<void> {
  const { db, issuers, pause, signal } = looking;
  const holder = randomUUID();
  const ofIssuer = (into: Database, changes: Changes) =>
    into.updateTable("gateway_issuers").set(changes).where("did", "=", issuer);
  const taken = await ofIssuer(db, { holder, due_at: inSeconds(TURN_SECONDS) })
    .where(sql<boolean>`(due_at <= now() or (${isUrgent} and holder is null))`)
    .returning(["state", "root"])
    .executeTakeFirst();
  if (!taken) return;

  async function update(into: Database, changes: Changes): Promise<boolean> {
    const { numUpdatedRows } = await ofIssuer(into, changes).where("holder", "=", holder).executeTakeFirst();
    return numUpdatedRows > 0n;
  }

  const write: Turn["write"] = (work) =>
    db.transaction().execute(async (into) => {
      signal.throwIfAborted();
      // The row stays locked, so no sign-in is recorded meanwhile.
      if (!(await update(into, { due_at: inSeconds(TURN_SECONDS) })))
        throw new Error("Another replica has taken over this issuer.");
      await work(into);
    });

  const turn: Turn = {
    db,
    issuer,
    write,
    readStatus: (nonce) => issuers.readStatus(issuer, nonce),
    async end(nonce) {
      let hasEnded = false;
      await write(async (into) => {
        hasEnded = await endAccess(into, issuer, nonce, looking.now());
      });
      if (hasEnded) looking.onEnded();
    },
  };

  async function catchUp({ state, root }: { state: string | null; root: string | null }): Promise<void> {
    const nonce = await findNonceWithin(db, issuer, "");
    if (nonce === undefined) return write((into) => forgetIfUnused(into, issuer));
    if (state !== null && root !== null && (await issuers.isLatest(issuer, BigInt(state))))
      return clearLatecomers(turn, BigInt(root));

    const latest = await readLatestStatus(issuers, issuer, nonce, [500, 1000]);
    if (String(latest.root) !== root) {
      await write((into) => update(into, { state: null, root: null }));
      await walkTree(turn, latest);
    }
    await write((into) => update(into, { state: String(latest.state), root: String(latest.root) }));
    await clearLatecomers(turn, latest.root);
  }

  try {
    await catchUp(taken);
    await update(db, { holder: null, due_at: inSeconds(pause), current_at: inSeconds(0), failure: null });
  } catch (error) {
    if (signal.aborted) return void (await update(db, { holder: null, due_at: inSeconds(0) }));
    const failure = error instanceof VeilgateError ? error.message : null;
    await update(db, { holder: null, due_at: inSeconds(pause), failure });
    throw error;
  }
}

/** Its subtrees go with it. */
async function forgetIfUnused(db: Database, issuer: string): Promise<void> {
  if ((await findNonceWithin(db, issuer, "")) === undefined)
    await db.deleteFrom("gateway_issuers").where("did", "=", issuer).execute();
}
