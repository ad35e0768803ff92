import { noticesAbi, portals } from "@veilgate/protocol";
import { concat, decodeFunctionData, encodePacked, sha256, toFunctionSelector, toHex, zeroHash } from "viem";
import { describe, expect, test } from "vitest";
import { ACCEPTED, REJECTED, refused, startDapp, VOTE, vote } from "./dapp.fixture.js";
import {
  ALICE,
  attest,
  BOB,
  DAY,
  encodeGateCall,
  GATE,
  onAddress,
  onPolicy,
  SIGNER,
  setPolicy,
  setUniquePolicy,
  T0,
} from "./gate.fixture.js";
import { createSnapshot, DEFAULT_MAX_BYTES } from "./snapshot/index.js";

const WITHDRAW = "function withdraw()";
const withdraw = toFunctionSelector(WITHDRAW);
const freeze = (isFrozen: boolean) => ({ functionName: "setFrozen", args: [isFrozen] });
const supersede = { functionName: "supersede", args: [SIGNER] };
const past = (call, at = T0) => ({ at: BigInt(at), payload: encodeGateCall(call) });
const noticesOf = ({ notices }) =>
  notices
    .map((data) => decodeFunctionData({ abi: noticesAbi, data }))
    .map(({ functionName, args = [] }) => [functionName, ...args]);

/** A dApp with a guarded call, a plain handler, deposits and, by default, a way out. */
async function start(options = {}, hasOpenCall = true) {
  const dapp = await startDapp((whitelist, app) => {
    whitelist.guardCall("adult", VOTE, () => {});
    app.addAdvanceHandler(async ({ payload }) => (payload === "0x01" ? "accept" : "reject"));
    whitelist.guardDeposit("adult", () => {});
    if (hasOpenCall) whitelist.openCall(WITHDRAW, () => {});
  }, options);
  const deposit = () => dapp.advance(portals.ether, encodePacked(["address", "uint256"], [ALICE, 5n]), T0);
  const codeOf = ({ status, reports, vouchers }) =>
    `${reports[0]?.code ?? status}${vouchers ? " refunded" : ""}`;
  /** What becomes of Alice's guarded call, plain input, deposit and open call. */
  const answers = async () =>
    [
      await dapp.advance(ALICE, vote(), T0),
      await dapp.advance(ALICE, "0x01", T0),
      await deposit(),
      await dapp.advance(ALICE, withdraw, T0),
    ].map(codeOf);
  return { ...dapp, deposit, answers, about: async () => (await dapp.inspect("policies"))[0] };
}

const ALL_TAKEN = ["accept", "accept", "accept", "accept"];
const closedBy = (code: string, openCall = "accept") => [code, code, `${code} refunded`, openCall];

describe("a machine with a snapshot", () => {
  const inputs = [setPolicy(), attest(T0), attest(T0, { user: BOB })].map((call) => past(call));
  // Its gate is not the machine's, as after a move to a new one.
  const origin = { chainId: 1, gate: SIGNER, application: BOB, block: 1, nextIndex: 3 };
  const { bytes, hash } = createSnapshot({
    ...origin,
    periods: [{ version: 2, maxBytes: DEFAULT_MAX_BYTES, inputs }],
  });
  const replay = (position: number, carried, isLast: boolean, snapshot = hash) => ({
    functionName: "replay",
    args: [snapshot, BigInt(position), carried, isLast],
  });

  test("admits nobody until the last replay, and then has all that was carried", async () => {
    const dapp = await start({ snapshot: bytes });
    const first = await dapp.fromGate(
      replay(3, [past(onPolicy("grant", "nobody")), past(onPolicy("grant"), T0 - 10)], false),
    );
    expect([noticesOf(first), first.reports]).toEqual([[["Replayed", 2, false]], []]);
    expect(await dapp.about()).toMatchObject({ gate: GATE, snapshot: hash, upgrade: "running" });
    expect(await dapp.answers()).toEqual(closedBy("UPGRADE_RUNNING", "UPGRADE_RUNNING"));
    expect(await dapp.fromGate(onPolicy("grant"))).toEqual(refused("UPGRADE_RUNNING"));
    expect(await dapp.inspect("admitted/adult")).toEqual(refused("UPGRADE_RUNNING").reports);
    expect([dapp.whitelist.isAdmitted("adult", BOB, T0), dapp.whitelist.status(BOB).admissions]).toEqual([
      false,
      [],
    ]);

    await dapp.fromGate(
      replay(5, [past(onAddress("ban", BOB)), past(onPolicy("grant", "adult", GATE), T0 - 10)], true),
    );
    expect((await dapp.about()).upgrade).toBeUndefined();
    expect(await dapp.answers()).toEqual(ALL_TAKEN);
    expect(await dapp.advance(BOB, vote(), T0)).toEqual(refused("BANNED"));
    expect(dapp.whitelist.status(GATE).admissions).toMatchObject([{ expiresAt: T0 - 10 + DAY }]);
    expect((await dapp.fromGate(onAddress("unban", BOB))).notices).toHaveLength(1);
  });

  test.each([
    ["another snapshot", [replay(3, [], true, zeroHash)]],
    ["a gap", [replay(4, [], true)]],
    ["a batch twice", [replay(3, [inputs[0]], false), replay(3, [inputs[0]], true)]],
    ["a batch after the last", [replay(3, [], true), replay(3, [], true)]],
  ])("is mismatched for good by a replay with %s", async (_, replays) => {
    const dapp = await start({ snapshot: bytes });
    for (const call of replays.slice(0, -1)) await dapp.fromGate(call);
    for (const call of [replays.at(-1), replay(3, [], true), replay(4, [], true)]) {
      expect(await dapp.fromGate(call)).toEqual(refused("SNAPSHOT_MISMATCH"));
    }
    expect((await dapp.about()).upgrade).toBe("mismatch");
    expect(await dapp.answers()).toEqual(closedBy("SNAPSHOT_MISMATCH", "SNAPSHOT_MISMATCH"));
  });

  test("is what a replay needs, though a machine without one still lets its funds out", async () => {
    const dapp = await start();
    await dapp.fromGate(attest(T0));
    await dapp.deposit();
    expect(await dapp.fromGate(replay(0, [], true))).toEqual(refused("SNAPSHOT_MISMATCH"));
    expect(await dapp.answers()).toEqual(closedBy("SNAPSHOT_MISMATCH"));
  });

  test("takes a replay from nobody but the gate", async () => {
    const dapp = await start({ snapshot: bytes });
    expect(await dapp.advance(ALICE, encodeGateCall(replay(9, [], true)), T0)).toEqual(
      refused("SENDER_NOT_GATE"),
    );
    expect((await dapp.about()).upgrade).toBe("running");
  });
});

describe("a frozen application", () => {
  test("takes the gate's inputs and open calls, and nothing else until it is unfrozen", async () => {
    const dapp = await start();
    expect(noticesOf(await dapp.fromGate(freeze(true)))).toEqual([["Frozen", zeroHash]]);
    expect((await dapp.fromGate(attest(T0))).notices).toHaveLength(1);
    expect(await dapp.answers()).toEqual(closedBy("ACTIONS_FROZEN"));
    expect(await dapp.about()).toMatchObject({ frozen: zeroHash });
    expect(await dapp.inspect("saved-state/0")).toEqual(refused("INSPECT_UNKNOWN").reports);
    expect(noticesOf(await dapp.fromGate(freeze(false)))).toEqual([["Unfrozen"]]);
    expect([await dapp.answers(), (await dapp.about()).frozen]).toEqual([ALL_TAKEN, undefined]);
  });

  test.each([
    [0, 1],
    [2 ** 19, 1],
    [2 ** 19 + 1, 2],
  ])("serves the %i bytes that it saved when it froze, in %i pages", async (length, pageCount) => {
    const state = Buffer.alloc(length, "abcdefg");
    const [saved, hash] = [toHex(state), sha256(state)];
    const dapp = await start({ save: async () => state, restore: () => {} });
    expect(await dapp.inspect("saved-state/0")).toEqual(refused("INSPECT_UNKNOWN").reports);
    await dapp.fromGate(freeze(true));
    state.fill(0);
    expect(noticesOf(await dapp.fromGate(freeze(true)))).toEqual([["Frozen", hash]]);
    expect(await dapp.about()).toMatchObject({ savesState: true, frozen: hash });

    const pages = [];
    for (let page = 0; page < pageCount; page++) pages.push(...(await dapp.inspect(`saved-state/${page}`)));
    expect(pages).toMatchObject(Array(pageCount).fill({ hash, pageCount }));
    expect(concat(pages.map((page) => page.bytes)) === saved).toBe(true);
    for (const page of [pageCount, -1, ""]) {
      expect(await dapp.inspect(`saved-state/${page}`)).toEqual(refused("INSPECT_UNKNOWN").reports);
    }
  });

  test.each([() => "text", () => JSON.parse("{")])("is not frozen by a save that fails: %#", async (save) => {
    const dapp = await start({ save, restore: () => {} });
    expect(await dapp.fromGate(freeze(true))).toEqual(REJECTED);
    expect((await dapp.about()).frozen).toBeUndefined();
  });
});

describe("a former application", () => {
  test("admits nobody, keeps no deposit and takes no action, frozen or not", async () => {
    const dapp = await start();
    await dapp.fromGate(attest(T0));
    await dapp.deposit();
    expect(noticesOf(await dapp.fromGate(supersede))).toEqual([["Superseded", SIGNER]]);
    expect((await dapp.about()).supersededBy).toBe(SIGNER);
    expect(await dapp.fromGate(attest(T0, { user: BOB }))).toEqual(refused("APPLICATION_REPLACED"));
    for (const isFrozen of [true, false]) {
      await dapp.fromGate(freeze(isFrozen));
      expect(await dapp.answers()).toEqual(closedBy("APPLICATION_REPLACED"));
    }
  });

  test("takes an open call after the admission has expired, but not from a person who is banned", async () => {
    const dapp = await start();
    const prove = (user, now: number) =>
      dapp.fromGate(attest(now, { user, revision: 2, nullifier: 7n }), now);
    await dapp.fromGate(setUniquePolicy("adult", 2));
    await prove(ALICE, T0);
    await prove(BOB, T0 + DAY);
    const now = T0 + 9 * DAY;
    await dapp.fromGate(supersede, now);
    const outcomes = async () => [
      await dapp.advance(ALICE, withdraw, now),
      await dapp.advance(BOB, withdraw, now),
    ];
    expect(await outcomes()).toEqual([ACCEPTED, ACCEPTED]);
    await dapp.fromGate(onAddress("ban"), now);
    expect(await outcomes()).toEqual([refused("BANNED"), refused("BANNED")]);
    await dapp.fromGate(onAddress("unban"), now);
    expect(await outcomes()).toEqual([ACCEPTED, ACCEPTED]);
  });

  test.each([
    [true, ["accept", "accept"]],
    [false, ["APPLICATION_REPLACED", "APPLICATION_REPLACED"]],
  ])("with no open call keeps its actions open only if it holds funds (%s)", async (holdsFunds, actions) => {
    const dapp = await start({}, false);
    await dapp.fromGate(attest(T0));
    if (holdsFunds) await dapp.deposit();
    for (const call of [freeze(true), supersede]) await dapp.fromGate(call);
    expect((await dapp.answers()).slice(0, 3)).toEqual([...actions, "APPLICATION_REPLACED refunded"]);
  });
});
