import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { encodeFunctionData, getAddress, toHex } from "viem";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { startDapp } from "../dapp.fixture.js";
import {
  ALICE,
  attest,
  attestBatch,
  BOB,
  DAY,
  encodeGateCall,
  evict,
  GATE,
  onAddress,
  onPolicy,
  SIGNER,
  setPolicy,
  setUniquePolicy,
  T0,
  voidPasses,
} from "../gate.fixture.js";
import { createMemoryApp } from "../memory-app.fixture.js";
import { createWhitelist } from "../whitelist.js";
import { createSnapshot, DEFAULT_MAX_BYTES, readSnapshot } from "./index.js";
import { releaseInputsAbi } from "./release/inputs.js";

const ORIGIN = { chainId: 1, gate: GATE, application: BOB, block: 77n, nextIndex: 12 };
const past = (call, at = T0) => ({ at, payload: encodeGateCall(call) });
const snapshotOf = (inputs, more = {}, maxBytes = DEFAULT_MAX_BYTES) =>
  createSnapshot({ ...ORIGIN, periods: [{ version: 2, maxBytes, inputs }], ...more });
const replay = ({ hash, header }, inputs = []) => ({
  functionName: "replay",
  args: [hash, BigInt(header.inputCount), inputs, true],
});
const invalid = (message: RegExp) =>
  expect.objectContaining({ code: "SNAPSHOT_INVALID", message: expect.stringMatching(message) });

/** It leaves something in every table and every stored field. */
const history = [
  setUniquePolicy(),
  setPolicy("member", 1, 90 * DAY, "student,senior"),
  attest(T0, { nullifier: 7n, disclosed: [{ field: "age", value: 30n }] }),
  attestBatch([{ options: 2 }, { user: BOB, expiresAt: T0 + 60 }], "member"),
  onPolicy("grant", "member"),
  setPolicy("member", 2, DAY, "student"),
  attestBatch([{ provedAt: T0 + 1, options: 1 }], "member", 2),
  onPolicy("grant", "member"),
  evict("member", T0 + 2 * DAY),
  voidPasses(T0, BOB),
  onPolicy("revoke", "adult", BOB),
  attest(T0, { user: GATE, nullifier: 8n, signer: SIGNER }),
  onAddress("ban", GATE),
  { functionName: "revokeSigner", args: [BOB] },
  { functionName: "setRules", args: ["adult", 1, [5n], "{}"] },
].map((call) => past(call));
const state = Buffer.from("the dApp's");

test("the stored format is that of the golden file", async () => {
  const lines = Buffer.from(snapshotOf(history, { state }).bytes)
    .toString("hex")
    .match(/.{1,96}/g);
  // If this differs, raise SNAPSHOT_FORMAT, and only then write the file again.
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("format-2.golden.hex");
});

test("format 1, which can't say since when a person is admitted, is refused by name", () => {
  const hex = readFileSync(new URL("format-1.golden.hex", import.meta.url), "utf8").replaceAll("\n", "");
  expect(() => readSnapshot(Buffer.from(hex, "hex"))).toThrow(invalid(/has format 1 .* reads format 2/));
});

test("it says whether its limit refused anything", () => {
  expect([snapshotOf(history).wasFull, snapshotOf(history, {}, 500).wasFull]).toEqual([false, true]);
});

test("the header names what shaped it, and counts only the inputs that the gate counts", () => {
  const uncounted = [past({ functionName: "setFrozen", args: [true] }), { at: T0, payload: "0x" }];
  const refusedButCounted = past(onPolicy("grant", "nobody"));
  const periods = [
    { version: 2, maxBytes: 5000, inputs: history.slice(0, 3) },
    { version: 2, maxBytes: 9000, inputs: [...uncounted, refusedButCounted] },
  ];
  const { bytes, hash, header } = createSnapshot({ ...ORIGIN, gate: GATE.toLowerCase(), periods, state });
  const sha256 = (data) => `0x${createHash("sha256").update(data).digest("hex")}`;
  expect(header).toEqual({
    ...{ format: 2, version: 2, chainId: 1, gate: GATE, application: BOB, block: 77, nextIndex: 12 },
    periods: [
      { version: 2, maxBytes: 5000, inputCount: 3 },
      { version: 2, maxBytes: 9000, inputCount: 1 },
    ],
    inputCount: 4,
    stateHash: sha256(state),
  });
  expect([hash, readSnapshot(bytes)]).toEqual([sha256(bytes), { header, hash, state }]);
});

test("empty state is told from none", () => {
  const read = (more) => readSnapshot(snapshotOf([], more).bytes).state?.length;
  expect([read({ state: new Uint8Array() }), read({})]).toEqual([0, undefined]);
});

test("a backend that starts from a snapshot answers every later input as one that saw them all", async () => {
  const user = fc.nat(11).map((id) => getAddress(toHex(id + 1, { size: 20 })));
  const policy = fc.constantFrom("adult", "member");
  const kind = fc.constantFrom(
    ...Array(6).fill("attest"),
    "grant",
    "revoke",
    "ban",
    "unban",
    "revokeAll",
    "void",
    "roll",
    "evict",
  );
  const step = fc.record({
    kind,
    user,
    policy,
    id: fc.nat(5),
    wait: fc.constantFrom(...Array(20).fill(1), 0, 400, 400, 1000, DAY),
  });
  // So small that rows are refused and dropped, on both sides of the snapshot.
  const maxBytes = 1500;
  const reports = new Set();

  function start(snapshot?: Uint8Array) {
    const { app, advance } = createMemoryApp();
    createWhitelist(app, { gate: GATE, maxBytes, snapshot });
    return ({ at, payload }) => advance(GATE, payload, at);
  }

  function toInputs(steps) {
    const revisions = { adult: 1, member: 1 };
    let now = T0;
    const inputs = steps.map(({ kind, user, policy, id, wait }) => {
      now += wait;
      const said = {
        user,
        policy,
        revision: revisions[policy],
        signer: SIGNER,
        nullifier: BigInt(policy === "adult" ? id : 0),
      };
      const calls = {
        attest: () =>
          attest(now - id * id * 150, { ...said, disclosed: id === 1 ? [{ field: "a", value: 1n }] : [] }),
        grant: () => onPolicy(kind, policy, user),
        revoke: () => onPolicy(kind, policy, user),
        void: () => voidPasses(now, user, SIGNER, policy),
        roll: () =>
          (policy === "adult" ? setUniquePolicy : setPolicy)(
            policy,
            ++revisions[policy],
            id % 2 ? 1000 : 5000,
          ),
        evict: () => evict(policy, now + 100 * id),
      };
      return past(calls[kind]?.() ?? onAddress(kind, user), now);
    });
    return [past(setUniquePolicy("adult", 1, 1000)), past(setPolicy("member", 1, 1000)), ...inputs];
  }

  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 100, maxLength: 100 }), fc.nat(60), async (steps, cut) => {
      const inputs = toInputs(steps);
      const snapshot = snapshotOf(inputs.slice(0, cut), {}, maxBytes);
      const [whole, upgraded] = [start(), start(snapshot.bytes)];
      for (const input of inputs.slice(0, cut + 5)) await whole(input);
      await upgraded(past(replay(snapshot, inputs.slice(cut, cut + 5))));
      for (const input of inputs.slice(cut + 5)) {
        const outputs = await whole(input);
        expect(await upgraded(input)).toEqual(outputs);
        for (const report of outputs.reports)
          reports.add(JSON.parse(Buffer.from(report.slice(2), "hex")).code);
      }
    }),
    { seed: 20_261_229, numRuns: 60, endOnFailure: true },
  );
  expect([...reports]).toEqual(
    expect.arrayContaining(["WHITELIST_FULL", "PROOF_TOO_OLD", "NULLIFIER_IN_USE", "BANNED"]),
  );
});

describe("on the machine route", () => {
  const forwarded = {
    requestId: 5n,
    layout: 0,
    signals: [],
    points: Array(8).fill(0n),
    metadata: "0x",
    gistRootReplacedAt: 0n,
    isIssuerStateKnown: true,
    nonRevocationStateReplacedAt: 0n,
  };
  const rules = { functionName: "setRules", args: ["adult", 1, [5n], "its rules"] };
  const prove = (user) => ({ functionName: "prove", args: [user, [forwarded]] });
  const inputsOf = {
    1: [{ functionName: "setPolicy", args: ["adult", 1, DAY] }, rules, prove(ALICE), prove(GATE)].map(
      (call) => ({
        at: T0,
        payload: encodeFunctionData({ abi: releaseInputsAbi, ...call }),
      }),
    ),
    2: [setPolicy(), rules, prove(ALICE), prove(GATE)].map((call) => past(call)),
  };
  /** Real proofs are tested with the verifier. This one finds every proof true but the gate's. */
  const verifier = {
    examinerOf: vi.fn(() => ({ user }) => ({
      ...{ provedAt: BigInt(T0), userId: 1n, nullifier: 0n, disclosed: [] },
      confirm: () => (user === GATE ? { code: "PROOF_INVALID", message: "No." } : undefined),
    })),
  };

  test.each([1, 2])("a history of version %i needs a verifier, and its rules are kept", async (version) => {
    const options = {
      ...ORIGIN,
      periods: [{ version, maxBytes: DEFAULT_MAX_BYTES, inputs: inputsOf[version] }],
    };
    expect(() => createSnapshot(options)).toThrow(expect.objectContaining({ code: "VERIFIER_MISSING" }));
    const snapshot = createSnapshot({ ...options, verifier });
    expect(() => createWhitelist(createMemoryApp().app, { gate: GATE, snapshot: snapshot.bytes })).toThrow(
      /"adult" is on the machine route/,
    );
    verifier.examinerOf.mockClear();
    const { fromGate, whitelist } = await startDapp(undefined, { snapshot: snapshot.bytes, verifier });
    for (const call of [replay(snapshot), prove(BOB)]) await fromGate(call);
    expect([ALICE, BOB, GATE].map((user) => whitelist.isAdmitted("adult", user, T0))).toEqual([
      true,
      true,
      false,
    ]);
    expect(verifier.examinerOf.mock.calls).toEqual([["its rules"]]);
  });

  test("the names in its rules are kept, for the admissions that it has and for later ones", async () => {
    const stored = new URL("../../../../e2e/pins/stored/any-of.txt", import.meta.url);
    const named = { ...rules, args: ["adult", 1, [5n], readFileSync(stored, "utf8").split("\n")[0]] };
    const examine = (submission) => ({
      ...verifier.examinerOf()(submission),
      options: submission.user === ALICE ? 1 : 2,
    });
    const options = { verifier: { examinerOf: () => examine } };
    const snapshot = snapshotOf(
      [setPolicy(), named, prove(ALICE)].map((call) => past(call)),
      options,
    );
    const { fromGate, whitelist } = await startDapp(undefined, { snapshot: snapshot.bytes, ...options });
    for (const call of [replay(snapshot), prove(BOB)]) await fromGate(call);
    expect([ALICE, BOB].map((user) => whitelist.status(user, T0).admissions[0].proved)).toEqual([
      ["member"],
      ["rich"],
    ]);
  });
});

describe("what is refused", () => {
  const { bytes } = snapshotOf(history, { state });

  test("a snapshot with any byte changed, missing or added", () => {
    for (let at = 0; at < bytes.length; at++) {
      const changed = Buffer.from(bytes);
      changed[at] ^= 0x41;
      expect(() => readSnapshot(changed), `byte ${at}`).toThrow(invalid(/./));
    }
    for (const length of [0, 7, 8, 100, bytes.length - 1]) {
      expect(() => readSnapshot(bytes.subarray(0, length))).toThrow(invalid(/cut short|other kind/));
    }
    expect(() => readSnapshot(Buffer.concat([bytes, state]))).toThrow(invalid(/damaged/));
  });

  test.each([
    ['"format":2', '"format":9', /has format 9 /],
    ['"version":2', '"version":9', /rule book 9,/],
  ])("one whose %s is %s", (ours, theirs, message) => {
    const other = Buffer.from(Buffer.from(bytes).toString("latin1").replace(ours, theirs), "latin1");
    expect(() => readSnapshot(other)).toThrow(invalid(message));
  });

  test.each([
    [{ periods: [2, 1].map((version) => ({ version, maxBytes: 1, inputs: [] })) }, "periods"],
    [{ periods: [{ version: 3, maxBytes: 1, inputs: [] }] }, "periods"],
    [{ periods: [{ version: 2, inputs: [] }] }, "maxBytes"],
    [{ periods: [{ version: 2, maxBytes: 1, inputs: [{ payload: "0x" }] }] }, "at"],
    [{ block: -1 }, "block"],
    [{ application: "0x12" }, "application"],
  ])("the options %j", (options, field) => {
    expect(() => snapshotOf([], options)).toThrow(
      expect.objectContaining({ code: "SETTING_INVALID", field }),
    );
  });

  test("saved state that the dApp can't restore", () => {
    const create = (options) => () => createWhitelist(createMemoryApp().app, { gate: GATE, ...options });
    expect(create({ snapshot: bytes })).toThrow(invalid(/no restore/));
    expect(create({ snapshot: bytes, restore: async () => {} })).toThrow(/can't be async/);
    expect(create({ save: () => state })).toThrow(/needs restore/);
  });
});

test("by default the snapshot is the file that VEILGATE_SNAPSHOT names", async () => {
  const folder = mkdtempSync(join(tmpdir(), "veilgate-snapshot-"));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  // Without the last input, whose machine rules would need a verifier.
  const snapshot = snapshotOf(history.slice(0, -1), { state });
  writeFileSync(join(folder, "a"), snapshot.bytes);
  vi.stubEnv("VEILGATE_SNAPSHOT", join(folder, "a"));
  const restore = vi.fn();
  const { fromGate, whitelist } = await startDapp(undefined, { restore });
  await fromGate(replay(snapshot));
  expect([restore.mock.calls, whitelist.isAdmitted("member", ALICE, T0)]).toEqual([[[state]], true]);

  for (const path of [join(folder, "b"), folder]) {
    vi.stubEnv("VEILGATE_SNAPSHOT", path);
    expect(() => createWhitelist(createMemoryApp().app, { gate: GATE })).toThrow(invalid(/can't be read/));
  }
});
