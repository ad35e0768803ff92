import { createClient, custom, encodeFunctionData, size, zeroAddress } from "viem";
import { expect, test, vi } from "vitest";
import { advanceAbi } from "../gate/contracts.js";
import { sendInput } from "../gate/user-actions.js";
import { MAX_PAYLOAD_BYTES } from "./payload-size.js";

const payloadOf = (bytes: number) => `0x${"00".repeat(bytes)}` as const;

test("the limit is the largest payload whose envelope fits the InputBox", () => {
  const fits = (bytes: number) => {
    const args = [0n, zeroAddress, zeroAddress, 0n, 0n, 0n, 0n, payloadOf(bytes)] as const;
    return size(encodeFunctionData({ abi: advanceAbi, args })) <= 65_536;
  };
  expect([fits(MAX_PAYLOAD_BYTES), fits(MAX_PAYLOAD_BYTES + 1)]).toEqual([true, false]);
});

test("a larger one is refused with the number of bytes that fit, before the wallet is asked", async () => {
  const request = vi.fn(() => Promise.reject(new Error("The wallet was asked.")));
  const client = createClient({ account: zeroAddress, transport: custom({ request }, { retryCount: 0 }) });
  const send = (bytes: number) =>
    sendInput(client, { inputBox: zeroAddress, application: zeroAddress }, payloadOf(bytes));
  await expect(send(65_217)).rejects.toMatchObject({
    code: "INPUT_TOO_LARGE",
    message: expect.stringContaining("has 65217 bytes, and at most 65216 fit"),
  });
  expect(request).not.toHaveBeenCalled();
  await expect(send(65_216)).rejects.toThrow();
  expect(request).toHaveBeenCalled();
});
