import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { addressRelayV1, noticesAbi, portals, portalsV1 } from "@veilgate/protocol";
import { createSnapshot, DEFAULT_MAX_BYTES } from "@veilgate/whitelist/snapshot";
import { concat, encodeFunctionData, parseAbi, sha256, stringToHex, toHex } from "viem";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { refused } from "../../whitelist/src/dapp.fixture.js";
import {
  ALICE,
  attest,
  attestBatch,
  BOB,
  DAY,
  encodeGateCall,
  GATE,
  onAddress,
  onPolicy,
  setPolicy,
  setUniquePolicy,
  T0,
} from "../../whitelist/src/gate.fixture.js";
import { APPLICATION } from "../../whitelist/src/rollup-server.fixture.js";
import { MAX_WAIT_MS } from "./backend.js";
import { launchGuard, startGuard } from "./guard.fixture.js";

const abi = parseAbi(["function vote(uint8 choice)", "function withdraw()"]);
const VOTE = encodeFunctionData({ abi, functionName: "vote", args: [1] });
const WITHDRAW = encodeFunctionData({ abi, functionName: "withdraw" });
const json = (value) => stringToHex(JSON.stringify(value));
const ether = (from, data = "0x") => concat([from, toHex(5n, { size: 32 }), data]).toLowerCase();
const reclaim = (index, payload) => ({
  functionName: "reclaim",
  args: [BigInt(index), portals.ether, payload],
});
const setFrozen = (isFrozen) => ({ functionName: "setFrozen", args: [isFrozen] });
const refundTo = (depositor) => [{ destination: depositor, payload: "0x", value: toHex(5n, { size: 32 }) }];
/** The code of a refusal, or else how many requests the backend has had. */
const brief = ({ status, reports: [first] }) =>
  status === "reject" ? status : (first?.code ?? first?.count);

function scratchFile() {
  const folder = mkdtempSync(path.join(tmpdir(), "veilgate-guard-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return path.join(folder, "file");
}

function letBackendWaitLong() {
  const now = performance.now.bind(performance);
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now() + MAX_WAIT_MS + 1);
  onTestFinished(() => clock.mockRestore());
}

const RULES = `{
  calls: { "vote(uint8 choice)": adult, "function withdraw()": { withdrawal: true } },
  json: { field: action, values: { sign: [member, adult], leave: { withdrawal: true }, ping: { anyone: true } } },
  deposits: adult }`;

describe("inputs", () => {
  test("an admitted one arrives as it was, with its admission, and nothing else arrives at all", async () => {
    const { advance, fromGate, inspect } = await startGuard(RULES);
    expect(await advance(ALICE, VOTE, T0)).toEqual(refused("NOT_ADMITTED"));
    expect(await advance(ALICE, encodeGateCall(attest(T0)), T0)).toEqual(refused("SENDER_NOT_GATE"));
    expect((await fromGate(attest(T0, { disclosed: [{ field: "名前", value: 7n }] }))).notices).toHaveLength(
      1,
    );
    expect(await advance(ALICE, `${VOTE}00`, T0)).toEqual(refused("INPUT_MALFORMED"));
    expect(await advance(ALICE, stringToHex("hello"), T0)).toEqual(refused("INPUT_UNKNOWN"));
    expect(await advance(ALICE, json({ action: "other" }), T0)).toEqual(refused("INPUT_UNKNOWN"));
    const twice = stringToHex('{"action":"ping","action":"sign"}');
    expect(await advance(BOB, twice, T0)).toEqual(refused("INPUT_AMBIGUOUS"));

    const [{ admissions }] = await inspect(`whitelist/${ALICE}`);
    expect(admissions).toMatchObject([{ policy: "adult", disclosed: { 名前: "7" } }]);
    const metadata = {
      chain_id: 31337,
      app_contract: APPLICATION,
      msg_sender: ALICE.toLowerCase(),
      input_index: 9,
      block_number: 10,
      block_timestamp: T0 + 1,
      admission: admissions[0],
    };
    expect((await advance(ALICE, VOTE, T0 + 1)).reports).toEqual([
      { request_type: "advance_state", data: { metadata, payload: VOTE }, count: 1 },
    ]);
    expect(await advance(ALICE, VOTE, T0 + DAY)).toEqual(refused("ADMISSION_EXPIRED"));
  });

  test("each rule asks for its own policies", async () => {
    const { advance, fromGate } = await startGuard(RULES);
    await fromGate(onPolicy("grant", "member", BOB));
    expect(await advance(BOB, VOTE, T0)).toEqual(refused("NOT_ADMITTED"));
    const signed = await advance(BOB, json({ action: "sign" }), T0);
    expect(signed.reports[0].data.metadata.admission).toMatchObject({ policy: "member", source: "grant" });
    expect(await advance(ALICE, json({ action: "sign" }), T0)).toEqual(refused("NOT_ADMITTED"));
    for (const payload of [json({ action: "ping" }), json({ action: "leave" }), WITHDRAW]) {
      expect((await advance(ALICE, payload, T0)).reports[0].data.metadata).not.toHaveProperty("admission");
      await fromGate(onAddress("ban"));
      expect(await advance(ALICE, payload, T0)).toEqual(refused("BANNED"));
      await fromGate(onAddress("unban"));
    }
  });

  test("a batch of passes admits each holder, and the backend is told what each proved", async () => {
    const { advance, fromGate } = await startGuard(RULES);
    await fromGate(setPolicy("adult", 2, DAY, "accredited,business"));
    const passes = [
      { user: ALICE, options: 0b01 },
      { user: BOB, options: 0b10 },
    ];
    await fromGate(attestBatch(passes, "adult", 2));
    const provedBy = async (user) =>
      (await advance(user, VOTE, T0)).reports[0].data.metadata.admission.proved;
    expect([await provedBy(ALICE), await provedBy(BOB)]).toEqual([["accredited"], ["business"]]);
  });

  test("a rule for everything else opens neither deposits nor the gate's inputs", async () => {
    const { advance, deliver } = await startGuard("{ otherwise: { anyone: true } }");
    expect(await advance(GATE, "0x12345678", T0)).toEqual(refused("INPUT_UNKNOWN"));
    expect(await advance(portals.ether, ether(ALICE), T0)).toEqual({
      ...refused("DEPOSIT_UNCLAIMED"),
      vouchers: refundTo(ALICE),
    });
    expect((await advance(addressRelayV1, APPLICATION, T0)).reports).toEqual([]);
    const metadata = { msg_sender: ALICE, timestamp: T0, admission: { policy: "adult" } };
    const [seen] = (await deliver("advance_state", { metadata, payload: "0x" })).reports;
    expect(seen).toMatchObject({ count: 1 });
    expect(seen.data.metadata).toEqual({ msg_sender: ALICE, timestamp: T0 });
  });

  test("a rule that names a policy which the gate has not set is reported", async () => {
    const { fromGate, inspect } = await launchGuard(RULES);
    await fromGate(setPolicy());
    expect(await inspect("policies")).toMatchObject([{ unknownPolicies: ["member"] }]);
  });
});

describe("the backend's calls", () => {
  const open = async (env = {}) => {
    const guard = await startGuard("{ otherwise: { anyone: true } }", env);
    return { ...guard, act: (code, now = T0) => guard.advance(BOB, json({ do: code }), now) };
  };

  test("its outputs go out as they are, and it gets the server's answers", async () => {
    const { act, failOutput } = await open();
    const voucher = { destination: ALICE, payload: "0x01", value: "0x02" };
    const outcome = await act(`await report([
      await post("/notice", { payload: "0xAB" }), await post("/voucher", ${JSON.stringify(voucher)})])`);
    expect(outcome).toEqual({
      status: "accept",
      notices: ["0xAB"],
      vouchers: [voucher],
      reports: [[2, 3].map((index) => ({ status: 201, text: `{"index":${index}}` }))],
    });
    failOutput(1);
    expect((await act(`await report(await post("/notice", { payload: "0x" }))`)).reports).toEqual([
      { status: 400, text: "the output was not stored" },
    ]);
  });

  test("a notice that would pass for the whitelist's never goes out, and its input is rejected", async () => {
    const { act, logged } = await open();
    const args = ["adult", BOB, 1, 2n ** 40n, true];
    const digits = encodeFunctionData({ abi: noticesAbi, functionName: "Admitted", args }).slice(2);
    for (const payload of [`0x${digits}`, `0X${digits.toUpperCase()}`, `é${digits}`]) {
      const outcome = await act(`await post("/notice", { payload: "${payload}" })`);
      expect(outcome).toEqual({ status: "reject", notices: [], reports: [] });
    }
    expect(logged()).toContain("the whitelist's Admitted");
    // Cartesi's server would read a list as the notice's fields.
    const listed = await act(`await report((await post("/notice", ["0x${digits}"])).status)`);
    expect(listed).toEqual({ status: "accept", notices: [], reports: [400] });
  });

  test.runIf(process.platform === "linux")("it ends before the guard when RAM runs out", async () => {
    const SCORE = "/proc/self/oom_score_adj";
    const { act } = await open();
    const { reports } = await act(`await report(+process.getBuiltinModule("fs").readFileSync("${SCORE}"))`);
    expect(reports).toEqual([1000]);
    expect(Number(readFileSync(SCORE))).toBeLessThan(1000);
  });

  test("a bad call is answered as by Cartesi's server, and doesn't end the input", async () => {
    const { act } = await open();
    const { reports } = await act(`await report([
      await post("/finish", { status: "maybe" }), await post("/finish", "{"), await post("/finish", "null"),
      await post("/report", "x".repeat(5 * 2 ** 20 + 1)),
      await post("/%66inish", { status: "accept" }), await post("//finish", { status: "accept" }),
      await get("/finish"), await get("/whitelist/0x12"),
    ].map(({ status }) => status))`);
    expect(reports).toEqual([[400, 400, 400, 400, 404, 404, 404, 400]]);
  });

  test("it can ask about any address, as of its input", async () => {
    const { act, fromGate } = await open();
    await fromGate(setUniquePolicy("adult", 2));
    await fromGate(attest(T0, { revision: 2, nullifier: 77n }));
    const ask = async (route, now) =>
      (await act(`await report(JSON.parse((await get("${route}/${ALICE.toLowerCase()}")).text))`, now))
        .reports[0];
    expect(await ask("/whitelist", T0 + 1)).toMatchObject({
      address: ALICE,
      admissions: [{ policy: "adult", person: "77" }],
      asOf: T0 + 1,
    });
    expect(await ask("/whitelist", T0 + DAY)).toMatchObject({
      admissions: [],
      ended: [{ reason: "expired" }],
    });
    expect(await ask("/nullifiers/adult", T0 + DAY)).toEqual({ nullifiers: ["77"] });
  });

  test("it can emit nothing between two requests, where an output would join another input's", async () => {
    const TRIED = scratchFile();
    const { act } = await open({ TRIED });
    // One of the two calls is answered with 202, which shows that the guard has taken the other.
    await act(`
      const calls = [1, 2].map(() => post("/finish", { status: "accept" }));
      await Promise.race(calls);
      const late = await post("/notice", { payload: "0x01" });
      process.getBuiltinModule("fs").writeFileSync(process.env.TRIED, "");
      await Promise.all(calls);
      await report(late.status);`);
    await expect.poll(() => existsSync(TRIED)).toBe(true);
    expect(await act("")).toEqual({ status: "accept", notices: [], reports: [400] });
  });

  test("the guard answers the whitelist's inspects, and passes on the others with no answer of its own", async () => {
    const { inspect, deliver } = await open();
    expect(await inspect("policies")).toMatchObject([{ gate: GATE }]);
    const data = { payload: stringToHex("balance/0x12") };
    expect(await inspect("balance/0x12")).toEqual([{ request_type: "inspect_state", data, count: 1 }]);
    const silent = await deliver("inspect_state", { payload: json({ do: 'return "reject"' }) });
    expect(silent).toEqual({ status: "reject", notices: [], reports: [] });
    expect(await inspect("admitted/adult")).toMatchObject([{ count: 0 }]);
  });

  test("one that has long waited is told to ask again, and the status that it repeats is ignored", async () => {
    const { act, fromGate } = await open();
    expect((await act('return "reject"')).status).toBe("reject");
    letBackendWaitLong();
    expect((await fromGate(attest(T0))).status).toBe("accept");
    const { status, reports } = await act("await report({ askedAgain })");
    expect(status).toBe("accept");
    expect(reports[0].askedAgain).toBeGreaterThan(1);
  });
});

describe("deposits", () => {
  test("an admitted depositor's is kept, another's is refunded, and neither can be reclaimed", async () => {
    const { advance, fromGate } = await startGuard(RULES);
    await fromGate(attest(T0));
    const kept = await advance(portals.ether, ether(ALICE), T0);
    expect(kept.vouchers).toBeUndefined();
    expect(kept.reports[0].data).toMatchObject({
      metadata: { msg_sender: portals.ether.toLowerCase(), input_index: 3, admission: { policy: "adult" } },
      payload: ether(ALICE),
    });
    expect(await advance(portals.ether, ether(BOB), T0)).toEqual({
      ...refused("NOT_ADMITTED"),
      vouchers: refundTo(BOB),
    });
    expect(await fromGate(reclaim(3, ether(ALICE)))).toEqual(refused("DEPOSIT_SETTLED"));
    expect(await fromGate(reclaim(4, ether(BOB)))).toEqual(refused("DEPOSIT_SETTLED"));
  });

  test.each([
    ["rejects", 'return "reject"', ""],
    ["exits", "process.exit(0)", "exited with status 0"],
    ["is killed", 'process.kill(process.pid, "SIGKILL")', "was ended by SIGKILL"],
    ["raises an exception", 'await post("/exception", { payload: "0x" })', "raised an exception"],
  ])(
    "when the backend %s, the input is rejected, and the deposit can be reclaimed once",
    async (_, code, log) => {
      const { advance, fromGate, logged } = await startGuard(RULES);
      await fromGate(attest(T0));
      const payload = ether(ALICE, json({ do: code }));
      expect(await advance(portals.ether, payload, T0)).toEqual({
        status: "reject",
        notices: [],
        reports: [],
      });
      expect(logged()).toContain(log);
      expect(await fromGate(reclaim(3, payload))).toEqual({
        ...refused("DEPOSIT_RECLAIMED"),
        vouchers: refundTo(ALICE),
      });
      expect(await fromGate(reclaim(3, payload))).toEqual(refused("DEPOSIT_SETTLED"));
      // This server rolls nothing back, so a backend that has ended is started again.
      expect(brief(await advance(ALICE, VOTE, T0))).toBe(log ? 1 : 2);
    },
  );

  test("one whose data is a listed action must meet that action's rule too", async () => {
    const { advance, fromGate } = await startGuard(
      RULES.replace("deposits: adult", "deposits: { anyone: true }"),
    );
    await fromGate(attest(T0));
    const twice = stringToHex('{"action":"ping","action":"sign"}');
    for (const [data, code] of [
      [VOTE, "NOT_ADMITTED"],
      [json({ action: "sign" }), "NOT_ADMITTED"],
      [`${VOTE}00`, "INPUT_MALFORMED"],
      [twice, "INPUT_AMBIGUOUS"],
    ]) {
      const outcome = await advance(portals.ether, ether(BOB, data), T0);
      expect(outcome).toEqual({ ...refused(code), vouchers: refundTo(BOB) });
    }
    const kept = [
      ether(ALICE, VOTE),
      ...["0x", "0x01", json({ action: "ping" })].map((data) => ether(BOB, data)),
    ];
    for (const [index, payload] of kept.entries())
      expect(brief(await advance(portals.ether, payload, T0))).toBe(index + 1);
  });

  test("its data is not read if no action asks for more than a deposit does", async () => {
    const { advance, fromGate } = await startGuard(RULES);
    await fromGate(attest(T0));
    expect(brief(await advance(portals.ether, ether(ALICE, stringToHex("#1")), T0))).toBe(1);
  });

  test("a banned person's is held, if the rules say so", async () => {
    const { advance, fromGate } = await startGuard(
      "{ deposits: { anyone: true }, holdBannedDeposits: true }",
    );
    await fromGate(onAddress("ban"));
    expect(await advance(portals.ether, ether(ALICE), T0)).toEqual(refused("DEPOSIT_HELD"));
    expect((await fromGate(onAddress("unban"))).vouchers).toEqual(refundTo(ALICE));
    expect(brief(await advance(portals.ether, ether(ALICE), T0))).toBe(1);
  });

  test("on v1.5, the relay's input reaches a backend that asks for it, and carries the refunds that waited", async () => {
    const { deliver } = await startGuard("{ addressRelay: true }");
    const send = (msg_sender, payload, input_index) =>
      deliver("advance_state", { metadata: { msg_sender, timestamp: T0, input_index }, payload });
    expect((await send(portalsV1.ether, ether(ALICE), 2)).reports).toMatchObject([{ refund: "deferred" }]);
    const relayed = await send(addressRelayV1.toLowerCase(), APPLICATION, 3);
    expect(relayed.reports).toMatchObject([{ data: { payload: APPLICATION }, count: 1 }]);
    expect(relayed.vouchers).toHaveLength(1);
  });
});

describe("a backend that ends by itself", () => {
  test("at its start, ends the guard before any input is asked for", async () => {
    const failed = await launchGuard(RULES, { AT_START: "process.exit(3)" });
    expect(await failed.ended).toMatchObject({
      code: "BACKEND_FAILED",
      message: expect.stringContaining("exited with status 3"),
    });
    const missing = await launchGuard(RULES, {}, ["no-such-backend"]);
    expect((await missing.ended).message).toMatch(/no-such-backend.*ENOENT/);
  });

  test("when it is told to ask again, is found out at its start, before it can cost an input of the gate", async () => {
    const failed = await launchGuard(RULES, { AT_202: "process.exit(5)" });
    expect(await failed.ended).toMatchObject({
      code: "BACKEND_FAILED",
      message: expect.stringMatching(/status 5.*answered 202/),
    });
  });

  test("during one of the guard's own inputs, has that input rejected, which in a machine revives it", async () => {
    const { advance, fromGate, logged } = await startGuard(RULES, { AT_202: "if (count) process.exit(4)" });
    await advance(ALICE, WITHDRAW, T0);
    letBackendWaitLong();
    expect((await fromGate(attest(T0))).status).toBe("reject");
    expect(logged()).toContain("exited with status 4");
  });
});

describe("upgrades", () => {
  const actions = [
    VOTE,
    json({ action: "sign" }),
    json({ action: "ping" }),
    WITHDRAW,
    json({ action: "leave" }),
  ];
  const tryAll = async (advance) => {
    const outcomes = [];
    for (const payload of actions) outcomes.push(brief(await advance(ALICE, payload, T0)));
    return outcomes;
  };

  test("a frozen or replaced application takes only withdrawals, and refunds deposits", async () => {
    const { advance, fromGate } = await startGuard(RULES);
    await fromGate(attest(T0));
    expect(brief(await advance(portals.ether, ether(ALICE), T0))).toBe(1);
    await fromGate(setFrozen(true));
    expect(await tryAll(advance)).toEqual([...Array(3).fill("ACTIONS_FROZEN"), 2, 3]);
    await fromGate({ functionName: "supersede", args: [BOB] });
    expect(await tryAll(advance)).toEqual([...Array(3).fill("APPLICATION_REPLACED"), 4, 5]);
    expect((await advance(portals.ether, ether(ALICE), T0)).vouchers).toEqual(refundTo(ALICE));
  });

  test("a replaced one that holds funds, and has no rule for withdrawals, stays open", async () => {
    const { advance, fromGate } = await startGuard("{ otherwise: adult, deposits: adult }");
    await fromGate(attest(T0));
    await advance(portals.ether, ether(ALICE), T0);
    await fromGate({ functionName: "supersede", args: [BOB] });
    expect(brief(await advance(ALICE, WITHDRAW, T0))).toBe(2);
  });

  test("a freeze takes the backend's state, whose reports no node sees", async () => {
    const AT_SAVE = 'for (const part of ["one ", "two"]) await post("/report", { payload: hex(part) })';
    const { fromGate, inspect } = await startGuard("{ savesState: true }", { AT_SAVE });
    expect(await fromGate(setFrozen(true))).toMatchObject({ status: "accept", reports: [] });
    const bytes = stringToHex("one two");
    expect(await inspect("saved-state/0")).toEqual([{ hash: sha256(bytes), pageCount: 1, bytes }]);
  });

  test.each([
    ["gives nothing", ""],
    ["rejects", 'await report(1); return "reject"'],
    ["sends a part that is not hex", 'await report(1); await post("/report", { payload: "0x1" })'],
    ["emits a notice", 'await report(1); await post("/notice", { payload: "0x01" })'],
  ])("a freeze fails if the backend %s", async (_, AT_SAVE) => {
    const { fromGate } = await startGuard("{ savesState: true }", { AT_SAVE });
    expect(await fromGate(setFrozen(true))).toEqual({ status: "reject", notices: [], reports: [] });
  });

  function useSnapshot(state: string) {
    const inputs = [setPolicy(), attest(T0)].map((call) => ({ at: T0, payload: encodeGateCall(call) }));
    const { bytes, hash } = createSnapshot({
      ...{ chainId: 31337, gate: GATE, application: APPLICATION, block: 1, nextIndex: 2 },
      periods: [{ version: 2, maxBytes: DEFAULT_MAX_BYTES, inputs }],
      state: Buffer.from(state),
    });
    const file = scratchFile();
    writeFileSync(file, bytes);
    vi.stubEnv("VEILGATE_SNAPSHOT", file);
    onTestFinished(() => void vi.unstubAllEnvs());
    return hash;
  }

  test("a new application starts from the snapshot's admissions and state, once its upgrade is through", async () => {
    const hash = useSnapshot("kept");
    const AT_START = 'memory = await get("/saved-state")';
    const { advance, fromGate } = await launchGuard("{ otherwise: adult, savesState: true }", { AT_START });
    const recall = () => advance(ALICE, json({ do: "await report(memory)" }), T0);
    expect(await recall()).toEqual(refused("UPGRADE_RUNNING"));
    await fromGate({ functionName: "replay", args: [hash, 2n, [], true] });
    expect((await recall()).reports).toEqual([{ status: 200, text: "kept" }]);
  });

  test("it does not start with a backend that would lose that state", async () => {
    useSnapshot("kept");
    expect(await (await launchGuard(RULES)).ended).toMatchObject({ code: "SNAPSHOT_INVALID" });
  });
});
