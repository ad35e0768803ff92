import { expect, test } from "vitest";
import { judgeRelayer } from "./check-relayer.js";

const healthy = {
  address: `0x${"11".repeat(20)}`,
  balance: "1000000000000000000",
  feePerGas: "1000000000",
  feeCap: "30000000000",
  backlog: 1,
  oldestSeconds: 5,
  batchSeconds: 0,
};

test.each([
  [{}, "ok", "has 1 of the chain's coin, enough for at least 2500 more relays, and a backlog of 1."],
  [{ balance: "4000000000000000" }, "warn", "at least 10 more relays"],
  [{ balance: "0" }, "fail", "no more relays"],
  [{ feePerGas: "31000000000" }, "warn", "up to 31 gwei, and the relayer may pay 30"],
  [{ backlog: 5, oldestSeconds: 120 }, "fail", "a backlog of 5, and its oldest pass has waited 120 s"],
  [{ oldestSeconds: 419, batchSeconds: 300 }, "ok", "a backlog of 1"],
  [{ oldestSeconds: 420, batchSeconds: 300 }, "fail", "has waited 420 s"],
])("a relayer with %j gets %s", (change, status, words) => {
  expect(judgeRelayer({ ...healthy, ...change })).toMatchObject([
    { status, message: expect.stringContaining(words) },
  ]);
});
