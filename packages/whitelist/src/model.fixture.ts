import { PROOF_CLOCK_MARGIN as MARGIN } from "@veilgate/protocol";
import { zeroAddress } from "viem";

/** The rule book of docs/backend.md, written again with plain lists and no thought for speed. It shares no code with ours. */
export class Model {
  policies = new Map();
  /** Live or expired. One that is ended is removed. */
  admissions = [];
  proofs = [];
  revocations = [];
  bans = [];
  revokedSigners = [];

  admissionOf(policy, user, now) {
    return this.admissions.find(
      (each) => each.policy === policy && each.user === user && now < each.expiresAt,
    );
  }

  /** Gives the code of the refusal, or "ok". */
  send({ functionName, args }, now) {
    const namesPolicy = ["grant", "revoke", "evict"].includes(functionName);
    if (namesPolicy && !this.policies.has(args[0])) return "POLICY_UNKNOWN";
    return this[functionName](...args, now) ?? "ok";
  }

  setPolicy(name, revision, validFor, _now, onePerPerson = false) {
    if (revision <= (this.policies.get(name)?.revision ?? 0)) return "POLICY_REVISION_MISMATCH";
    this.policies.set(name, { revision, validFor, onePerPerson });
  }

  setOnePerPersonPolicy(...args) {
    return this.setPolicy(...args, true);
  }

  attest({ user, policy, revision, nullifier, signer, ...rest }, now) {
    const provedAt = Number(rest.provedAt);
    const terms = this.policies.get(policy);
    if (this.#isBanned(user)) return "BANNED";
    if (!terms) return "POLICY_UNKNOWN";
    if (revision !== terms.revision) return "POLICY_REVISION_MISMATCH";
    if (this.revokedSigners.includes(signer)) return "SIGNER_REVOKED";
    if (provedAt + terms.validFor <= now) return "PROOF_EXPIRED";
    if (provedAt > now + MARGIN) return "PROOF_IN_FUTURE";
    const refusal = this.#checkWatermarks(policy, user, provedAt);
    if (refusal) return refusal;

    if (terms.onePerPerson) {
      if (nullifier === 0n) return "NULLIFIER_ZERO";
      if (
        this.bans.some(({ people }) =>
          people.some((each) => each.policy === policy && each.nullifier === nullifier),
        )
      )
        return "BANNED";
      const last = this.#lastProofOf({ policy, nullifier });
      if (last && last.user !== user) {
        if (now < last.expiresAt && this.admissionOf(policy, last.user, now)) return "NULLIFIER_IN_USE";
        const moved = this.#checkWatermarks(policy, last.user, provedAt);
        if (moved) return moved;
      }
    }
    const proof = this.#admit({
      policy,
      user,
      revision,
      provedAt,
      nullifier,
      signer,
      expiresAt: provedAt + terms.validFor,
    });
    this.proofs.push(proof);
  }

  grant(policy, user, now) {
    if (this.#isBanned(user)) return "BANNED";
    const { revision, validFor } = this.policies.get(policy);
    this.#admit({ policy, user, revision, signer: zeroAddress, expiresAt: now + validFor });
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
      if (this.policies.get(last.policy).onePerPerson && now < last.expiresAt)
        this.revoke(last.policy, last.user, now);
    }
  }

  unban(user) {
    this.bans = this.bans.filter((ban) => ban.user !== user);
  }

  revokeSigner(signer) {
    this.revokedSigners.push(signer);
    this.#end((each) => each.signer === signer);
  }

  evict(policy) {
    this.#end((each) => each.policy === policy && each.revision < this.policies.get(policy).revision);
  }

  #admit(admission) {
    const isReplaced = (each) => each.policy === admission.policy && each.user === admission.user;
    const held = this.admissions.find(isReplaced);
    if (held && [zeroAddress, admission.signer].includes(held.signer))
      admission.expiresAt = Math.max(admission.expiresAt, held.expiresAt);
    this.#end(isReplaced);
    this.admissions.push(admission);
    return admission;
  }

  #checkWatermarks(policy, user, provedAt) {
    const covers = (each) => each.user === user && (each.policy ?? policy) === policy;
    if (this.revocations.some((each) => covers(each) && provedAt <= each.at + MARGIN))
      return "PROOF_BEFORE_REVOCATION";
    const last = this.proofs.findLast(covers);
    if (last && !this.revokedSigners.includes(last.signer) && provedAt <= last.provedAt)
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
