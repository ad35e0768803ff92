import { decodeRefusal } from "@veilgate/protocol";
import fc from "fast-check";
import { zeroAddress } from "viem";
import { expect, test } from "vitest";
import { encodeGateCall, GATE, T0 } from "../gate.fixture.js";
import { createMemoryApp } from "../memory-app.fixture.js";
import { createWhitelist } from "../whitelist.js";
import { Model } from "./model.fixture.js";
import { opening, policies, SEED, story, toCall, users } from "./stories.fixture.js";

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
