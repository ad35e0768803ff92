import { expect, test } from "vitest";
import { gather } from "./gather.js";

const NOW = 1_800_000_000;

/** The ids of each group, for passes that differ from the usual one as given. */
function groupsOf(changes: object[], maxWait = 0) {
  const waiting = changes.map(({ since = NOW, ...change }, id) => ({
    sessionId: id,
    since,
    pass: { policy: "club", revision: 1, user: `0x${id}`, userId: "0", deadline: NOW + 900, ...change },
  }));
  return gather(waiting, { now: NOW, maxWait }).map((group) => group.map(({ sessionId }) => sessionId));
}

test.each([
  ["another policy", { policy: "poll" }],
  ["another revision", { revision: 2 }],
  ["a mixed policy", { userId: "7" }],
  ["under two minutes to live", { deadline: NOW + 119 }],
  ["an expiry that a batch has no room for", { expiresAt: 2 ** 40 }],
  ["an address that the batch has", { user: "0x0" }],
])("a pass with %s stays out of the batch", (_, change) => {
  expect(groupsOf([{}, change, { deadline: NOW + 120, expiresAt: 2 ** 40 - 1 }])).toEqual([[0, 2], [1]]);
});

test("a mixed policy's passes go singly, and never wait", () => {
  expect(groupsOf([{ userId: "7" }, {}, { userId: "8" }], 60)).toEqual([[0], [2]]);
});

test("by default a lone pass goes at once, even if a replica whose clock is ahead took it on", () => {
  expect(groupsOf([{ since: NOW + 2 }])).toEqual([[0]]);
});

test("a batch waits until its oldest pass has waited as long as is allowed", () => {
  expect(groupsOf([{ since: NOW - 59 }, {}], 60)).toEqual([]);
  expect(groupsOf([{ since: NOW - 60 }, {}, { policy: "poll" }], 60)).toEqual([[0, 1]]);
});

test("a batch stops waiting while its earliest pass still has time to be in it", () => {
  expect(groupsOf([{}, { deadline: NOW + 180 }], 300)).toEqual([]);
  expect(groupsOf([{}, { deadline: NOW + 179 }], 300)).toEqual([[0, 1]]);
});

test("a full batch goes at once, and the rest wait on", () => {
  const sizes = (count: number, maxWait: number) =>
    groupsOf(Array(count).fill({}), maxWait).map(({ length }) => length);
  expect([sizes(255, 60), sizes(257, 60), sizes(257, 0)]).toEqual([[], [256], [256, 1]]);
});
