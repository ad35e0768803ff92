import { VeilgateError } from "@veilgate/protocol";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { groupCalls, RUN_ALONE } from "./group.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Each group stays under way until the test ends it. */
function open() {
  const groups = [];
  const alone = vi.fn(async (item) =>
    item === "bad" ? Promise.reject(new Error("refused")) : `lone ${item}`,
  );
  const call = groupCalls({
    together: (items) => new Promise((end, fail) => groups.push({ items, end, fail })),
    alone,
  });
  const sent = async (afterMs = 0) => {
    await vi.advanceTimersByTimeAsync(afterMs);
    return groups.map(({ items }) => items);
  };
  return { call, groups, alone, sent };
}

test("a lone call starts at once, and the calls that arrive meanwhile share the next statement", async () => {
  const { call, groups, sent } = open();
  const answered = vi.fn();
  call("a").then(answered);
  expect(await sent()).toEqual([["a"]]);
  const later = [call("b")];
  await sent(1);
  later.push(call("a"));
  expect(await sent(1)).toEqual([["a"]]);
  expect(answered).not.toHaveBeenCalled();

  groups[0].end([1]);
  expect(await sent()).toEqual([["a"], ["b", "a"]]);
  expect(answered).toHaveBeenCalledWith(1);
  groups[1].end([2, 3]);
  expect(await Promise.all(later)).toEqual([2, 3]);
  call("c");
  expect((await sent()).at(-1)).toEqual(["c"]);
});

test("a stuck statement holds the next group up for only 25 ms", async () => {
  const { call, sent } = open();
  call("stuck");
  await sent();
  call("next");
  expect([await sent(24), await sent(1)]).toEqual([[["stuck"]], [["stuck"], ["next"]]]);
});

test("a group has at most 128 items", async () => {
  const { call, sent } = open();
  for (let item = 0; item < 129; item++) call(item);
  expect((await sent()).map((items) => items.length)).toEqual([128, 1]);
});

test("an item that its group leaves out runs alone", async () => {
  const { call, groups, sent } = open();
  const results = Promise.all([call("a"), call("b")]);
  await sent();
  groups[0].end([RUN_ALONE, 2]);
  expect(await results).toEqual(["lone a", 2]);
});

test("one bad item fails only its own caller", async () => {
  const { call, groups, sent } = open();
  const results = Promise.all(["a", "bad", "c"].map((item) => call(item).catch(({ message }) => message)));
  await sent();
  groups[0].fail(new Error("violates a constraint"));
  expect(await results).toEqual(["lone a", "refused", "lone c"]);
});

test("a group that met an outage is not done again, since it may have been committed", async () => {
  const { call, groups, alone, sent } = open();
  const results = Promise.all(["a", "b"].map((item) => call(item).catch(({ code }) => code)));
  await sent();
  groups[0].fail(new VeilgateError("DATABASE_UNAVAILABLE", "It does not answer."));
  expect(await results).toEqual(["DATABASE_UNAVAILABLE", "DATABASE_UNAVAILABLE"]);
  expect(alone).not.toHaveBeenCalled();
});
