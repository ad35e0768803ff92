import { countKey, RowTable, wordKey } from "./row-table.js";

/** That a person proved for an account. It outlives the admission, so that a ban can follow them. */
export interface Tie {
  row: number;
  person: number;
  /** Who vouched for their latest proof there. */
  signer: number;
}

/** The nullifiers of a ledger, and the accounts that each has proved for. All arguments are its row numbers. */
export class People {
  /** By policy and nullifier. */
  readonly #people = new RowTable(4 + 32, { account: "count", expiresAt: "number", bans: "count" });
  /** By account and person. Each account's ties make a list, newest first. */
  readonly #ties = new RowTable(4 + 4, { signer: "count", older: "count", isBanned: "byte" });

  get bytes(): number {
    return this.#people.bytes + this.#ties.bytes;
  }

  find(policy: number, nullifier: string): number {
    return this.#people.find(countKey(policy) + wordKey(nullifier));
  }

  isTied(account: number, person: number): boolean {
    return this.#ties.find(countKey(account, person)) !== 0;
  }

  identify(person: number): { policy: number; nullifier: string } {
    const key = this.#people.keyOf(person);
    return {
      policy: Number.parseInt(key.slice(0, 8), 16),
      nullifier: BigInt(`0x${key.slice(8)}`).toString(),
    };
  }

  read(person: number): { account: number; expiresAt: number; banned: boolean } {
    const get = (field: "account" | "expiresAt" | "bans"): number => this.#people.get(person, field);
    return { account: get("account"), expiresAt: get("expiresAt"), banned: get("bans") > 0 };
  }

  /** Notes a proof. `newestTie` is the head of the account's list, which it gives back as it now is. */
  note(
    { policy, nullifier }: { policy: number; nullifier: string },
    {
      account,
      expiresAt,
      signer,
      newestTie,
    }: Record<"account" | "expiresAt" | "signer" | "newestTie", number>,
  ): { person: number; newestTie: number } {
    const person = this.#people.open(countKey(policy) + wordKey(nullifier));
    this.#people.set(person, "account", account);
    this.#people.set(person, "expiresAt", expiresAt);
    const isNew = !this.isTied(account, person);
    const tie = this.#ties.open(countKey(account, person));
    this.#ties.set(tie, "signer", signer);
    if (isNew) this.#ties.set(tie, "older", newestTie);
    return { person, newestTie: isNew ? tie : newestTie };
  }

  /** Oldest first. */
  tiesFrom(newestTie: number): Tie[] {
    const ties: Tie[] = [];
    for (let row = newestTie; row !== 0; row = this.#ties.get(row, "older")) {
      const person = Number.parseInt(this.#ties.keyOf(row).slice(8), 16);
      ties.push({ row, person, signer: this.#ties.get(row, "signer") });
    }
    return ties.reverse();
  }

  /** A person is banned while any tie of theirs is. */
  setBanned({ row, person }: Tie, banned: boolean): void {
    const change = Number(banned) - this.#ties.get(row, "isBanned");
    this.#ties.set(row, "isBanned", Number(banned));
    this.#people.set(person, "bans", this.#people.get(person, "bans") + change);
  }
}
