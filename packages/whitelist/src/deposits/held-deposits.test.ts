import { portals } from "@veilgate/protocol";
import { type Address, getAddress, toHex } from "viem";
import { expect, test } from "vitest";
import { refused, startDapp } from "../dapp.fixture.js";
import {
  ALICE,
  attest,
  BOB,
  DAY,
  encodeGateCall,
  GATE,
  onAddress,
  SIGNER,
  setPolicy,
  setUniquePolicy,
  T0,
} from "../gate.fixture.js";
import { createMemoryApp } from "../memory-app.fixture.js";
import { createSnapshot, DEFAULT_MAX_BYTES } from "../snapshot/index.js";
import { encodeDeposit } from "../testing/encode-deposit.js";
import { createTestDapp } from "../testing/index.js";
import { createWhitelist } from "../whitelist.js";
import { MAX_HELD } from "./held-deposits.js";

const addressOf = (number: number): Address => getAddress(toHex(number + 1, { size: 20 }));
const payments = ({ vouchers = [] }) =>
  vouchers.map(({ destination, value }) => [destination, BigInt(value)]);

/** A dApp that holds. Its handler keeps a deposit of Ether, refuses one of 2 wei, and throws at one of 3. */
async function start(options = {}) {
  const kept: number[] = [];
  const dapp = await startDapp((whitelist) => {
    whitelist.holdBannedDeposits();
    whitelist.guardDeposit("adult", ({ deposit, metadata }) => {
      if (deposit.amount % 10n === 2n) return { code: "NO", message: "No." };
      if (deposit.amount % 10n === 3n) throw new Error("a bug in the dApp");
      kept.push(metadata.input_index);
    });
  }, options);
  const sent = new Map<number, `0x${string}`>();
  let index = options.snapshot ? 0 : 1;
  const fromGate = (call, now = T0) => {
    index++;
    return dapp.fromGate(call, now);
  };
  return {
    kept,
    fromGate,
    async deposit(depositor: Address, amount = 1n, now = T0) {
      const { portal, payload } = encodeDeposit(depositor, { kind: "ether", amount });
      sent.set(index, payload);
      return { index: index++, ...(await dapp.advance(portal, payload, now)) };
    },
    reclaim: ({ index: at }, now = T0) =>
      fromGate({ functionName: "reclaim", args: [BigInt(at), portals.ether, sent.get(at)] }, now),
  };
}

test("a banned address's deposit is held, can't be reclaimed, and is refunded once by its unban", async () => {
  const dapp = await start();
  for (const call of [attest(T0), onAddress("ban"), onAddress("ban", BOB)]) await dapp.fromGate(call);
  const { index, ...outcome } = await dapp.deposit(ALICE, 5n);
  await dapp.deposit(BOB);
  expect([outcome, dapp.kept]).toEqual([refused("DEPOSIT_HELD"), []]);
  expect(await dapp.reclaim({ index })).toEqual(refused("DEPOSIT_HELD"));

  const unban = await dapp.fromGate(onAddress("unban"));
  expect(payments(unban)).toEqual([[ALICE, 5n]]);
  expect(unban.reports).toEqual([{ released: index, depositor: ALICE, refund: "issued" }]);
  expect(await dapp.reclaim({ index })).toEqual(refused("DEPOSIT_SETTLED"));
  expect(payments(await dapp.fromGate(onAddress("unban")))).toEqual([]);
});

test("without holdBannedDeposits it is refunded at once", async () => {
  const dapp = await createTestDapp((_, whitelist) => whitelist.guardDeposit("adult", () => {}), {
    policies: { adult: {} },
  });
  await dapp.ban(ALICE);
  expect(payments(await dapp.deposit(ALICE, { kind: "ether", amount: 5n }))).toEqual([[ALICE, 5n]]);
});

test("the hold follows the person, until the last of their bans is lifted", async () => {
  const dapp = await start();
  const later = T0 + DAY;
  await dapp.fromGate(setUniquePolicy("adult", 2));
  await dapp.fromGate(attest(T0, { revision: 2, nullifier: 7n }));
  await dapp.fromGate(attest(later, { user: BOB, revision: 2, nullifier: 7n }), later);
  await dapp.fromGate(onAddress("ban"), later);
  expect((await dapp.deposit(BOB, 5n, later)).reports).toMatchObject([
    { code: "DEPOSIT_HELD", depositor: BOB },
  ]);
  await dapp.fromGate(onAddress("ban", BOB), later);
  expect(payments(await dapp.fromGate(onAddress("unban", BOB), later))).toEqual([]);
  expect(payments(await dapp.fromGate(onAddress("unban"), later))).toEqual([[BOB, 5n]]);
});

test("a former application goes on holding, and releases at the unban", async () => {
  const dapp = await start();
  await dapp.fromGate(onAddress("ban"));
  await dapp.deposit(ALICE, 5n);
  await dapp.fromGate({ functionName: "supersede", args: [SIGNER] });
  expect(payments(await dapp.deposit(ALICE, 6n))).toEqual([]);
  expect(payments(await dapp.deposit(BOB, 7n))).toEqual([[BOB, 7n]]);
  expect(payments(await dapp.fromGate(onAddress("unban")))).toEqual([
    [ALICE, 5n],
    [ALICE, 6n],
  ]);
});

test("an application whose upgrade is not through holds nothing, since it may never hear the unban", async () => {
  const inputs = [setPolicy(), onAddress("ban")].map((call) => ({ at: T0, payload: encodeGateCall(call) }));
  const { bytes } = createSnapshot({
    ...{ chainId: 1, gate: GATE, application: BOB, block: 1, nextIndex: 2 },
    periods: [{ version: 2, maxBytes: DEFAULT_MAX_BYTES, inputs }],
  });
  expect(payments(await (await start({ snapshot: bytes })).deposit(ALICE, 5n))).toEqual([[ALICE, 5n]]);
});

test("a deposit past a depositor's share is held too, and is reclaimed after the unban", async () => {
  const dapp = await start();
  await dapp.fromGate(onAddress("ban"));
  for (let count = 0; count < MAX_HELD.depositor; count++) await dapp.deposit(ALICE);
  const extra = await dapp.deposit(ALICE, 5n);
  expect(extra.reports).toMatchObject([{ code: "DEPOSIT_HELD", hint: expect.stringContaining("reclaim") }]);
  expect(payments(await dapp.reclaim(extra))).toEqual([]);
  expect(payments(await dapp.fromGate(onAddress("unban")))).toHaveLength(MAX_HELD.depositor);
  expect(payments(await dapp.reclaim(extra))).toEqual([[ALICE, 5n]]);
  expect(await dapp.reclaim(extra)).toEqual(refused("DEPOSIT_SETTLED"));
});

test("the backend remembers a bounded number of assets, and an unban makes room", async () => {
  const dapp = await createTestDapp((_, whitelist) => whitelist.holdBannedDeposits(), { policies: {} });
  const ids = Array.from({ length: MAX_HELD.depositor }, (_, id) => BigInt(id));
  const isRemembered = async (user: Address, tokenIds = ids) => {
    await dapp.ban(user);
    const { refusal, vouchers } = await dapp.deposit(user, {
      kind: "erc1155",
      token: BOB,
      tokenIds,
      amounts: tokenIds,
    });
    expect([refusal.code, vouchers]).toEqual(["DEPOSIT_HELD", []]);
    return refusal.hint.includes("is refunded");
  };
  for (let user = 0; user < MAX_HELD.whole / ids.length; user++)
    expect(await isRemembered(addressOf(user))).toBe(true);
  expect(await isRemembered(ALICE, [1n])).toBe(false);
  expect((await dapp.unban(addressOf(0))).vouchers).toHaveLength(1);
  expect(await isRemembered(ALICE)).toBe(true);
});

test.each([1, 2, 3])(
  "whatever happens, each deposit is kept or paid back exactly once: seed %i",
  async (seed) => {
    let state = seed;
    const pick = <Item>(items: Item[]): Item => {
      state = (state * 48_271) % 2_147_483_647;
      return items[state % items.length];
    };
    const dapp = await start();
    const users = [ALICE, BOB];
    const banned = new Set<Address>();
    const deposits = [];
    const paid: bigint[] = [];
    const note = (outcome): void => {
      for (const [to, amount] of payments(outcome)) {
        expect(banned.has(to)).toBe(false);
        paid.push(amount);
      }
    };
    async function deposit(user: Address): Promise<void> {
      // Each amount names its deposit, and its last digit tells the handler what to do.
      const amount = BigInt(deposits.length) * 10n + pick([1n, 2n, 3n]);
      deposits.push({ amount, ...(await dapp.deposit(user, amount)) });
      note(deposits.at(-1));
    }
    async function unban(user: Address): Promise<void> {
      banned.delete(user);
      note(await dapp.fromGate(onAddress("unban", user)));
    }
    const steps = [
      deposit,
      deposit,
      unban,
      (user) => dapp.fromGate(onAddress("addToWhiteList", user)),
      (user) => banned.add(user) && dapp.fromGate(onAddress("ban", user)),
      async () => deposits.length > 0 && note(await dapp.reclaim(pick(deposits))),
    ];
    for (let step = 0; step < 120; step++) await pick(steps)(pick(users));
    for (const user of users) await unban(user);
    for (const each of deposits) note(await dapp.reclaim(each));

    const notKept = deposits.filter(({ index }) => !dapp.kept.includes(index)).map(({ amount }) => amount);
    expect(paid.map(Number).sort((a, b) => a - b)).toEqual(notKept.map(Number));
    expect(deposits.some(({ reports }) => reports[0]?.code === "DEPOSIT_HELD")).toBe(true);
  },
);

test("an app that has no vouchers can't hold", () => {
  const whitelist = createWhitelist(createMemoryApp().app, { gate: GATE });
  expect(whitelist.holdBannedDeposits).toThrow(/no createVoucher/);
});
