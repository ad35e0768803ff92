import { createClient, custom, toHex, zeroAddress, zeroHash } from "viem";
import { expect, onTestFinished, test, vi } from "vitest";
import { sendInput } from "../gate/user-actions.js";

const HOUR_MS = 3_600_000;

test("a transaction that takes an hour is given up by default, and waited for with no timeout", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const minedAt = Date.now() + HOUR_MS;
  const answers = {
    eth_call: () => zeroHash,
    eth_sendTransaction: () => zeroHash,
    eth_blockNumber: () => toHex(Math.floor(Date.now() / 60_000)),
    eth_getTransactionByHash: () => ({ hash: zeroHash, from: zeroAddress, nonce: "0x0" }),
    eth_getTransactionCount: () => "0x0",
    eth_getTransactionReceipt: () => (Date.now() < minedAt ? null : { status: "0x1", blockNumber: "0x1" }),
  };
  const transport = custom({ request: async ({ method }) => answers[method]() });
  const send = (patience?: object) =>
    sendInput(
      createClient({ account: zeroAddress, transport, pollingInterval: 60_000 }),
      { inputBox: zeroAddress, application: zeroAddress },
      "0x",
      patience,
    ).then(
      ({ status }) => status,
      ({ code }) => code,
    );

  const outcomes = Promise.all([send(), send({ timeoutMs: 0 })]);
  await vi.advanceTimersByTimeAsync(2 * HOUR_MS);
  expect(await outcomes).toEqual(["TRANSACTION_PENDING", "success"]);
});
