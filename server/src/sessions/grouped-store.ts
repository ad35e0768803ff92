import { groupCalls, type Outbox, RUN_ALONE, type WebhookEvent } from "@veilgate/service";
import type { Database, SessionRow, Tables } from "../tables.js";
import {
  type IfLocked,
  insertSessions,
  type Note,
  noteSessions,
  type Spending,
  selectSessions,
  spendSessions,
} from "./statements.js";

export interface Answered extends Spending {
  event: WebhookEvent | undefined;
  /** Runs in the transaction that spends the session, if it does. Such a session joins no group. */
  alongside: ((transaction: Database) => Promise<void>) | undefined;
}

/** The sessions' table. Concurrent calls of one kind share a statement, and each returns only after its commit. */
export interface SessionStore {
  /** Each takes a UUID. */
  read: Record<"id" | "thread", (uuid: string) => Promise<SessionRow | undefined>>;
  insert(row: SessionRow): Promise<void>;
  /** Changes a session unless it is spent, and gives whether it did. */
  note(note: Note): Promise<boolean>;
  /** Spends a session, with its token and its webhook, and gives whether it did. Of calls that race, one does. */
  spend(answered: Answered): Promise<boolean>;
}

export function createSessionStore(db: Database, outbox: Pick<Outbox<Tables>, "publish">): SessionStore {
  const readBy = (column: "id" | "thread"): SessionStore["read"]["id"] =>
    groupCalls({
      together: (uuids: readonly string[]) => selectSessions(db, column, uuids),
      alone: async (uuid) => (await selectSessions(db, column, [uuid]))[0],
    });

  async function spendAll(answers: readonly Answered[], ifLocked: IfLocked): Promise<Answered[]> {
    let spent: Answered[] = [];
    const spend = async (into: Database): Promise<WebhookEvent[]> => {
      if (!into.isTransaction && answers.some(({ alongside }) => alongside))
        return into.transaction().execute(spend);
      spent = await spendSessions(into, answers, ifLocked);
      for (const { alongside } of spent) await alongside?.(into);
      return spent.flatMap(({ event }) => event ?? []);
    };
    await (answers.some(({ event }) => event) ? outbox.publish(spend) : spend(db));
    return spent;
  }
  const spendInGroup = groupChanges(spendAll);

  return {
    read: { id: readBy("id"), thread: readBy("thread") },
    insert: groupCalls<SessionRow, void>({
      together: (rows) => insertSessions(db, rows).then(() => rows.map(() => undefined)),
      alone: (row) => insertSessions(db, [row]),
    }),
    note: groupChanges((notes: readonly Note[], ifLocked) => noteSessions(db, notes, ifLocked)),
    spend: async (answered) =>
      answered.alongside ? (await spendAll([answered], "wait")).length > 0 : spendInGroup(answered),
  };
}

/**
 * A group waits for no lock, so replicas can't deadlock. A change that it did not store may have met a lock, a spent
 * session or another change to its session. It finds out which by running alone.
 */
function groupChanges<Change>(
  store: (changes: readonly Change[], ifLocked: IfLocked) => Promise<Change[]>,
): (change: Change) => Promise<boolean> {
  return groupCalls<Change, boolean>({
    async together(changes) {
      const stored = new Set(await store(changes, "skip"));
      return changes.map((change) => stored.delete(change) || RUN_ALONE);
    },
    alone: async (change) => (await store([change], "wait")).length > 0,
  });
}
