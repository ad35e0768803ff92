import type { TransactionRow } from "../tables.js";
import { fillGaps, pushTransaction } from "./push-transaction.js";
import { type Market, type Relaying, readMarket } from "./relaying.js";
import { listTransactions } from "./transaction-store.js";

/** Decides when this replica looks at each transaction, since every look costs calls to the RPC. */
export interface Follower {
  /** Looks at the transactions that are due. Gives whether any is open, or newly mined, so that the balance may have changed. */
  followAll(): Promise<boolean>;
  /** Looks at one now, unless the last look began within `maxAgeMs`. */
  follow(id: string, maxAgeMs: number): Promise<void>;
}

const SHORTEST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = { open: 10_000, mined: 60_000, replaced: Infinity };
/** The pause between looks is this share of a transaction's age. */
const PAUSE_SHARE = 0.2;

export function createFollower(relaying: Relaying): Follower {
  const looks = new Map<string, { firstAt: number; lastAt: number; done: Promise<unknown> }>();

  function look(row: TransactionRow, all: TransactionRow[], market: () => Promise<Market>): Promise<void> {
    const isFirst = row === all.find(({ sender, status }) => sender === row.sender && status === "open");
    const run = async (): Promise<void> => {
      let isUnmined = false;
      const noting = (): Promise<Market> => {
        isUnmined = true;
        return market();
      };
      await pushTransaction(relaying, row, { isFirst, market: noting });
      if (isFirst && isUnmined) await fillGaps(relaying, row, await market());
    };
    const [done, lastAt] = [run(), performance.now()];
    looks.set(row.id, {
      firstAt: looks.get(row.id)?.firstAt ?? lastAt,
      lastAt,
      done: done.catch(() => undefined),
    });
    return done;
  }

  /** The looks of one moment share a reading of the market. */
  let recent: { at: number; market: Promise<Market> } | undefined;
  function readSharedMarket(): Promise<Market> {
    if (!recent || performance.now() - recent.at > SHORTEST_PAUSE_MS)
      recent = { at: performance.now(), market: readMarket(relaying) };
    return recent.market;
  }

  function isDue({ id, status }: TransactionRow): boolean {
    const last = looks.get(id);
    if (status === "replaced" || !last) return status !== "replaced";
    const pauseMs = Math.min(LONGEST_PAUSE_MS[status], (last.lastAt - last.firstAt) * PAUSE_SHARE);
    return performance.now() - last.lastAt >= Math.max(SHORTEST_PAUSE_MS, pauseMs);
  }

  return {
    async followAll(): Promise<boolean> {
      const all = await listTransactions(relaying);
      const ids = new Set(all.map(({ id }) => id));
      for (const id of looks.keys()) if (!ids.has(id)) looks.delete(id);
      const isBusy = all.some(
        ({ id, status }) => status === "open" || (status === "mined" && !looks.has(id)),
      );
      for (const row of all) if (isDue(row)) await look(row, all, readSharedMarket);
      return isBusy;
    },
    async follow(id, maxAgeMs): Promise<void> {
      const last = looks.get(id);
      await last?.done;
      if (last && performance.now() - last.lastAt < maxAgeMs) return;
      const all = await listTransactions(relaying);
      const row = all.find((each) => each.id === id);
      if (maxAgeMs === 0) recent = undefined;
      if (row && row.status !== "replaced") await look(row, all, readSharedMarket);
    },
  };
}
