import { type Address, zeroAddress } from "viem";
import type { Entry, Term } from "../../ledger/entries.js";
import { Ledger } from "../../ledger/ledger.js";
import type { Policy } from "../../ledger/policies.js";
import { addressKey, toWatermark } from "../../ledger/tables.js";
import { expiryOf, type ReleaseAccount, type ReleasePolicy, type ReleaseState } from "./state.js";

/** Writes a whitelist of version 1 into today's ledger, whatever that ledger's limit is. */
export function toLedger(release: ReleaseState): Ledger {
  const ledger = new Ledger();
  for (const { name, revision, validFor, onePerPerson, eviction } of release.policies.values()) {
    const policy = ledger.policies.set(
      { name, revision, validFor, ...(onePerPerson && { onePerPerson }) },
      [],
    );
    if (eviction) policy.evictions.push(eviction);
  }
  for (const [policy, rules] of release.machineRules)
    ledger.policies.setRules(policyIn(ledger, policy), rules);
  for (const signer of release.revokedSigners) {
    if (signer !== zeroAddress) ledger.revokedSigners.add(ledger.signers.open(signer));
  }
  for (const account of release.accounts.values()) writeTies(ledger, account);
  for (const policy of release.policies.values()) writeLatestAddresses(ledger, policy);
  for (const account of release.accounts.values()) writeEntries(ledger, account);
  return ledger;
}

function writeTies(ledger: Ledger, { address: user, ties, isBanned, revokedAt }: ReleaseAccount): void {
  for (const [{ policy, nullifier, since, expiresAt }, { signer }] of ties) {
    const numbers = { policy: policyIn(ledger, policy).number, signer: signerIn(ledger, signer) };
    ledger.people.note({ ...numbers, nullifier, user, expiresAt, at: since });
  }
  const bans = [...ties.values()].map((tie) => tie.isBanned);
  for (const [at, tie] of ledger.people.tiesOf(user).entries())
    ledger.people.setBanned(tie, bans[at] === true);

  if (revokedAt === undefined) return;
  const { accounts } = ledger.tables;
  const row = accounts.open(addressKey(user));
  accounts.set(row, "isBanned", Number(isBanned));
  accounts.set(row, "revokedAt", toWatermark(revokedAt));
}

/** Ties were noted address by address, so each person's latest one is noted again. */
function writeLatestAddresses(ledger: Ledger, policy: ReleasePolicy): void {
  const { number } = policyIn(ledger, policy);
  for (const person of policy.people.values()) {
    const { account, nullifier, since, expiresAt } = person;
    const signer = signerIn(ledger, account.ties.get(person)?.signer ?? zeroAddress);
    ledger.people.note({ policy: number, nullifier, user: account.address, expiresAt, signer, at: since });
  }
}

function writeEntries(ledger: Ledger, { address, standings }: ReleaseAccount): void {
  for (const [policy, { admission, lastProvedAt, revokedAt }] of standings) {
    const { number } = policyIn(ledger, policy);
    const key = addressKey(address, number);
    const entry: Entry = { lastProvedAt, revokedAt, latest: admission && "proof" };
    if (typeof admission !== "object") ledger.entries.write(key, entry);
    else if (!admission.proof) {
      ledger.entries.write(key, { ...entry, latest: "grant", grant: toTerm(policy, admission) });
    } else {
      const { provedAt, userId, nullifier, disclosed } = admission.proof;
      const signer = signerIn(ledger, admission.proof.signer);
      const proof = { ...toTerm(policy, admission), provedAt, signer, isCapped: false, inheritedProvedAt: 0 };
      // In version 1 a revoked signer ended the whole admission, with the grant that it had inherited from.
      const grant = ledger.revokedSigners.has(signer) ? undefined : admission.grant;
      const facts = { userId, person: ledger.people.find(number, nullifier), options: 0, disclosed };
      ledger.entries.write(key, { ...entry, proof, grant: grant && toTerm(policy, grant) }, facts);
    }
  }
}

/** Version 1's evictions spared what a renewal had inherited, so an expiry that outlived one becomes the term's own. */
function toTerm({ eviction }: ReleasePolicy, term: Term): Term {
  const { revision, expiresAt, inherited } = term;
  const hasOutlivedEviction = eviction?.revision === revision;
  return hasOutlivedEviction
    ? { revision, expiresAt: expiryOf(term), inherited: 0 }
    : { revision, expiresAt, inherited };
}

function policyIn(ledger: Ledger, { name }: ReleasePolicy): Policy {
  const policy = ledger.policies.named(name);
  if (!policy) throw new RangeError(`The policy "${name}" has not been written.`);
  return policy;
}

function signerIn(ledger: Ledger, signer: Address): number {
  return signer === zeroAddress ? 0 : ledger.signers.open(signer);
}
