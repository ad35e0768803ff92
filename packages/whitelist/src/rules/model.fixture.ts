import { PROOF_CLOCK_MARGIN as MARGIN } from "@veilgate/protocol/internal/rollup";
import { zeroAddress } from "viem";

/** An admission is a list of spans: its own, and the longest that it inherited from an earlier revision. */
const endOf = ({ spans }) => Math.max(...spans.map((span) => span.expiresAt));

/** The rule book of docs/rule-book.md, written again with plain lists and no thought for speed. It shares no code with ours. */
export class Model {
  policies = new Map();
  /** The latest proof and the latest grant of each address and policy, oldest first. One that is ended is removed. */
  admissions = [];
  proofs = [];
  revocations = [];
  voids = [];
  bans = [];
  revokedSigners = [];

  admissionOf(policy, user, now) {
    const held = this.admissions.filter((each) => each.policy === policy && each.user === user).reverse();
    const [latest, earlier] = held.map((each) => ({ ...each, expiresAt: endOf(each) }));
    const proof = held.find((each) => each.provedAt);
    if (earlier && !proof.isCapped && (latest.provedAt || proof.signer === zeroAddress))
      latest.expiresAt = Math.max(latest.expiresAt, earlier.expiresAt);
    return [latest, earlier].find((each) => each && now < each.expiresAt);
  }

  /** Gives the code of the refusal, or "ok". */
  send({ functionName, args }, now) {
    const namesPolicy = ["grant", "revoke", "evict", "voidPasses"].includes(functionName);
    if (namesPolicy && !this.policies.has(args[0])) return "POLICY_UNKNOWN";
    return this[functionName](...args, now) ?? "ok";
  }

  setPolicy(name, revision, validFor, onePerPerson) {
    if (revision <= (this.policies.get(name)?.revision ?? 0)) return "POLICY_REVISION_MISMATCH";
    this.policies.set(name, { revision, validFor, onePerPerson });
  }

  attest({ user, policy, revision, nullifier, signer, ...rest }, now) {
    const provedAt = Number(rest.provedAt);
    const cap = Number(rest.expiresAt) || Number.POSITIVE_INFINITY;
    const terms = this.policies.get(policy);
    if (this.#isBanned(user)) return "BANNED";
    if (!terms) return "POLICY_UNKNOWN";
    if (revision !== terms.revision) return "POLICY_REVISION_MISMATCH";
    if (this.revokedSigners.includes(signer)) return "SIGNER_REVOKED";
    const isVoided = (each) => each.policy === policy && each.user === user && each.signer === signer;
    if (this.voids.some((each) => isVoided(each) && provedAt <= each.provedAt)) return "PASS_VOIDED";
    const expiresAt = Math.min(provedAt + terms.validFor, cap);
    if (expiresAt <= now) return "PROOF_EXPIRED";
    if (provedAt > now + MARGIN) return "PROOF_IN_FUTURE";
    const refusal = this.#checkWatermarks(policy, user, provedAt);
    if (refusal) return refusal;

    const isThem = (each) => each.policy === policy && each.nullifier === nullifier;
    if (this.bans.some(({ people }) => people.some(isThem))) return "BANNED";
    if (terms.onePerPerson) {
      if (nullifier === 0n) return "NULLIFIER_ZERO";
      const last = this.#lastProofOf({ policy, nullifier });
      if (last && last.user !== user) {
        if (now < last.expiresAt && this.admissionOf(policy, last.user, now)) return "NULLIFIER_IN_USE";
        const moved = this.#checkWatermarks(policy, last.user, provedAt);
        if (moved) return moved;
      }
    }
    const since = nullifier === 0n ? undefined : (this.proofs.find(isThem)?.since ?? now);
    const proof = {
      policy,
      user,
      revision,
      provedAt,
      nullifier,
      since,
      signer,
      isCapped: Number.isFinite(cap),
    };
    this.#admit(proof, expiresAt);
    this.proofs.push({ ...proof, expiresAt: this.admissionOf(policy, user, now).expiresAt });
  }

  voidPasses(policy, signer, [{ user, provedAt }]) {
    if (this.revokedSigners.includes(signer)) return "SIGNER_REVOKED";
    this.voids.push({ policy, user, signer, provedAt });
    const isTheirs = (each) => each.policy === policy && each.user === user && each.signer === signer;
    const isVoided = (each) => each.signer === signer && each.provedAt <= provedAt;
    this.#end((each) => isTheirs(each) && isVoided(each));
    for (const each of this.admissions.filter(isTheirs))
      each.spans = each.spans.filter((span) => !isVoided(span));
  }

  grant(policy, user, now) {
    if (this.#isBanned(user)) return "BANNED";
    const { revision, validFor } = this.policies.get(policy);
    this.#admit({ policy, user, revision, signer: zeroAddress }, now + validFor);
  }

  revoke(policy, user, at) {
    this.revocations.push({ policy, user, at });
    this.#end((each) => each.user === user && (policy ?? each.policy) === each.policy);
  }

  revokeAll(user, now) {
    this.revoke(undefined, user, now);
  }

  ban(user, now) {
    const people = this.proofs.filter(
      (proof) =>
        proof.user === user &&
        proof.nullifier !== 0n &&
        proof === this.#lastProofOf(proof, user) &&
        !this.revokedSigners.includes(proof.signer),
    );
    this.bans.push({ user, people });
    this.revokeAll(user, now);
    for (const last of people.map((person) => this.#lastProofOf(person))) {
      if (now < last.expiresAt) this.revoke(last.policy, last.user, now);
    }
  }

  unban(user) {
    this.bans = this.bans.filter((ban) => ban.user !== user);
  }

  revokeSigner(signer) {
    this.revokedSigners.push(signer);
    for (const { policy, user } of this.admissions.filter((each) => each.signer === signer))
      this.proofs.findLast((each) => each.policy === policy && each.user === user).isForgotten = true;
    this.#end((each) => each.signer === signer);
  }

  evict(policy, endsAt, now) {
    const { revision } = this.policies.get(policy);
    for (const span of this.admissions.flatMap((each) => (each.policy === policy ? each.spans : [])))
      if (span.revision < revision) span.expiresAt = Math.min(span.expiresAt, Math.max(now, Number(endsAt)));
  }

  #admit(admission, expiresAt) {
    const { policy, user, revision, provedAt, signer, isCapped } = admission;
    const isReplaced = (each) => each.policy === policy && each.user === user && !each.provedAt === !provedAt;
    const held = this.admissions.find(isReplaced);
    const inherited = held && !isCapped && [zeroAddress, signer].includes(held.signer) ? held.spans : [];
    const longest = inherited
      .filter((span) => span.revision < revision)
      .sort((a, b) => b.expiresAt - a.expiresAt);
    this.#end(isReplaced);
    this.admissions.push({
      ...admission,
      spans: [{ revision, expiresAt, provedAt, signer }, ...longest.slice(0, 1)],
    });
  }

  #checkWatermarks(policy, user, provedAt) {
    const covers = (each) => each.user === user && (each.policy ?? policy) === policy;
    if (this.revocations.some((each) => covers(each) && provedAt <= each.at + MARGIN))
      return "PROOF_BEFORE_REVOCATION";
    const theirs = this.proofs.filter(covers);
    if (!theirs.at(-1)?.isForgotten && theirs.some((each) => provedAt <= each.provedAt))
      return "PROOF_ALREADY_USED";
  }

  #lastProofOf({ policy, nullifier }, user = undefined) {
    return this.proofs.findLast(
      (each) => each.policy === policy && each.nullifier === nullifier && (user ?? each.user) === each.user,
    );
  }

  #isBanned(user) {
    return this.bans.some((ban) => ban.user === user);
  }

  #end(isEnded) {
    this.admissions = this.admissions.filter((each) => !isEnded(each));
  }
}
