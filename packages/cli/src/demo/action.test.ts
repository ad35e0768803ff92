import { encodeFunctionData, parseAbi, stringToHex } from "viem";
import { expect, test } from "vitest";
import { actionsIn, actionsOf, namedAction } from "./action.js";

test("each signature that source quotes gets arguments, whatever their types", () => {
  const source = `function notQuoted(a) {}
    guardCall(policy, 'function bid(uint256 amount, (address to, bytes4[2] tags, bool[] flags) terms, bytes data)');
    const LEAVE = \`function leave()\`, AGAIN = "function leave()", UNKNOWN = "function fill(Order order)";`;
  expect(actionsIn(source).map(({ phrase }) => phrase)).toEqual(["call bid", "call leave"]);
});

test("of the guard's rules, those that the policy meets give actions", () => {
  const calls = [
    { signature: "function leave()", access: "anyone" },
    { signature: "function bid(uint8 amount)", access: ["member", "adult"] },
  ];
  const values = [
    { value: "vote", access: ["member"] },
    { value: "post", access: ["adult"] },
  ];
  expect(actionsOf({ calls, json: { field: "op", values } }, "adult")).toMatchObject([
    { phrase: "call bid" },
    { payload: stringToHex('{"op":"post"}') },
  ]);
});

test("a named action is encoded as it is written", () => {
  const payload = encodeFunctionData({ abi: parseAbi(["function bid(uint256)"]), args: [10n ** 20n] });
  expect(namedAction({ action: "bid(uint256 amount)", args: [`${10n ** 20n}`] }).payload).toBe(payload);
  expect(namedAction({ payload: "hi" }).payload).toBe("0x6869");
  expect(namedAction({ payload: "0x01" }).payload).toBe("0x01");
  expect(namedAction()).toBeUndefined();
});

test.each([
  [{ action: "vote" }, "can't be encoded"],
  [{ action: "vote(uint8)", args: [256] }, "can't be encoded"],
  [{ action: "vote(uint8)", args: [] }, "can't be encoded"],
  [{ action: "bid(uint256)", args: [1e20] }, "in quotes"],
  [{ action: "bid((uint256 amount))", args: [{ amount: 1e20 }] }, "in quotes"],
  [{ args: [1] }, "no action"],
  [{ action: "leave()", payload: "0x" }, "not both"],
  [{ payload: "0x1" }, "odd number"],
])("%j is refused", (settings, reason) => {
  expect(() => namedAction(settings)).toThrow(reason);
});
