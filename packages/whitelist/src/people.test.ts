import { PROOF_CLOCK_MARGIN as MARGIN } from "@veilgate/protocol/internal/rollup";
import { expect, test } from "vitest";
import { startDapp, VOTE, vote } from "./dapp.fixture.js";
import {
  ALICE,
  attest,
  BOB,
  DAY,
  encodeGateCall,
  evict,
  GATE,
  onPolicy,
  SIGNER,
  setPolicy,
  setUniquePolicy,
  T0,
} from "./gate.fixture.js";
import { createSnapshot, DEFAULT_MAX_BYTES } from "./snapshot/index.js";

const proof = (user, nullifier: bigint, provedAt: number, revision = 1) =>
  attest(provedAt, { user, nullifier, policy: "member", revision });

async function startClub(options = {}) {
  let seen: unknown;
  const dapp = await startDapp(
    (whitelist) =>
      whitelist.guardCall("member", VOTE, ({ admission: { person, since } }) => {
        seen = { person, since };
      }),
    options,
  );
  if (!("snapshot" in options)) await dapp.fromGate(setUniquePolicy("member"));
  async function handlerSees(user, now: number) {
    seen = "nothing";
    await dapp.advance(user, vote(), now);
    return seen;
  }
  const prove = (user, nullifier: bigint, now: number, revision = 1) =>
    dapp.fromGate(proof(user, nullifier, now, revision), now);
  return { ...dapp, handlerSees, prove };
}

test("a person and their time outlast a renewal, an expiry, a move, a revocation and an eviction", async () => {
  const { prove, handlerSees, fromGate } = await startClub();
  const ada = { person: "7", since: T0 };
  await prove(ALICE, 7n, T0);
  await prove(ALICE, 7n, T0 + 10);
  expect(await handlerSees(ALICE, T0 + 10)).toEqual(ada);

  const later = T0 + 3 * DAY;
  await prove(BOB, 7n, later);
  expect(await handlerSees(BOB, later)).toEqual(ada);

  await fromGate(onPolicy("revoke", "member", BOB), later);
  await fromGate(setUniquePolicy("member", 2), later);
  await fromGate(evict("member"), later);
  await prove(ALICE, 7n, later + MARGIN + 1, 2);
  expect(await handlerSees(ALICE, later + MARGIN + 1)).toEqual(ada);
});

test("a new phone at the same address is a new person, since its input and not since its proof", async () => {
  const { prove, handlerSees, fromGate } = await startClub();
  await prove(ALICE, 7n, T0);
  await fromGate(proof(ALICE, 8n, T0 + 1), T0 + 500);
  expect(await handlerSees(ALICE, T0 + 500)).toEqual({ person: "8", since: T0 + 500 });
});

test("a proof that is refused starts nobody's time", async () => {
  const { prove, handlerSees } = await startClub();
  await prove(ALICE, 7n, T0, 2);
  await prove(ALICE, 7n, T0 + 9);
  expect(await handlerSees(ALICE, T0 + 9)).toEqual({ person: "7", since: T0 + 9 });
});

test("a grant has neither, also at the address of a person", async () => {
  const { prove, handlerSees, fromGate } = await startClub();
  await prove(ALICE, 7n, T0);
  for (const user of [ALICE, BOB]) {
    await fromGate(onPolicy("grant", "member", user));
    expect(await handlerSees(user, T0)).toEqual({});
  }
});

test("both come through an upgrade, from the snapshot and from the inputs that it carries", async () => {
  const past = (call, at: number) => ({ at, payload: encodeGateCall(call) });
  const inputs = [past(setUniquePolicy("member"), T0), past(proof(ALICE, 7n, T0), T0 + 1)];
  const { bytes, hash } = createSnapshot({
    ...{ chainId: 1, gate: GATE, application: BOB, block: 1, nextIndex: 2 },
    periods: [{ version: 2, maxBytes: DEFAULT_MAX_BYTES, inputs }],
  });
  const { whitelist, handlerSees, fromGate } = await startClub({ snapshot: bytes });
  expect(() => whitelist.countPeople("member", T0)).toThrow(
    expect.objectContaining({ code: "UPGRADE_RUNNING" }),
  );
  const carried = [{ at: BigInt(T0 + 2), payload: encodeGateCall(proof(BOB, 8n, T0)) }];
  await fromGate({ functionName: "replay", args: [hash, 2n, carried, true] }, T0 + 600);
  expect([await handlerSees(ALICE, T0 + 600), await handlerSees(BOB, T0 + 600)]).toEqual([
    { person: "7", since: T0 + 1 },
    { person: "8", since: T0 + 2 },
  ]);
});

test("the count is of live people, and has no grant and no other policy's people", async () => {
  const { whitelist, prove, fromGate, inspect } = await startClub();
  await fromGate(attest(T0, { user: GATE, nullifier: 9n }));
  await fromGate(onPolicy("grant", "member", SIGNER));
  await prove(ALICE, 7n, T0);
  await prove(BOB, 8n, T0 + 10);
  const count = (now: number, before?: number) => whitelist.countPeople("member", now, { before });
  expect([count(T0 + 10), count(T0 + 10, T0 + 11), count(T0 + 10, T0 + 10), count(T0 + DAY)]).toEqual([
    2, 2, 1, 1,
  ]);
  expect(await inspect("admitted/member")).toEqual([{ policy: "member", count: 3, earlier: 0, people: 2 }]);
});

test("someone who kept two addresses when onePerPerson was turned on counts once", async () => {
  const { whitelist, prove, fromGate } = await startClub();
  await fromGate(setPolicy("member", 2));
  for (const user of [ALICE, BOB]) await prove(user, 7n, T0, 2);
  await fromGate(setUniquePolicy("member", 3));
  expect([ALICE, BOB].map((user) => whitelist.isAdmitted("member", user, T0))).toEqual([true, true]);
  expect(whitelist.countPeople("member", T0)).toBe(1);
});

test.each([
  ["typo", T0, "POLICY_UNKNOWN"],
  ["adult", T0, "POLICY_INVALID"],
  ["member", T0 - 1, "TIME_IN_PAST"],
])("counting %s at %d is an error, and never a quorum of 0", async (policy, now, code) => {
  const { whitelist } = await startClub();
  expect(() => whitelist.countPeople(policy, now)).toThrow(expect.objectContaining({ code }));
});
