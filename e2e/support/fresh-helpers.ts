import { afterAll, vi } from "vitest";

// Files share a worker, but each needs its own copy of the helpers, whose hooks clean up after it.
vi.resetModules();

afterAll(() => {
  vi.useRealTimers().restoreAllMocks().unstubAllGlobals().unstubAllEnvs();
});
