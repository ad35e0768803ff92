import type { MachineQuery } from "@veilgate/protocol";
import { didToId, type QueryHashes } from "@veilgate/protocol/internal/iden3";
import { freezeQuery } from "@veilgate/protocol/internal/policy";

const DAY = 86_400;

/** A query, with what is costly to work out for each proof. */
export interface AskedQuery extends MachineQuery {
  /** Undefined for anyone. */
  issuerIds: bigint[] | undefined;
  /** Whether a proof's query hash is this query's. `$minAge` may have the cut-off of `now`'s day, or of the day before. */
  hasHash(hash: bigint, now: number): boolean;
}

export function prepareQuery(query: MachineQuery, verifierDid: string, hashes: QueryHashes): AskedQuery {
  const hashAt = (time: number): bigint => hashes.hashOnChainQuery(freezeQuery(query, time), verifierDid);
  const fixed = query.conditions.some(({ operator }) => operator === "$minAge") ? undefined : hashAt(0);
  const byDay = new Map<number, bigint>();

  function hashOn(day: number): bigint {
    const hash = byDay.get(day) ?? hashAt(day * DAY);
    for (const earlier of byDay.keys()) if (earlier < day - 1) byDay.delete(earlier);
    byDay.set(day, hash);
    return hash;
  }

  return {
    ...query,
    issuerIds: query.allowedIssuers.includes("*") ? undefined : query.allowedIssuers.map(didToId),
    hasHash(hash, now) {
      const today = Math.floor(now / DAY);
      return fixed === undefined ? hash === hashOn(today) || hash === hashOn(today - 1) : hash === fixed;
    },
  };
}
