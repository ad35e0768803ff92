import type { Subtree } from "@veilgate/protocol/internal/hashing";
import { sql } from "kysely";
import type { Database } from "../tables.js";
import { addCleared, findChanged, forgetCleared, replaceCleared } from "./cleared-subtrees.js";
import { unrevokedOf } from "./record.js";
import { type Status, statusUnavailable } from "./status-source.js";

/** One replica's turn at one issuer. */
export interface Turn {
  db: Database;
  issuer: string;
  readStatus(nonce: bigint): Promise<Status>;
  /** Runs `work` in a transaction, and throws if the turn is no longer this replica's. */
  write(work: (transaction: Database) => Promise<unknown>): Promise<void>;
  /** Ends the access that rests on a revoked nonce, if any does. */
  end(nonce: bigint): Promise<void>;
}

const BRANCHES_AT_ONCE = 4;

/**
 * Finds every followed credential that the tree of `top` revokes. A status is a Merkle proof, so its siblings show which
 * subtrees have changed, and only those are entered. Each finished subtree is stored, so a walk that fails is resumed.
 */
export async function walkTree(turn: Turn, top: Status): Promise<void> {
  const { db, issuer, write } = turn;
  let spareBranches = BRANCHES_AT_ONCE - 1;
  const failures: unknown[] = [];

  async function enter(subtree: Subtree): Promise<void> {
    const nonce = subtree.hash === 0n ? undefined : await findNonceWithin(db, issuer, subtree.path);
    if (nonce === undefined) return write((into) => replaceCleared(into, issuer, subtree));
    const status = await turn.readStatus(nonce);
    // This hash leads up to the state on chain, so the proof below it needs no other check.
    if (status.ancestors[subtree.path.length]?.hash !== subtree.hash) throw movedOn(issuer);
    await descend(status, subtree.path.length);
  }

  async function descend({ ancestors, siblings, revoked }: Status, depth: number): Promise<void> {
    const [above, last] = [ancestors.slice(depth, -1), ancestors.at(-1) as Subtree];
    if (revoked !== undefined) await turn.end(revoked);
    await write(async (into) => {
      await forgetCleared(into, issuer, above);
      await replaceCleared(into, issuer, last);
    });
    const branches: Promise<unknown>[] = [];
    const note = (error: unknown): unknown => failures.push(error);
    for (const changed of await findChanged(db, issuer, siblings.slice(depth))) {
      if (failures.length > 0) break;
      if (spareBranches === 0) await enter(changed).catch(note);
      else {
        spareBranches--;
        branches.push(
          enter(changed)
            .catch(note)
            .then(() => spareBranches++),
        );
      }
    }
    await Promise.all(branches);
    if (failures.length > 0) throw failures[0];
    await write((into) => addCleared(into, issuer, above));
  }

  await descend(top, 0);
}

/** Asks about each credential whose sign-in was checked under another root than `root`, which has been walked. */
export async function clearLatecomers(turn: Turn, root: bigint): Promise<void> {
  const { db, issuer } = turn;
  const next = unrevokedOf(db, issuer).select(["nonce", "path"]).where("is_cleared", "=", false).limit(1);
  for (let row = await next.executeTakeFirst(); row; row = await next.executeTakeFirst()) {
    const [nonce, path] = [BigInt(row.nonce), row.path];
    const status = await turn.readStatus(nonce);
    if (status.root !== root) throw movedOn(issuer);
    if (status.revoked === nonce) await turn.end(nonce);
    else {
      await turn.write(async (into) => {
        await addCleared(into, issuer, [...status.ancestors, ...status.siblings]);
        const rows = into.updateTable("gateway_followed").set({ is_cleared: true });
        await rows.where("issuer", "=", issuer).where("path", "=", path).execute();
      });
    }
  }
}

export async function findNonceWithin(
  db: Database,
  issuer: string,
  path: string,
): Promise<bigint | undefined> {
  // Compared as rows. Under "issuer = …", a planner with stale statistics expects few rows, and reads and sorts them all.
  const first = db
    .selectFrom("gateway_followed")
    .select("nonce")
    .where(
      sql<boolean>`(issuer, path) >= (${issuer}, ${path}) and (issuer, path) <= (${issuer}, ${`${path}2`})`,
    )
    .where("revoked_at", "is", null)
    .orderBy("issuer")
    .orderBy("path")
    .limit(1);
  const row = await first.executeTakeFirst();
  return row && BigInt(row.nonce);
}

function movedOn(issuer: string): Error {
  return statusUnavailable(issuer, "its status source answered from several states");
}
