import { type BlockRange, scanLogs } from "@veilgate/protocol/internal/chain";
import type { Client } from "viem";
import { getBlockNumber } from "viem/actions";

/** This covers finality on a fast chain. What is older has reached the whitelist. */
const LOOK_BACK = 10_000n;
/** The least range that RPCs allow. These blocks are read every time, since they may have been replaced. */
const NEWEST = 10n;
/** A node that lags leaves out its last blocks with no error, so the cursor stays behind. */
const LAG = 5n;
/** A longer search is spread over several polls. */
const MAX_CALLS = 20;

export interface LogSearch<Log> {
  /** Those of the newest range that has any. */
  logs: Log[];
  /** For the next search. */
  cursor: bigint;
  isBehind: boolean;
}

/** Finds the latest logs. Given the `cursor` of the last search, it leaves out no recent block since then. */
export async function findLatestLogs<Log>(
  chain: Client,
  read: (range: BlockRange) => Promise<Log[]>,
  cursor?: bigint,
  lookBack = LOOK_BACK,
): Promise<LogSearch<Log>> {
  const head = await getBlockNumber(chain, { cacheTime: 0 });
  const startOf = (blocks: bigint): bigint => (head >= blocks ? head - blocks + 1n : 0n);
  const caughtUp = { cursor: head - LAG, isBehind: false };
  const newest = { fromBlock: startOf(cursor === undefined ? lookBack : NEWEST), toBlock: head };
  let calls = 0;
  for await (const { found } of scanLogs(chain, { ...newest, newestFirst: true }, read)) {
    if (found.length > 0) return { logs: found, ...caughtUp };
    if (++calls === MAX_CALLS) break;
  }
  if (cursor === undefined) return { logs: [], ...caughtUp };

  const gap = {
    fromBlock: cursor < startOf(lookBack) ? startOf(lookBack) : cursor + 1n,
    toBlock: newest.fromBlock - 1n,
  };
  let [logs, reached]: [Log[], bigint] = [[], gap.fromBlock - 1n];
  try {
    for await (const { found, toBlock } of scanLogs(chain, gap, read)) {
      [logs, reached] = [found.length > 0 ? found : logs, toBlock];
      if (calls++ >= MAX_CALLS) break;
    }
  } catch (error) {
    // A node that limits its callers must not undo the progress.
    if (reached < gap.fromBlock) throw error;
  }
  return reached < gap.toBlock ? { logs, cursor: reached, isBehind: true } : { logs, ...caughtUp };
}
