import { encodeFunctionData } from "viem";
import { expect, test } from "vitest";
import {
  ALICE,
  attest,
  BOB,
  DAY,
  encodeGateCall,
  evict,
  onAddress,
  onPolicy,
  setUniquePolicy,
  T0,
} from "../gate.fixture.js";
import { DEFAULT_MAX_BYTES } from "./index.js";
import { releaseInputsAbi } from "./release/inputs.js";
import { WhitelistReplay } from "./replay.js";

const [alice, bob] = [ALICE.toLowerCase(), BOB.toLowerCase()];
const periodOf = (calls, maxBytes = DEFAULT_MAX_BYTES) => ({
  version: 2,
  maxBytes,
  inputs: calls.map(([after, call]) => ({ at: T0 + after, payload: encodeGateCall(call) })),
});
const replayOf = (...periods) => new WhitelistReplay({ chainId: 1, verifier: undefined, periods });

function listAt(replay: WhitelistReplay, after: number) {
  replay.moveTo(T0 + after);
  return [
    ...[...replay.admissions()].map(({ address, expiresAt }) => [address, expiresAt - T0]),
    ...replay.bans(),
  ];
}

test("each second shows its own inputs and expiries, and nothing that came later", () => {
  const replay = replayOf(
    periodOf([
      [0, setUniquePolicy()],
      [10, attest(T0, { nullifier: 7n })],
      [20, onAddress("ban", BOB)],
      [30, onAddress("unban", BOB)],
      [40, setUniquePolicy("adult", 2)],
      [40, evict("adult", T0 + 100)],
    ]),
  );
  expect([-1, 9, 10, 20, 30, 40, 99, 100].map((after) => listAt(replay, after))).toEqual([
    [],
    [],
    [[alice, DAY]],
    [[alice, DAY], bob],
    [[alice, DAY]],
    [[alice, 100]],
    [[alice, 100]],
    [],
  ]);
  expect(() => replay.moveTo(T0)).toThrow(RangeError);
});

test("each input is judged under its own period's limit", () => {
  const grant = onPolicy("grant", "adult", BOB);
  const opening = [
    [0, setUniquePolicy()],
    [1, attest(T0, { nullifier: 7n })],
    [2, grant],
  ];
  const replay = replayOf(periodOf(opening, 100), periodOf([[3, grant]]));
  const countAt = (after: number) => {
    replay.moveTo(T0 + after);
    return replay.count();
  };
  expect([countAt(2), countAt(3)]).toEqual([
    { policies: [{ policy: "adult", admissions: 1, people: 1 }], bans: 0 },
    { policies: [{ policy: "adult", admissions: 2, people: 1 }], bans: 0 },
  ]);
});

test("it goes on from version 1's whitelist, and can't stop inside it", () => {
  const inputs = [
    ["setPolicy", "adult", 1, DAY],
    ["grant", "adult", ALICE],
  ].map(([functionName, ...args], after) => ({
    at: T0 + after,
    payload: encodeFunctionData({ abi: releaseInputsAbi, functionName, args }),
  }));
  const release = { version: 1, maxBytes: DEFAULT_MAX_BYTES, inputs };
  expect(listAt(replayOf(release), 1)).toEqual([[alice, 1 + DAY]]);
  expect(() => replayOf(release).moveTo(T0)).toThrow(/version 1/);
});
