import { decodeRefusal } from "@veilgate/protocol";
import fc from "fast-check";
import { getAddress, zeroAddress } from "viem";
import { expect, test } from "vitest";
import {
  attest,
  encodeGateCall,
  evict,
  GATE,
  onAddress,
  onPolicy,
  setPolicy,
  setUniquePolicy,
  T0,
  voidPasses,
} from "../gate.fixture.js";
import { createMemoryApp } from "../memory-app.fixture.js";
import { createWhitelist } from "../whitelist.js";
import { Model } from "./model.fixture.js";

const SEED = 20080229;
const [users, signers] = [
  ["a1", "b2", "c3"],
  ["51", "52", "53"],
].map((bytes) => bytes.map((byte) => getAddress(`0x${byte.repeat(20)}`)));
const policies = ["adult", "member"];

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
const story = fc.array(step, { minLength: 60, maxLength: 60 });

function toCall({ proof, terms, call, eviction, voiding }, model: Model, now: number) {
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

function startBackend() {
  const { app, advance } = createMemoryApp();
  return { whitelist: createWhitelist(app, { gate: GATE }), advance };
}

test("the whitelist follows a model of its rules, and a new one replays its inputs byte for byte", async () => {
  const codes = new Set<string>();
  await fc.assert(
    fc.asyncProperty(story, async (steps) => {
      const [model, { whitelist, advance }] = [new Model(), startBackend()];
      const history = [];
      let now = T0;
      const opening = policies.map((name) => ({
        wait: 0,
        action: { terms: { onePerPerson: true, policy: name, validFor: 1000 } },
      }));
      for (const { wait, action } of [...opening, ...steps]) {
        now += wait;
        const gateCall = toCall(action, model, now);
        const input = [GATE, encodeGateCall(gateCall), now] as const;
        const outputs = await advance(...input);
        history.push({ input, outputs });
        const code = outputs.reports.map(decodeRefusal)[0]?.code ?? "ok";
        codes.add(code);
        expect(code, `input ${history.length}`).toBe(model.send(gateCall, now));

        const ours = users.flatMap((each) =>
          whitelist.status(each, now).admissions.map((admission) => ({ ...admission, user: each })),
        );
        const theirs = users.flatMap((each) =>
          policies.flatMap((name) => model.admissionOf(name, each, now) ?? []),
        );
        const brief = (each) =>
          [
            each.user,
            each.policy,
            each.revision,
            each.expiresAt,
            each.provedAt,
            each.nullifier ?? 0,
            each.since,
            each.signer ?? zeroAddress,
          ].join();
        expect(ours.map(brief), `after input ${history.length}`).toEqual(theirs.map(brief));
        for (const name of policies.filter((each) => model.policies.get(each)?.onePerPerson)) {
          const people = theirs.filter((each) => each.policy === name && each.nullifier);
          expect(whitelist.countPeople(name, now)).toBe(new Set(people.map((each) => each.nullifier)).size);
        }
      }
      const replica = startBackend();
      for (const { input, outputs } of history) expect(await replica.advance(...input)).toEqual(outputs);
    }),
    { seed: SEED, numRuns: 200, endOnFailure: true },
  );
  expect([...codes].sort()).toEqual([
    "BANNED",
    "NULLIFIER_IN_USE",
    "NULLIFIER_ZERO",
    "PASS_VOIDED",
    "POLICY_REVISION_MISMATCH",
    "PROOF_ALREADY_USED",
    "PROOF_BEFORE_REVOCATION",
    "PROOF_EXPIRED",
    "PROOF_IN_FUTURE",
    "SIGNER_REVOKED",
    "ok",
  ]);
});
