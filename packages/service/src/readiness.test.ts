import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createChecker } from "./readiness.js";

beforeEach(() => void vi.useFakeTimers({ toFake: ["performance"] }));
afterEach(() => vi.useRealTimers());

/** A database that tells the time, and a probe of two parts that counts its runs. */
function setUp() {
  const executor = {
    transformQuery: (node) => node,
    compileQuery: (node) => node,
    executeQuery: async () => ({ rows: [{ now: new Date() }] }),
  };
  const world = { ok: true, probes: 0 };
  const check = createChecker({ getExecutor: () => executor }, async () => {
    world.probes++;
    return [
      { name: "network", ok: true },
      { name: "gate", ok: world.ok },
    ];
  });
  /** Asks each second, as a proxy does, and gives the last answer. */
  async function poll(seconds: number, freshness?: "doubted" | "fresh") {
    let checks = [];
    for (let second = 0; second < seconds; second++) {
      vi.advanceTimersByTime(1000);
      checks = await check(freshness);
    }
    return checks.every(({ ok }) => ok);
  }
  return { world, poll };
}

test.each([
  [true, 30],
  [false, 36],
])("an hour of polls, with all well: %s, costs %i probes", async (ok, probes) => {
  const { world, poll } = setUp();
  world.ok = ok;
  await poll(3600);
  expect(world.probes).toBe(probes);
});

test("a failure shows within two minutes, and the end of a short one within seconds", async () => {
  const { world, poll } = setUp();
  await poll(1);
  world.ok = false;
  expect([await poll(119), await poll(1)]).toEqual([true, false]);
  world.ok = true;
  expect(await poll(1)).toBe(true);
});

test.each(["doubted", "fresh"] as const)("a failure shows at once to a %s check", async (freshness) => {
  const { world, poll } = setUp();
  await poll(1);
  world.ok = false;
  expect(await poll(1, freshness)).toBe(false);
});

test("requests that go on failing add no calls to an RPC that is known to fail", async () => {
  const { world, poll } = setUp();
  world.ok = false;
  await poll(100, "doubted");
  expect(world.probes).toBe(7);
});
