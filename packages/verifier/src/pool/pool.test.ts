import { spawnSync } from "node:child_process";
import { setImmediate as nextTurn } from "node:timers/promises";
import { serialize } from "node:v8";
import type { CompiledRequest, VeilgateError } from "@veilgate/protocol";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import type { WalletResponse } from "../examination.js";
import type { Verdict } from "../verdict.js";
import { createVerifier } from "../verifier.js";
import { faultyWorker, scriptOf } from "./faulty-worker.fixture.js";
import * as exported from "./index.js";
import { allLatest, didOf, keys, login } from "./logins.fixture.js";
import { startPool, type VerifierPoolOptions } from "./pool.js";

type Call = [CompiledRequest, WalletResponse];

const base = { size: 1, keys, chain: { read: allLatest } };
const people = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);
const logins = (count: number): Call[] => people(count).map((person) => login(person));
const outcomeOf = (verdict: Verdict): string => (verdict.ok ? verdict.did : verdict.error.code);

async function setUp(options: Partial<VerifierPoolOptions> = {}, script?: URL) {
  const all = { ...base, ...options };
  const pool = await (script ? startPool(script, all) : exported.createVerifierPool(all));
  onTestFinished(() => pool.close());
  const outcomes = (calls: Call[]) => Promise.all(calls.map((call) => pool.verify(...call).then(outcomeOf)));
  return { pool, outcomes };
}

/** A good login, on which the faulty worker runs `fault`. `shared` is memory that outlasts a worker. */
function faulty(person: number, fault: string, shared = new Int32Array(new SharedArrayBuffer(4))): Call {
  const [request, response] = login(person);
  return [Object.assign(request, { fault, shared }), response];
}

it("exports these and no more", () => {
  expect(Object.keys(exported).sort()).toEqual(["createVerifierPool", "shouldTryAgain"]);
});

it("gives the verdicts that the calling thread would", async () => {
  const { pool } = await setUp({ explain: true });
  const verifier = await createVerifier({ keys, explain: true });
  const calls: Call[] = [login(1), login(2, { error: 1n }), [login(3)[0], login(4)[1]]];
  for (const call of calls) {
    const facts = await allLatest(verifier.examine(...call, 5).questions);
    expect(await pool.verify(...call, { now: 5 })).toEqual(verifier.verify(...call, facts, 5));
  }
  expect(pool.stats()).toMatchObject({ valid: 1, refused: 2, tryAgain: 0, pending: 0, busyWorkers: 0 });
});

it("takes the official keys unless it is handed others", async () => {
  const { outcomes } = await setUp({ keys: undefined });
  expect(await outcomes(logins(1))).toEqual(["PROOF_INVALID"]);
});

it("judges by the time of the call unless it is told another", async () => {
  const { pool } = await setUp();
  const [request, response] = login(1);
  const old = { ...request, expiresAt: 100 };
  expect(outcomeOf(await pool.verify(old, response))).toBe("REQUEST_EXPIRED");
  expect(outcomeOf(await pool.verify(old, response, { now: 100 }))).toBe(didOf(1));
});

describe("merging", () => {
  it.each([
    [{ size: 1 }, 10, 1],
    [{ size: 1, maxBatch: 4 }, 10, 3],
    [{ size: 2 }, 10, 2],
  ])("with %o, %i waiting logins make %i batches", async (options, count, batches) => {
    const { pool, outcomes } = await setUp(options);
    expect(await outcomes(logins(count))).toEqual(people(count).map(didOf));
    expect(pool.stats()).toMatchObject({ batches, batchedLogins: count });
  });

  it("does not hold a login back for company", async () => {
    const { pool, outcomes } = await setUp();
    const verifying = outcomes(logins(1));
    await nextTurn();
    expect(pool.stats()).toMatchObject({ queued: 0, busyWorkers: 1, pending: 1 });
    await verifying;
  });

  it("fails no neighbour of a bad login, and asks the chain nothing about one", async () => {
    const read = vi.fn(allLatest);
    const { pool, outcomes } = await setUp({ chain: { read } });
    const calls = logins(7)
      .with(1, login(2, { error: 5n }))
      .with(2, [login(3)[0], { token: "junk" }])
      .with(5, login(6, { error: -5n }));
    const bad: Record<number, string> = { 2: "PROOF_INVALID", 3: "TOKEN_MALFORMED", 6: "PROOF_INVALID" };
    expect(await outcomes(calls)).toEqual(people(7).map((person) => bad[person] ?? didOf(person)));
    expect(pool.stats().batches).toBe(1);
    expect(read.mock.calls.flat(2)).toMatchObject([1n, 4n, 5n, 7n].map((root) => ({ root })));
  });

  it("fails no neighbour of a response that can't be sent to a worker", async () => {
    const { pool, outcomes } = await setUp();
    const response = JSON.parse(`${"[".repeat(50_000)}${"]".repeat(50_000)}`);
    const calls = logins(3).with(1, [login(2)[0], { response, proofsOnly: true }]);
    expect(await outcomes(calls)).toEqual([didOf(1), "RESPONSE_MALFORMED", didOf(3)]);
    expect(pool.stats().workerFailures).toBe(0);
  });

  it("rejects a caller's mistake for that caller alone", async () => {
    const { pool } = await setUp();
    const [wrong, right] = [pool.verify(...login(1), { now: Number.NaN }), pool.verify(...login(2))];
    await expect(wrong).rejects.toThrow(TypeError);
    expect(outcomeOf(await right)).toBe(didOf(2));
  });
});

describe("the queue", () => {
  it("turns away what it has no room for, before any other verdict, and then takes logins again", async () => {
    const { pool, outcomes } = await setUp({ maxBatch: 2, maxQueue: 3 });
    const calls = logins(6).map((call) => pool.verify(...call));
    const first = await Promise.race(calls);
    expect(first).toMatchObject({ ok: false, did: null, error: { code: "VERIFIER_BUSY" } });
    expect(exported.shouldTryAgain(first)).toBe(true);
    expect((await Promise.all(calls)).map(outcomeOf)).toEqual([...people(5).map(didOf), "VERIFIER_BUSY"]);
    expect(await outcomes([login(6)])).toEqual([didOf(6)]);
    expect(pool.stats()).toMatchObject({ valid: 6, refused: 0, tryAgain: 1 });
  });

  it("gives up on a login that has waited too long", async () => {
    const { outcomes } = await setUp({ maxBatch: 1 });
    const verifying = outcomes(logins(2));
    await nextTurn();
    const clock = vi.spyOn(performance, "now").mockReturnValue(performance.now() + 10_001);
    onTestFinished(() => clock.mockRestore());
    expect(await verifying).toEqual([didOf(1), "VERIFIER_BUSY"]);
  });

  it("takes no token that is over the limit", async () => {
    const [request, { token }] = login(1);
    const { pool, outcomes } = await setUp({ limits: { maxTokenBytes: token.length } });
    expect(await outcomes([[request, { token: `${token}A` }]])).toEqual(["RESPONSE_TOO_LARGE"]);
    expect(pool.stats().batches).toBe(0);
    expect(await outcomes([[request, { token }]])).toEqual([didOf(1)]);
  });
});

describe("the chain", () => {
  it("means try again if its reader fails", async () => {
    const { pool } = await setUp({ chain: { read: () => Promise.reject(new Error("down")) } });
    const verdict = await pool.verify(...login(1));
    expect([outcomeOf(verdict), exported.shouldTryAgain(verdict)]).toEqual(["CHAIN_UNAVAILABLE", true]);
  });

  it("holds no worker while it is slow", async () => {
    let release = (): void => undefined;
    const slow = new Promise<void>((resolve) => (release = resolve));
    const read = vi.fn(allLatest).mockImplementationOnce((asked) => slow.then(() => allLatest(asked)));
    const { outcomes } = await setUp({ chain: { read }, maxBatch: 1 });
    const first = outcomes([login(1)]);
    expect(await outcomes([login(2)])).toEqual([didOf(2)]);
    release();
    expect(await first).toEqual([didOf(1)]);
  });
});

describe.each([
  ["exits", "process.exit(3)", "ended with code 3"],
  ["throws", "throw new Error('broken')", "failed (broken)"],
  ["hangs", "{ Atomics.store(request.shared, 1, 1); for (;;); }", "did not answer within 2000 ms"],
])("a worker that %s", (_name, fault, reason) => {
  const timeoutMs = 2000;

  /** Stops the pool's timers, but for `timeoutMs` each time that a worker says it hangs. So a slow one is never taken for hung. */
  function timeOnlyHangs(): Int32Array {
    const shared = new Int32Array(new SharedArrayBuffer(8));
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const watching = setInterval(
      () => Atomics.exchange(shared, 1, 0) && vi.advanceTimersByTime(timeoutMs),
      10,
    );
    onTestFinished(() => {
      clearInterval(watching);
      vi.useRealTimers();
    });
    return shared;
  }

  it("once is replaced, and its logins are all retried", async () => {
    const failures: VeilgateError[] = [];
    const onWorkerFailure = (error: VeilgateError) => failures.push(error);
    const { pool, outcomes } = await setUp({ timeoutMs, onWorkerFailure }, faultyWorker);
    const calls = logins(3).with(1, faulty(2, `if (request.shared[0]++ === 0) ${fault}`, timeOnlyHangs()));
    expect(await outcomes(calls)).toEqual(people(3).map(didOf));
    expect(failures.map(({ message }) => message)).toEqual([`A worker of the verifier ${reason}.`]);
    expect(pool.stats()).toMatchObject({ workerFailures: 1, retries: 3 });
  });

  it("whenever it sees one login costs only that one", async () => {
    const { pool, outcomes } = await setUp({ timeoutMs }, faultyWorker);
    const calls = logins(3).with(1, faulty(2, fault, timeOnlyHangs()));
    expect(await outcomes(calls)).toEqual([didOf(1), "VERIFIER_UNAVAILABLE", didOf(3)]);
    expect(pool.stats()).toMatchObject({ workerFailures: 2, tryAgain: 1 });
  });
});

it("refuses a missing token, as an empty HTTP body gives", async () => {
  const { outcomes } = await setUp({});
  expect(await outcomes([[login(1)[0], { token: undefined }]])).toEqual(["ENVELOPE_REFUSED"]);
});

it("replaces a worker that died while idle, with no login to retry", async () => {
  const { pool, outcomes } = await setUp({}, faultyWorker);
  await outcomes([faulty(1, "setImmediate(() => process.exit())")]);
  await vi.waitUntil(() => pool.stats().workerFailures === 1, { timeout: 30_000 });
  expect(await outcomes([login(2)])).toEqual([didOf(2)]);
  expect(pool.stats().retries).toBe(0);
});

it("answers try again while no new worker will start, and recovers", async () => {
  const script = scriptOf(`if (process.env.BROKEN) process.exit(1); await import("${faultyWorker}");`);
  const { outcomes } = await setUp({}, script);
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv("BROKEN", "yes");
  expect(await outcomes([faulty(1, "process.exit()"), login(2)])).toEqual(
    Array(2).fill("VERIFIER_UNAVAILABLE"),
  );
  vi.unstubAllEnvs();
  expect(await outcomes([login(2)])).toEqual([didOf(2)]);
});

describe("starting", () => {
  it.each<[string, Partial<VerifierPoolOptions>]>([
    ["size", { size: 0 }],
    ["maxQueue", { maxQueue: Number.NaN }],
    ["maxBatch", { maxBatch: 1.5 }],
    ["timeoutMs", { timeoutMs: 2 ** 31 }],
    ["limits.maxProofAge", { limits: { maxProofAge: -1 } }],
    ["keys.authV2", { size: 2, keys: { authV2: { ...keys.authV2, IC: [] } } }],
  ])("fails with a bad %s", async (field, options) => {
    await expect(setUp(options)).rejects.toMatchObject({ code: "SETTING_INVALID", field });
  });

  it("fails if a worker does", async () => {
    const starting = setUp({ size: 2 }, scriptOf("throw new Error('broken')"));
    await expect(starting).rejects.toMatchObject({ code: "VERIFIER_UNAVAILABLE" });
  });
});

describe("ending", () => {
  it("finishes the logins that it has, and turns new ones away", async () => {
    const { pool, outcomes } = await setUp({ maxBatch: 1 });
    const before = outcomes(logins(3));
    const closing = pool.close();
    expect(await outcomes([login(4)])).toEqual(["VERIFIER_UNAVAILABLE"]);
    await closing;
    expect(pool.stats()).toMatchObject({ pending: 0, workerFailures: 0 });
    expect(await before).toEqual(people(3).map(didOf));
  });

  it.each(["", "await pool.close();"])("a built program waits for its verdict, and then ends: %j", (last) => {
    const program = `
      import { deserialize } from "node:v8";
      import { buffer } from "node:stream/consumers";
      import { createVerifierPool } from "@veilgate/verifier/pool";
      const [keys, call] = deserialize(await buffer(process.stdin));
      const pool = await createVerifierPool({ keys, size: 2, chain: { read: ${allLatest} } });
      console.log((await pool.verify(...call)).did);
      ${last}`;
    const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", program], {
      cwd: import.meta.dirname,
      input: serialize([keys, login(1)]),
      encoding: "utf8",
      timeout: 50_000,
    });
    expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: `${didOf(1)}\n`, stderr: "" });
  });
});
