import { readFile } from "node:fs/promises";
import path from "node:path";
import { gateInputsAbi } from "@veilgate/protocol";
import { createTestDapp, testAddress } from "@veilgate/whitelist/testing";
import { type Address, decodeFunctionData, encodeFunctionData, erc20Abi } from "viem";
import { beforeAll, expect, test } from "vitest";
import { bundleBackend } from "./support/bundle.js";

// Runs the very text of the ledger in docs/deposits.md.

const [ada, adaAgain, bob, listed, other] = ["ada", "ada again", "bob", "listed", "other"].map(testAddress);
const VALID_FOR = 60;
let addLedger: (...parts: unknown[]) => void;

beforeAll(async () => {
  const guide = await readFile(path.join(import.meta.dirname, "../docs/deposits.md"), "utf8");
  ({ addLedger } = await import(await bundleBackend(/```ts\n(.*?)```/s.exec(guide)[1])));
});

/** Ada has deposited 7. */
async function start() {
  const dapp = await createTestDapp((app, whitelist) => addLedger(app, whitelist, [listed.toLowerCase()]), {
    policies: { investor: { validFor: VALID_FOR, onePerPerson: true }, voter: { onePerPerson: true } },
  });
  const deposit = (from: Address, amount: bigint, token = listed) =>
    dapp.deposit(from, { kind: "erc20", token, amount });
  await dapp.admit(ada, "investor", { nullifier: 1n });
  expect(await deposit(ada, 7n)).toMatchObject({ status: "accept", refusal: undefined, vouchers: [] });
  return {
    dapp,
    deposit,
    async moveAda() {
      dapp.advanceTime(VALID_FOR);
      await dapp.admit(adaAgain, "investor", { nullifier: 1n });
    },
    /** What the sender is paid, or why nothing. */
    async withdraw(sender: Address) {
      const { refusal, vouchers } = await dapp.call(sender, "function withdraw(address token)", [listed]);
      if (refusal) return refusal.code;
      const [to, amount] = decodeFunctionData({ abi: erc20Abi, data: vouchers[0].payload }).args;
      expect([vouchers.length, vouchers[0].destination, to]).toEqual([1, listed, sender]);
      return amount;
    },
  };
}

test("it keeps only the tokens that it lists", async () => {
  const { deposit } = await start();
  expect(await deposit(ada, 7n, other)).toMatchObject({
    refusal: { code: "TOKEN_NOT_LISTED" },
    vouchers: [{ destination: other }],
  });
});

test("it pays out once, to the depositor alone, after their admission has expired and after an upgrade", async () => {
  const { dapp, withdraw } = await start();
  await dapp.admit(bob, "investor");
  await dapp.supersede();
  dapp.advanceTime(VALID_FOR);
  expect([await withdraw(bob), await withdraw(ada), await withdraw(ada)]).toEqual([
    "NOTHING_TO_WITHDRAW",
    7n,
    "NOTHING_TO_WITHDRAW",
  ]);
});

test("a balance moves with its person, and their former address gets none of it", async () => {
  const { deposit, moveAda, withdraw } = await start();
  await moveAda();
  await deposit(adaAgain, 2n);
  expect([await withdraw(ada), await withdraw(adaAgain)]).toEqual(["NOTHING_TO_WITHDRAW", 9n]);
});

test("the same nullifier under another policy is another person", async () => {
  const { dapp, withdraw } = await start();
  await dapp.admit(bob, "voter", { nullifier: 1n });
  expect(await withdraw(bob)).toBe("NOTHING_TO_WITHDRAW");
});

test("a second person's proof for an address doesn't lock the first one's balance in", async () => {
  const { dapp, deposit, withdraw } = await start();
  dapp.advanceTime(1);
  await dapp.admit(ada, "investor", { nullifier: 2n });
  await deposit(ada, 2n);
  expect(await withdraw(ada)).toBe(9n);
});

test("a ban of a former address stops the person's withdrawal and holds their deposit, until the unban", async () => {
  const { dapp, deposit, moveAda, withdraw } = await start();
  await moveAda();
  await dapp.ban(ada);
  expect(await deposit(adaAgain, 2n)).toMatchObject({ refusal: { code: "DEPOSIT_HELD" }, vouchers: [] });
  expect(await withdraw(adaAgain)).toBe("BANNED");
  expect((await dapp.unban(ada)).vouchers).toMatchObject([{ destination: listed }]);
  expect(await withdraw(adaAgain)).toBe(7n);
});

test("whom the owner has admitted has a balance under their address, in any letter case", async () => {
  const { dapp, deposit, withdraw } = await start();
  const grant = encodeFunctionData({ abi: gateInputsAbi, functionName: "grant", args: ["investor", bob] });
  await dapp.send((await dapp.inspect("policies")).gate, grant);
  await deposit(bob.toLowerCase(), 3n);
  expect([await withdraw(bob), await withdraw(bob), await withdraw(ada)]).toEqual([
    3n,
    "NOTHING_TO_WITHDRAW",
    7n,
  ]);
});
