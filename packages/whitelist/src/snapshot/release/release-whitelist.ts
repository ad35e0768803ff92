import { type Address, type Hex, zeroAddress } from "viem";
import type { MachineRules } from "../../ledger/policies.js";
import { isRefusal } from "../../refusal.js";
import type { Examiners } from "../../rules/judge.js";
import { decodeReleaseCall, type ReleaseArgs, type ReleaseCall } from "./inputs.js";
import {
  expiryOf,
  type ReleaseAccount,
  type ReleaseAdmission,
  type ReleasePolicy,
  type ReleaseProof,
  type ReleaseStanding,
  type ReleaseState,
} from "./state.js";

const CLOCK_MARGIN = 300;
/** What version 1 counted for each kind of row. They decide the input at which it found itself full. */
const ROW_BYTES = { account: 49, standing: 105, person: 68, tie: 33, disclosure: 60 };

/**
 * The rule book of version 1, faults included, since a migration must find the whitelist that its backend had.
 * It shares no rule with today's, so that those can change. A refused input changes nothing.
 */
export class ReleaseWhitelist implements ReleaseState {
  readonly policies = new Map<string, ReleasePolicy>();
  readonly machineRules = new Map<ReleasePolicy, MachineRules>();
  readonly accounts = new Map<Address, ReleaseAccount>();
  readonly revokedSigners = new Set<Address>();
  maxBytes = 0;
  #bytes = 0;
  readonly #examinerOf: Examiners;
  readonly #chainId: number;

  constructor(examinerOf: Examiners, chainId: number) {
    this.#examinerOf = examinerOf;
    this.#chainId = chainId;
  }

  /** Gives undefined for what is not one of its inputs, and otherwise the code of an examiner's refusal, if any. */
  take(payload: Hex, now: number): string[] | undefined {
    const call = decodeReleaseCall(payload);
    if (!call) return undefined;
    if (isRefusal(call)) return [];
    if (call.functionName === "prove") return this.#prove(call.args, now);
    this.#apply(call, now);
    return [];
  }

  #apply({ functionName, args }: Exclude<ReleaseCall, { functionName: "prove" }>, now: number): void {
    const policy = typeof args[0] === "string" ? this.policies.get(args[0]) : undefined;
    switch (functionName) {
      case "setPolicy":
      case "setOnePerPersonPolicy":
        this.#setPolicy(args, functionName === "setOnePerPersonPolicy");
        break;
      case "setRules":
        if (policy?.revision === args[1])
          this.machineRules.set(policy, { requestIds: args[2], rules: args[3] });
        break;
      case "evict":
        if (policy) policy.eviction = { revision: policy.revision, endsAt: now };
        break;
      case "attest":
        this.#judge(args[0], now)?.();
        break;
      case "addToWhiteList":
        this.#grant([...this.policies.values()], args[0], now);
        break;
      case "grant":
        if (policy) this.#grant([policy], args[1], now);
        break;
      case "revoke":
        if (policy && this.#hasRoomFor(policy, args[1])) this.#revoke(policy, args[1], now);
        break;
      case "revokeSigner":
        this.revokedSigners.add(args[0]);
        break;
      default:
        if (this.#isFull() && !this.accounts.has(args[0])) break;
        if (functionName !== "unban") this.#revokeAll(args[0], now);
        if (functionName !== "revokeAll") this.#setBanned(args[0], functionName === "ban", now);
    }
  }

  #setPolicy([name, revision, validFor]: ReleaseArgs<"setPolicy">, onePerPerson: boolean): void {
    const known = this.policies.get(name);
    if (name === "" || validFor === 0 || revision <= (known?.revision ?? 0)) return;
    const policy = Object.assign(known ?? { name, people: new Map() }, { revision, validFor, onePerPerson });
    this.policies.set(name, policy);
    this.machineRules.delete(policy);
  }

  #prove([user, proofs]: ReleaseArgs<"prove">, now: number): string[] {
    const [first] = proofs;
    const asked =
      first && [...this.machineRules].findLast(([, { requestIds }]) => requestIds.includes(first.requestId));
    if (!asked) return [];
    const [{ name, revision }, rules] = asked;
    const claims = this.#examinerOf(rules)({ user, proofs, now, chainId: this.#chainId });
    if ("code" in claims) return [claims.code];
    const admit = this.#judge({ ...claims, user, policy: name, revision, signer: zeroAddress }, now);
    if (admit && !claims.confirm()) admit();
    return [];
  }

  /** Gives the function that admits, unless the attestation is refused. */
  #judge(attestation: ReleaseArgs<"attest">[0], now: number): (() => void) | undefined {
    const { user, userId, nullifier, signer, disclosed } = attestation;
    const [policy, account] = [this.policies.get(attestation.policy), this.accounts.get(user)];
    if (account?.isBanned || policy?.revision !== attestation.revision) return undefined;
    const provedAt = Number(attestation.provedAt);
    const expiresAt = provedAt + policy.validFor;
    const isRefused =
      new Set(disclosed.map(({ field }) => field)).size < disclosed.length ||
      this.revokedSigners.has(signer) ||
      now >= expiresAt ||
      provedAt > now + CLOCK_MARGIN ||
      this.#isSpent(policy, account, provedAt) ||
      (policy.onePerPerson && !this.#mayProveAt(policy, user, nullifier, provedAt, now));
    if (isRefused) return undefined;

    const [standing, person] = [account?.standings.get(policy), policy.people.get(nullifier)];
    const needsNoRow =
      standing &&
      disclosed.length <= standing.disclosureRows &&
      (nullifier === 0n || (person && account?.ties.has(person)));
    if (this.#isFull() && !needsNoRow) return undefined;
    return () =>
      this.#admit(policy, user, now, expiresAt, { provedAt, userId, nullifier, signer, disclosed });
  }

  #isSpent(policy: ReleasePolicy, account: ReleaseAccount | undefined, provedAt: number): boolean {
    const standing = account?.standings.get(policy);
    const revocations = [account?.revokedAt, standing?.revokedAt];
    if (revocations.some((at) => at !== undefined && provedAt <= at + CLOCK_MARGIN)) return true;
    return provedAt <= (standing?.lastProvedAt ?? -1) && !this.#hasRevokedSigner(standing);
  }

  #mayProveAt(
    policy: ReleasePolicy,
    user: Address,
    nullifier: bigint,
    provedAt: number,
    now: number,
  ): boolean {
    const person = policy.people.get(nullifier);
    if (nullifier === 0n || person?.bans) return false;
    if (!person || person.account.address === user) return true;
    const there = this.#heldBy(policy, person.account);
    if (there && now < expiryOf(there) && now < person.expiresAt) return false;
    return !this.#isSpent(policy, person.account, provedAt);
  }

  #hasRevokedSigner(standing: ReleaseStanding | undefined): boolean {
    const signer = typeof standing?.admission === "object" && standing.admission.proof?.signer;
    return !!signer && signer !== zeroAddress && this.revokedSigners.has(signer);
  }

  /** An address's admission, expired or not, unless something has ended it. */
  #heldBy(policy: ReleasePolicy, account: ReleaseAccount): ReleaseAdmission | undefined {
    const standing = account.standings.get(policy);
    if (typeof standing?.admission !== "object" || this.#hasRevokedSigner(standing)) return undefined;
    return standing.admission.revision < (policy.eviction?.revision ?? 0) ? undefined : standing.admission;
  }

  #grant(policies: ReleasePolicy[], user: Address, now: number): void {
    if (this.accounts.get(user)?.isBanned || !policies.every((each) => this.#hasRoomFor(each, user))) return;
    for (const policy of policies) this.#admit(policy, user, now, now + policy.validFor);
  }

  #admit(policy: ReleasePolicy, user: Address, now: number, expiresAt: number, proof?: ReleaseProof): void {
    const [account, standing] = [this.#openAccount(user), this.#openStanding(policy, user)];
    const { revision } = policy;
    const last = this.#heldBy(policy, account);
    const held = [zeroAddress, proof?.signer].includes(last?.proof?.signer ?? zeroAddress) ? last : undefined;
    const term =
      held?.revision === revision
        ? { revision, expiresAt: Math.max(expiresAt, held.expiresAt), inherited: held.inherited }
        : { revision, expiresAt, inherited: held ? expiryOf(held) : 0 };
    standing.admission = { ...term, proof, grant: proof ? held?.grant : term };
    if (!proof) return;

    standing.lastProvedAt = Math.max(standing.lastProvedAt ?? 0, proof.provedAt);
    const newRows = Math.max(0, proof.disclosed.length - standing.disclosureRows);
    standing.disclosureRows += newRows;
    this.#bytes += newRows * ROW_BYTES.disclosure;
    const { nullifier, signer } = proof;
    if (nullifier === 0n) return;

    const known = policy.people.get(nullifier);
    const person = Object.assign(known ?? { policy, nullifier, since: now, bans: 0 }, {
      account,
      expiresAt: expiryOf(term),
    });
    this.#bytes += (known ? 0 : ROW_BYTES.person) + (account.ties.has(person) ? 0 : ROW_BYTES.tie);
    policy.people.set(nullifier, person);
    // A banned address takes no proof, so this tie is not banned.
    account.ties.set(person, { signer, isBanned: false });
  }

  #revoke(policy: ReleasePolicy, user: Address, at: number): void {
    const standing = this.#openStanding(policy, user);
    if (standing.admission) standing.admission = "revoked";
    standing.revokedAt = Math.max(standing.revokedAt ?? 0, at);
  }

  #revokeAll(user: Address, at: number): void {
    const account = this.#openAccount(user);
    for (const policy of account.standings.keys()) this.#revoke(policy, user, at);
    account.revokedAt = Math.max(account.revokedAt ?? 0, at);
  }

  #setBanned(user: Address, isBanned: boolean, now: number): void {
    const account = this.#openAccount(user);
    account.isBanned = isBanned;
    for (const [person, tie] of account.ties) {
      if (isBanned && tie.signer !== zeroAddress && this.revokedSigners.has(tie.signer)) continue;
      person.bans += Number(isBanned) - Number(tie.isBanned);
      tie.isBanned = isBanned;
      const follows = person.policy.onePerPerson && person.account !== account && now < person.expiresAt;
      if (isBanned && follows) this.#revoke(person.policy, person.account.address, now);
    }
  }

  #isFull(): boolean {
    return this.#bytes >= this.maxBytes;
  }

  #hasRoomFor(policy: ReleasePolicy, user: Address): boolean {
    return !this.#isFull() || this.accounts.get(user)?.standings.has(policy) === true;
  }

  #openAccount(address: Address): ReleaseAccount {
    const known = this.accounts.get(address);
    if (known) return known;
    const account = { address, isBanned: false, standings: new Map(), ties: new Map() };
    this.accounts.set(address, account);
    this.#bytes += ROW_BYTES.account;
    return account;
  }

  #openStanding(policy: ReleasePolicy, user: Address): ReleaseStanding {
    const { standings } = this.#openAccount(user);
    const known = standings.get(policy);
    if (known) return known;
    const standing = { disclosureRows: 0 };
    standings.set(policy, standing);
    this.#bytes += ROW_BYTES.standing;
    return standing;
  }
}
