import fc from "fast-check";
import { getAddress, zeroAddress } from "viem";
import {
  attest,
  evict,
  onAddress,
  onPolicy,
  setPolicy,
  setUniquePolicy,
  voidPasses,
} from "../gate.fixture.js";
import type { Model } from "./model.fixture.js";

export const SEED = 20080229;
export const [users, signers] = [
  ["a1", "b2", "c3"],
  ["51", "52", "53"],
].map((bytes) => bytes.map((byte) => getAddress(`0x${byte.repeat(20)}`)));
export const policies = ["adult", "member"];

const user = fc.constantFrom(...users);
const policy = fc.constantFrom(...policies);
const proof = fc.record({
  user,
  policy,
  nullifier: fc.constantFrom(1n, 1n, 2n, 2n, 3n, 0n),
  signer: fc.constantFrom(zeroAddress, ...signers),
  age: fc.constantFrom(0, 0, 0, 1, 300, 1000, -300, -301),
  lasts: fc.constantFrom(undefined, undefined, undefined, undefined, 0, 200, 2000),
  revisionsBehind: fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 1),
});
const terms = fc.record({
  onePerPerson: fc.constantFrom(false, true, true),
  policy,
  validFor: fc.constantFrom(300, 1000, 5000),
});
const call = fc.oneof(
  fc.tuple(fc.constantFrom("grant", "revoke"), policy, user).map((args) => onPolicy(...args)),
  fc.tuple(fc.constantFrom("revokeAll", "ban", "unban", "unban"), user).map((args) => onAddress(...args)),
  fc.constantFrom(...signers.slice(1)).map((signer) => ({ functionName: "revokeSigner", args: [signer] })),
);
const eviction = fc.record({ policy, grace: fc.constantFrom(-5, 0, 400) });
const voiding = fc.record({
  policy,
  user,
  signer: fc.constantFrom(...signers),
  age: fc.constantFrom(-300, 0, 1, 400),
});
const step = fc.record({
  wait: fc.constantFrom(0, 0, 1, 1, 299, 301, 1000),
  action: fc.oneof(
    { arbitrary: fc.record({ proof }), weight: 8 },
    { arbitrary: fc.record({ call }), weight: 3 },
    { arbitrary: fc.record({ terms }), weight: 2 },
    fc.record({ eviction }),
    fc.record({ voiding }),
  ),
});
export const story = fc.array(step, { minLength: 60, maxLength: 60 });

export const opening = policies.map((name) => ({
  wait: 0,
  action: { terms: { onePerPerson: true, policy: name, validFor: 1000 } },
}));

export function toCall({ proof, terms, call, eviction, voiding }, model: Model, now: number) {
  if (call) return call;
  if (eviction) return evict(eviction.policy, now + eviction.grace);
  if (voiding) return voidPasses(now - voiding.age, voiding.user, voiding.signer, voiding.policy);
  const revision = model.policies.get((proof ?? terms).policy)?.revision ?? 0;
  if (terms)
    return (terms.onePerPerson ? setUniquePolicy : setPolicy)(terms.policy, revision + 1, terms.validFor);
  const { age, lasts, revisionsBehind, ...fields } = proof;
  const expiresAt = BigInt(lasts === undefined ? 0 : now + lasts);
  return attest(now - age, { ...fields, expiresAt, revision: Math.max(0, revision - revisionsBehind) });
}
