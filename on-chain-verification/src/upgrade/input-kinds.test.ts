import { gateInputsAbi } from "@veilgate/protocol";
import { encodeFunctionData, getAddress, zeroAddress } from "viem";
import { expect, test } from "vitest";
import { signersOf } from "./input-kinds.js";

const [user, first, second, third] = ["a1", "b2", "c3", "d4"].map((byte) =>
  getAddress(`0x${byte.repeat(20)}`),
);
const input = (functionName, ...args) => ({
  payload: encodeFunctionData({ abi: gateInputsAbi, functionName, args }),
});
const times = { provedAt: 2n, expiresAt: 3n };
const facts = { userId: 4n, nullifier: 5n, options: 6, disclosed: [] };
const attest = (signer) => input("attest", { user, policy: "club", revision: 1, signer, ...times, ...facts });

test("each key that signed a pass is named once, and no other address", () => {
  const inputs = [
    attest(first),
    attest(zeroAddress),
    attest(first),
    input("attestBatch", "club", 1, second, []),
    input("voidPasses", "club", third, []),
    input("ban", user),
  ];
  expect(signersOf(inputs)).toEqual([first, second]);
});
