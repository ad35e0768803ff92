import { expect, test } from "vitest";
import { trackRunningParts } from "./running-parts.js";

test("parts stop once, the newest first, even past one that fails, and one that starts too late stops too", async () => {
  const aborting = new AbortController();
  const { keep, stop } = trackRunningParts(aborting.signal);
  const stopped: string[] = [];
  const part = (name: string) => ({
    async stop() {
      stopped.push(name);
      if (name === "node") throw new Error("stuck");
    },
  });
  keep(part("chain"));
  keep(part("node"));
  aborting.abort();
  expect(() => keep(part("gateway"))).toThrow("aborted");

  await expect(stop()).rejects.toThrow("stuck");
  await expect(stop()).rejects.toThrow("stuck");
  expect(stopped).toEqual(["gateway", "node", "chain"]);
});
