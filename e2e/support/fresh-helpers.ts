import { setTimeout } from "node:timers";
import { afterAll, expect, vi } from "vitest";

// Files share a worker, but each needs its own copy of the helpers, whose hooks clean up after it.
vi.resetModules();

afterAll(() => {
  vi.restoreAllMocks().unstubAllGlobals().unstubAllEnvs().useRealTimers();
  expect(globalThis.setTimeout, "A fake setTimeout would hang the worker's next file").toBe(setTimeout);
});
