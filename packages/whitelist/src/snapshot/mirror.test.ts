import { expect, test } from "vitest";
import {
  ALICE,
  attest,
  BOB,
  DAY,
  encodeGateCall,
  GATE,
  onAddress,
  setUniquePolicy,
  T0,
} from "../gate.fixture.js";
import { checkBans } from "../rules/access.js";
import { loadSnapshot } from "./format.js";
import { createSnapshot, DEFAULT_MAX_BYTES } from "./index.js";
import { WhitelistMirror } from "./mirror.js";
import { releaseHistory, USERS } from "./release/history.fixture.js";

const END = { chainId: 1, gate: GATE, application: GATE, block: 1, nextIndex: 0, inputCount: 0 };
const take = (mirror: WhitelistMirror, call, at = T0) =>
  mirror.take({ version: 2, maxBytes: Number.POSITIVE_INFINITY, at, payload: encodeGateCall(call) });

test("it finds a ban by the address, the person's other address or their nullifier, also once it has been saved", () => {
  const first = new WhitelistMirror(1, undefined);
  take(first, setUniquePolicy());
  take(first, setUniquePolicy("other"));
  take(first, attest(T0, { nullifier: 7n }));
  take(first, attest(T0 + DAY, { user: BOB, nullifier: 7n }), T0 + DAY);
  const mirror = new WhitelistMirror(1, undefined, first.save(END));
  const visitors = [
    { address: ALICE },
    { address: BOB },
    { policy: "adult", nullifier: "7" },
    { policy: "other", nullifier: "7" },
    { policy: "adult", nullifier: "0", address: GATE },
  ];
  take(mirror, onAddress("ban"), T0 + DAY);
  expect(visitors.map((each) => mirror.findBan(each))).toEqual([
    "address",
    "person",
    "person",
    undefined,
    undefined,
  ]);
  take(mirror, onAddress("unban"), T0 + DAY);
  expect(visitors.filter((each) => mirror.findBan(each))).toEqual([]);
});

test("it has the bans of a gate of version 1, as that gate's snapshot does", () => {
  const { inputs } = releaseHistory(1, 200);
  const period = { version: 1, maxBytes: DEFAULT_MAX_BYTES } as const;
  const { ledger } = loadSnapshot(createSnapshot({ ...END, periods: [{ ...period, inputs }] }).bytes);
  const mirror = new WhitelistMirror(1, undefined);
  for (const input of inputs) mirror.take({ ...period, ...input });
  mirror.enterToday();
  const banned = USERS.filter((address) => mirror.findBan({ address }));
  expect(banned).toEqual(USERS.filter((address) => checkBans(ledger, address)));
  expect(banned).not.toEqual([]);
});

test("it asks for the verifier once a policy is on the machine route", () => {
  const mirror = new WhitelistMirror(1, undefined);
  take(mirror, setUniquePolicy());
  expect(mirror.needsVerifier).toBe(false);
  take(mirror, { functionName: "setRules", args: ["adult", 1, [1n], "{}"] });
  expect(mirror.needsVerifier).toBe(true);
});
