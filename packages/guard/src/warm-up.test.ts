import { expect, onTestFinished, test, vi } from "vitest";
import { warmUp } from "./warm-up.js";

test("each rehearsed call reaches the echo, and the real snapshot is not loaded for it", async () => {
  vi.stubEnv("VEILGATE_SNAPSHOT", "missing.snapshot");
  const errorLog = vi.spyOn(console, "error");
  onTestFinished(() => {
    vi.unstubAllEnvs();
    errorLog.mockRestore();
  });
  // The same as for a deroll app.
  expect(await warmUp(20)).toEqual({ "/notice": 43, "/report": 14, "/finish accept": 58 });
  expect(errorLog).not.toHaveBeenCalled();
});
