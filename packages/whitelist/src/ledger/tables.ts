import type { Address } from "viem";
import { countKey, RowTable } from "./row-table.js";

const [ADDRESS, NUMBER, WORD] = [20, 4, 32];

/**
 * The ledger's rows. A snapshot stores them as they are, so a change to a key, or to the order or kind of a field,
 * needs a new snapshot format. Names are not stored. A watermark is kept as its time plus 1, so that 0 is none.
 */
export function createTables() {
  return {
    /** By address and policy. A revision of 0 means that there is no proof, or no grant. */
    entries: new RowTable(ADDRESS + NUMBER, {
      flags: "byte",
      lastProvedAt: "time",
      revokedAt: "time",
      proofRevision: "count",
      proofExpiresAt: "time",
      proofInherited: "time",
      inheritedProvedAt: "time",
      provedAt: "time",
      signer: "count",
      grantRevision: "count",
      grantExpiresAt: "time",
      grantInherited: "time",
      person: "count",
      options: "short",
      disclosures: "short",
      userId: "word",
    }),
    /** By address, policy and position. */
    disclosures: new RowTable(ADDRESS + NUMBER + NUMBER, { field: "count", value: "word" }),
    /** By address: what covers it under every policy. */
    accounts: new RowTable(ADDRESS, { isBanned: "byte", revokedAt: "time" }),
    /** By address, policy and signer. */
    voids: new RowTable(ADDRESS + NUMBER + NUMBER, { provedAt: "time" }),
    /** By address, for those that a nullifier has proved for. No row of these last three tables is ever removed. */
    holders: new RowTable(ADDRESS, { newestTie: "count" }),
    /** By policy and nullifier. */
    people: new RowTable(NUMBER + WORD, {
      holder: "count",
      since: "time",
      expiresAt: "time",
      ties: "count",
      bans: "count",
    }),
    /** By holder and person. Each holder's ties make a list, newest first. */
    ties: new RowTable(NUMBER + NUMBER, { signer: "count", older: "count", isBanned: "byte" }),
  };
}

export type Tables = ReturnType<typeof createTables>;

/** The key of an address, and of the numbers that follow it. */
export function addressKey(user: Address, ...numbers: number[]): string {
  return user.slice(2) + countKey(...numbers);
}

/** The address, in lower case, and the first two numbers of an `addressKey`. A missing number is 0. */
export function splitKey(key: string): [Address, number, number] {
  const numberAt = (at: number): number => Number(`0x0${key.slice(2 * at, 2 * (at + NUMBER))}`);
  return [`0x${key.slice(0, 2 * ADDRESS)}`, numberAt(ADDRESS), numberAt(ADDRESS + NUMBER)];
}

export function toWatermark(time: number | undefined): number {
  return time === undefined ? 0 : time + 1;
}

export function fromWatermark(watermark: number): number | undefined {
  return watermark === 0 ? undefined : watermark - 1;
}
