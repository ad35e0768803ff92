import { VeilgateError } from "@veilgate/protocol";
import { afterEach, expect, test, vi } from "vitest";
import { createFairQueue } from "./fair-queue.js";

afterEach(() => vi.useRealTimers());

const settle = () => new Promise((resolve) => setImmediate(resolve));

/** Jobs that run until the test ends them. */
function setUp(most: number) {
  const queue = createFairQueue(most);
  const running = [];
  const busy: string[] = [];
  function add(caller: string, count = 1, subject = caller) {
    for (let index = 0; index < count; index++) {
      const work = () => new Promise((pass, fail) => running.push({ subject, pass, fail }));
      queue({ caller, subject }, work).catch(({ code }) => code === "SERVICE_BUSY" && busy.push(subject));
    }
    return settle();
  }
  function endAll(code?: "PROOF_INVALID" | "CHAIN_UNAVAILABLE") {
    for (const { pass, fail } of running.splice(0)) code ? fail(new VeilgateError(code, "No.")) : pass();
    return settle();
  }
  return { add, endAll, busy, subjects: () => running.map(({ subject }) => subject) };
}

test("one caller may fill the queue, and gives up a place to each other caller", async () => {
  const { add, busy, subjects } = setUp(256);
  await add("flood", 500);
  expect(busy.length).toBe(244);
  const visitors = Array.from({ length: 10 }, (_, index) => `visitor ${index}`);
  for (const visitor of visitors) await add(visitor);
  expect(busy).toEqual(Array(254).fill("flood"));
  expect(subjects()).toEqual([...Array(8).fill("flood"), ...visitors]);
});

test("a flood for one session doesn't shut out another session from the same address", async () => {
  const { add, endAll, busy, subjects } = setUp(32);
  await add("office", 40, "flood");
  await add("office", 1, "colleague");
  await endAll("PROOF_INVALID");
  expect([subjects(), busy]).toEqual([["colleague"], Array(9).fill("flood")]);
});

test.each([
  [undefined, 16],
  ["CHAIN_UNAVAILABLE", 8],
  ["PROOF_INVALID", 1],
] as const)("after eight jobs that end in %s, a caller runs %i at once", async (code, count) => {
  const { add, endAll, subjects } = setUp(256);
  await add("caller", 100);
  await endAll(code);
  expect(subjects()).toHaveLength(count);
});

test("a queue that is full of running jobs turns a newcomer away, and takes one once they have ended", async () => {
  const { add, endAll, busy, subjects } = setUp(2);
  for (const caller of ["a", "b", "c"]) await add(caller);
  await endAll();
  await add("d");
  expect([busy, subjects()]).toEqual([["c"], ["d"]]);
});

test("a job that waits too long is turned away", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const { add, busy } = setUp(256);
  await add("caller", 9);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(busy).toEqual(["caller"]);
});
