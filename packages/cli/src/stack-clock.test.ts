import { afterEach, expect, test, vi } from "vitest";
import { nowAtIssuer } from "./stack-clock.js";

const MOVED = 4_000_000_000;
vi.mock("./stack-file.js", () => ({ readStackFile: async () => ({ wallet: "http://127.0.0.1:1" }) }));
vi.mock("./stack-api.js", () => ({ callStack: async () => ({ now: MOVED }) }));
afterEach(() => void vi.useRealTimers());

test("the local stack's moved clock never dates what a deployed issuer gives", async () => {
  vi.useFakeTimers({ now: 1_900_000_000_000 });
  expect(await nowAtIssuer({})).toBe(MOVED);
  expect(await nowAtIssuer({ url: "https://issuer.example" })).toBe(1_900_000_000);
  expect(await nowAtIssuer({ network: "base-sepolia" })).toBe(1_900_000_000);
});
