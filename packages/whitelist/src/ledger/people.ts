import type { Address } from "viem";
import { countKey, wordKey } from "./row-table.js";
import { addressKey, type Tables } from "./tables.js";

/** Whom a nullifier stands for under one policy. Their watermarks are those of their latest address. */
export interface Person {
  policy: number;
  nullifier: bigint;
  /** Their latest address, in lower case. */
  address: Address;
  /** The time of the input that first admitted them. A proof's own date is the prover's word, so it isn't used. */
  since: number;
  /** When their own latest proof runs out. Another's proof for that address does not keep them there. */
  expiresAt: number;
  /** How many addresses they have proved for. */
  addressCount: number;
  /** Whether any address of theirs is banned. */
  isBanned: boolean;
}

/** Records that a nullifier was used for an address. It outlives the admission, so that a ban can follow the person. */
export interface NullifierTie {
  row: number;
  person: number;
  /** Who vouched for their latest proof there. */
  signer: number;
}

/** The nullifiers of a ledger, and the addresses that each has proved for. A person is given by their row. */
export class People {
  readonly #holders: Tables["holders"];
  readonly #people: Tables["people"];
  readonly #ties: Tables["ties"];

  constructor({ holders, people, ties }: Tables) {
    this.#holders = holders;
    this.#people = people;
    this.#ties = ties;
  }

  /** 0 for a nullifier that has not been seen. */
  find(policy: number, nullifier: bigint): number {
    return this.#people.find(countKey(policy) + wordKey(nullifier));
  }

  read(person: number): Person {
    const key = this.#people.keyOf(person);
    return {
      policy: Number.parseInt(key.slice(0, 8), 16),
      nullifier: BigInt(`0x${key.slice(8)}`),
      address: `0x${this.#holders.keyOf(this.#people.get(person, "holder"))}`,
      since: this.#people.get(person, "since"),
      expiresAt: this.#people.get(person, "expiresAt"),
      addressCount: this.#people.get(person, "ties"),
      isBanned: this.#people.get(person, "bans") > 0,
    };
  }

  sinceOf(person: number): number {
    return this.#people.get(person, "since");
  }

  isTied(user: Address, person: number): boolean {
    return this.#ties.find(countKey(this.#holders.find(addressKey(user)), person)) !== 0;
  }

  /** Notes a person's proof for an address, and gives their row. */
  note(proof: {
    policy: number;
    nullifier: bigint;
    user: Address;
    expiresAt: number;
    signer: number;
    at: number;
  }): number {
    const holder = this.#holders.open(addressKey(proof.user));
    const personCount = this.#people.size;
    const person = this.#people.open(countKey(proof.policy) + wordKey(proof.nullifier));
    if (person > personCount) this.#people.set(person, "since", proof.at);
    this.#people.set(person, "holder", holder);
    this.#people.set(person, "expiresAt", proof.expiresAt);
    const tieCount = this.#ties.size;
    const tie = this.#ties.open(countKey(holder, person));
    this.#ties.set(tie, "signer", proof.signer);
    if (tie > tieCount) {
      this.#ties.set(tie, "older", this.#holders.get(holder, "newestTie"));
      this.#holders.set(holder, "newestTie", tie);
      this.#people.set(person, "ties", this.#people.get(person, "ties") + 1);
    }
    return person;
  }

  /** Oldest first. */
  tiesOf(user: Address): NullifierTie[] {
    const ties: NullifierTie[] = [];
    const newest = this.#holders.get(this.#holders.find(addressKey(user)), "newestTie");
    for (let row = newest; row !== 0; row = this.#ties.get(row, "older")) {
      const person = Number.parseInt(this.#ties.keyOf(row).slice(8), 16);
      ties.push({ row, person, signer: this.#ties.get(row, "signer") });
    }
    return ties.reverse();
  }

  /** The first address of each of these people that a trusted signer, or none, vouched for. It may read every tie. */
  firstAddressesOf(people: ReadonlySet<number>, isTrusted: (signer: number) => boolean): Address[] {
    const [left, addresses] = [new Set(people), [] as Address[]];
    for (let row = 1; row <= this.#ties.size && left.size > 0; row++) {
      const key = this.#ties.keyOf(row);
      if (isTrusted(this.#ties.get(row, "signer")) && left.delete(Number.parseInt(key.slice(8), 16)))
        addresses.push(`0x${this.#holders.keyOf(Number.parseInt(key.slice(0, 8), 16))}`);
    }
    return addresses;
  }

  /** A person is banned while any tie of theirs is. */
  setBanned({ row, person }: NullifierTie, banned: boolean): void {
    const change = Number(banned) - this.#ties.get(row, "isBanned");
    this.#ties.set(row, "isBanned", Number(banned));
    this.#people.set(person, "bans", this.#people.get(person, "bans") + change);
  }
}
