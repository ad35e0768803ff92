import type { Numbering } from "./numbering.js";
import { countKey } from "./row-table.js";
import { fromWatermark, type Tables, toWatermark } from "./tables.js";

/** How long a proof or a grant admits, before any eviction. */
export interface Term {
  revision: number;
  expiresAt: number;
  /** The expiry that it took over from earlier revisions, or 0. It is kept apart so that an eviction can end it. */
  inherited: number;
}

export interface ProofTerm extends Term {
  provedAt: number;
  /** The number of the key that vouched for it, or 0. */
  signer: number;
  /** Whether its attestation had an `expiresAt`. */
  isCapped: boolean;
  /** The time of the pass that `inherited` came from, so that voiding that pass can end it. 0 if it was no pass. */
  inheritedProvedAt: number;
}

/**
 * All that is kept of an address under one policy. A proof and a grant are kept side by side, so that ending a pass
 * leaves the owner's grant. The two watermarks outlive both.
 */
export interface Entry {
  proof?: ProofTerm | undefined;
  grant?: Term | undefined;
  /** Which of the two admitted last. Absent if the address was never admitted. */
  latest?: "proof" | "grant" | undefined;
  lastProvedAt?: number | undefined;
  revokedAt?: number | undefined;
}

/** What the latest proof said. Most rules need none of it, so it is read apart. */
export interface ProofFacts {
  userId: bigint;
  /** The row of its nullifier, or 0. */
  person: number;
  options: number;
  disclosed: readonly { field: string; value: bigint }[];
}

const Flag = { proofIsLatest: 1, grantIsLatest: 2, isCapped: 4 } as const;
const NO_FACTS: ProofFacts = { userId: 0n, person: 0, options: 0, disclosed: [] };

/** Reads and writes entries as rows. A key is the `addressKey` of an address and a policy. */
export class Entries {
  readonly #rows: Tables["entries"];
  readonly #disclosures: Tables["disclosures"];
  readonly #fieldNames: Numbering;

  constructor({ entries, disclosures }: Tables, fieldNames: Numbering) {
    this.#rows = entries;
    this.#disclosures = disclosures;
    this.#fieldNames = fieldNames;
  }

  /** Row 0 reads as an empty entry. */
  read(row: number): Entry {
    if (row === 0) return {};
    const get = this.#rows.get.bind(this.#rows, row);
    const flags = get("flags");
    const entry: Entry = {
      lastProvedAt: fromWatermark(get("lastProvedAt")),
      revokedAt: fromWatermark(get("revokedAt")),
    };
    if (flags & Flag.proofIsLatest) entry.latest = "proof";
    if (flags & Flag.grantIsLatest) entry.latest = "grant";
    if (get("proofRevision") !== 0) {
      entry.proof = {
        revision: get("proofRevision"),
        expiresAt: get("proofExpiresAt"),
        inherited: get("proofInherited"),
        inheritedProvedAt: get("inheritedProvedAt"),
        provedAt: get("provedAt"),
        signer: get("signer"),
        isCapped: (flags & Flag.isCapped) !== 0,
      };
    }
    if (get("grantRevision") !== 0) {
      entry.grant = {
        revision: get("grantRevision"),
        expiresAt: get("grantExpiresAt"),
        inherited: get("grantInherited"),
      };
    }
    return entry;
  }

  /** The row of the person who made the latest proof, or 0. */
  personOf(row: number): number {
    return this.#rows.get(row, "person");
  }

  readFacts(key: string): ProofFacts {
    const row = this.#rows.find(key);
    if (row === 0) return NO_FACTS;
    const disclosed = Array.from({ length: this.#rows.get(row, "disclosures") }, (_, position) => {
      const at = this.#disclosures.find(key + countKey(position));
      const field = this.#fieldNames.textOf(this.#disclosures.get(at, "field")) ?? "";
      return { field, value: this.#disclosures.getWord(at, "value") };
    });
    const [person, options] = [this.#rows.get(row, "person"), this.#rows.get(row, "options")];
    return { userId: this.#rows.getWord(row, "userId"), person, options, disclosed };
  }

  /** Without `facts`, those that the row has stay for as long as it has a proof. */
  write(key: string, { proof, grant, latest, lastProvedAt, revokedAt }: Entry, facts?: ProofFacts): void {
    const row = this.#rows.open(key);
    const set = this.#rows.set.bind(this.#rows, row);
    set("flags", (latest ? Flag[`${latest}IsLatest`] : 0) | (proof?.isCapped ? Flag.isCapped : 0));
    set("lastProvedAt", toWatermark(lastProvedAt));
    set("revokedAt", toWatermark(revokedAt));
    set("proofRevision", proof?.revision ?? 0);
    set("proofExpiresAt", proof?.expiresAt ?? 0);
    set("proofInherited", proof?.inherited ?? 0);
    set("inheritedProvedAt", proof?.inheritedProvedAt ?? 0);
    set("provedAt", proof?.provedAt ?? 0);
    set("signer", proof?.signer ?? 0);
    set("grantRevision", grant?.revision ?? 0);
    set("grantExpiresAt", grant?.expiresAt ?? 0);
    set("grantInherited", grant?.inherited ?? 0);
    if (!proof) this.#writeFacts(key, row, NO_FACTS);
    else if (facts) this.#writeFacts(key, row, facts);
  }

  remove(row: number): void {
    this.#writeFacts(this.#rows.keyOf(row), row, NO_FACTS);
    this.#rows.remove(row);
  }

  #writeFacts(key: string, row: number, { userId, person, options, disclosed }: ProofFacts): void {
    for (let position = this.#rows.get(row, "disclosures") - 1; position >= disclosed.length; position--) {
      this.#disclosures.remove(this.#disclosures.find(key + countKey(position)));
    }
    for (const [position, { field, value }] of disclosed.entries()) {
      const at = this.#disclosures.open(key + countKey(position));
      this.#disclosures.set(at, "field", this.#fieldNames.open(field));
      this.#disclosures.setWord(at, "value", value);
    }
    this.#rows.set(row, "disclosures", disclosed.length);
    this.#rows.set(row, "person", person);
    this.#rows.set(row, "options", options);
    this.#rows.setWord(row, "userId", userId);
  }
}
