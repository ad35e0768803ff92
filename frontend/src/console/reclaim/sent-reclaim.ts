import type { SentTransaction } from "@veilgate/protocol";
import type { Hash } from "viem";

/** This browser's last transaction that reclaims one deposit. */
export interface SentReclaim {
  hash: Hash;
  /** In milliseconds. */
  sentAt: number;
  record?: SentTransaction | undefined;
}

export interface SentReclaimStore {
  get(): SentReclaim | undefined;
  set(sent: SentReclaim): void;
}

/** Outlives a reload, and is shared by tabs. Where storage is blocked, it lasts as long as the page. */
export function storeSentReclaim(depositHash: Hash): SentReclaimStore {
  const key = `veilgate.reclaim/${depositHash}`;
  let unstored: SentReclaim | undefined;
  return {
    get() {
      try {
        return unstored ?? JSON.parse(localStorage.getItem(key) ?? "null") ?? undefined;
      } catch {
        return undefined;
      }
    },
    set(sent) {
      try {
        localStorage.setItem(key, JSON.stringify(sent));
        unstored = undefined;
      } catch {
        unstored = sent;
      }
    },
  };
}
