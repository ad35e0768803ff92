import type { Address, Hex } from "viem";
import { Ledger } from "../ledger/ledger.js";

/** It changes with anything in this file, in the layout of the file's sections, or in the ledger's rows. */
export const SNAPSHOT_FORMAT = 2;

/**
 * Says what a snapshot was made of, so that anyone can make it again from the chain.
 *
 * @example
 * const hasSavedState = (header: SnapshotHeader) => header.stateHash !== undefined;
 */
export interface SnapshotHeader {
  format: number;
  /** The version of the rule book that made it, which must be that of the backend that starts from it. */
  version: number;
  chainId: number;
  /** The gate whose inputs it holds. The machine that starts from it may have another. */
  gate: Address;
  /** The application that it was taken from. */
  application: Address;
  block: number;
  /** The first of that application's inputs that it doesn't cover. */
  nextIndex: number;
  /** The stretches of history, oldest first, each with its rule book's version, its limit and its counted inputs. */
  periods: { version: 1 | 2; maxBytes: number; inputCount: number }[];
  /** The counted inputs of the version 2 periods, which is the position of an upgrade's first `replay`. */
  inputCount: number;
  /** The SHA-256 of the dApp's saved state, if it holds any. */
  stateHash?: Hex;
}

/** The order in which the ledger's tables are stored. */
export const STORED_TABLES = [
  "entries",
  "disclosures",
  "accounts",
  "voids",
  "holders",
  "people",
  "ties",
] as const;

/** The part of the ledger that is not in rows. Each field is copied by name, so a rename there changes nothing here. */
export interface StoredLedger {
  policies: {
    name: string;
    revision: number;
    validFor: number;
    onePerPerson: boolean;
    optionNames: [revision: number, names: string[]][];
    evictions: [revision: number, endsAt: number][];
    floor: number;
  }[];
  machineRules: { policy: number; requestIds: string[]; rules: string }[];
  fieldNames: readonly string[];
  signers: readonly Address[];
  revokedSigners: number[];
  floor: number;
  reserveUsed: number;
  cursors: [entries: number, accounts: number, voids: number];
}

export function toStoredLedger(ledger: Ledger): StoredLedger {
  return {
    policies: ledger.policies.all.map(({ summary, optionNames, evictions, floor }) => ({
      name: summary.name,
      revision: summary.revision,
      validFor: summary.validFor,
      onePerPerson: summary.onePerPerson ?? false,
      optionNames: optionNames.map(({ revision, names }) => [revision, names]),
      evictions: evictions.map(({ revision, endsAt }) => [revision, endsAt]),
      floor,
    })),
    machineRules: [...ledger.policies.machineRules].map(([policy, machine]) => ({
      policy: policy.number,
      requestIds: machine.requestIds.map(String),
      rules: machine.rules,
    })),
    fieldNames: ledger.fieldNames.texts,
    signers: ledger.signers.texts,
    revokedSigners: [...ledger.revokedSigners],
    floor: ledger.floor,
    reserveUsed: ledger.reserveUsed,
    cursors: [ledger.cursors.entries, ledger.cursors.accounts, ledger.cursors.voids],
  };
}

/** Gives a ledger whose tables are still empty. */
export function fromStoredLedger(stored: StoredLedger): Ledger {
  const ledger = new Ledger();
  for (const { name, revision, validFor, onePerPerson, optionNames, evictions, floor } of stored.policies) {
    const policy = ledger.policies.set(
      { name, revision, validFor, ...(onePerPerson && { onePerPerson }) },
      [],
    );
    policy.optionNames = optionNames.map(([from, names]) => ({ revision: from, names }));
    policy.evictions = evictions.map(([before, endsAt]) => ({ revision: before, endsAt }));
    policy.floor = floor;
  }
  for (const { policy, requestIds, rules } of stored.machineRules) {
    ledger.policies.setRules(ledger.policies.numbered(policy), { requestIds: requestIds.map(BigInt), rules });
  }
  for (const name of stored.fieldNames) ledger.fieldNames.open(name);
  for (const signer of stored.signers) ledger.signers.open(signer);
  for (const signer of stored.revokedSigners) ledger.revokedSigners.add(signer);
  ledger.floor = stored.floor;
  ledger.reserveUsed = stored.reserveUsed;
  [ledger.cursors.entries, ledger.cursors.accounts, ledger.cursors.voids] = stored.cursors;
  return ledger;
}
