import type { LocalChain } from "@veilgate/devnet";
import { connectLocalChain, startAnvil } from "@veilgate/devnet/internal";
import { deployGate } from "@veilgate/on-chain-verification";
import { type SigningClient, sendInput } from "@veilgate/protocol";
import { createWalletClient, custom, parseGwei } from "viem";
import { sendTransaction } from "viem/actions";
import { beforeAll, expect, test } from "vitest";

// What a wallet's "cancel" and "speed up" do to a transaction that is being waited for.

/** It answers every call with 32 zeros, as an InputBox would with a hash. */
const [CONTRACT, CODE] = [`0x${"c0".repeat(20)}`, "0x60206000f3"] as const;
let chain: LocalChain;
let sender: SigningClient;

beforeAll(async () => {
  const anvil = await startAnvil(0);
  chain = connectLocalChain(anvil.url);
  sender = await chain.account("sender");
  await chain.control.setCode({ address: CONTRACT, bytecode: CODE });
  await chain.control.setAutomine(false);
  return anvil.stop;
});

/** Starts `send`, and mines another transaction under its nonce. `replace` gives that one, from the pending one. */
async function outbid(send: (client: SigningClient) => Promise<unknown>, replace: (pending) => object) {
  let pending: { nonce: number } | undefined;
  async function request(call) {
    const answer = await sender.request(call);
    if (call.method === "eth_getTransactionByHash")
      pending ??= await chain.reader.getTransaction({ hash: call.params[0] });
    return answer;
  }
  const watched = createWalletClient({
    account: sender.account,
    transport: custom({ request }),
    pollingInterval: 25,
  });
  const outcome = send(watched).catch((error) => error);
  await expect.poll(() => pending).toBeDefined();
  const fees = { maxFeePerGas: parseGwei("100"), maxPriorityFeePerGas: parseGwei("100") };
  const hash = await sendTransaction(sender, {
    ...replace(pending),
    ...fees,
    nonce: pending.nonce,
    gas: 100_000n,
  });
  await chain.control.mine({ blocks: 1 });
  return { hash, outcome: await outcome };
}

const call = (client: SigningClient) =>
  sendInput(client, { inputBox: CONTRACT, application: CONTRACT }, "0x01");
const create = (client: SigningClient) => deployGate(client, { inputBox: CONTRACT });
const cancel = ({ from }) => ({ to: from });

test.each([
  ["a call that is cancelled", call, cancel, "cancelled"],
  ["a call that is replaced", call, ({ to }) => ({ to, data: "0x02" }), "replaced"],
  ["a creation that is cancelled", create, cancel, "cancelled"],
  ["a creation that another replaces", create, () => ({ data: CODE }), "replaced"],
])("%s is a failure, though its replacement succeeds", async (_, send, replace, reason) => {
  const { hash, outcome } = await outbid(send, replace);
  expect((await chain.reader.getTransactionReceipt({ hash })).status).toBe("success");
  expect(outcome).toMatchObject({
    code: "TRANSACTION_REPLACED",
    message: expect.stringContaining(`was ${reason} by ${hash}`),
  });
});

test("a call that is sped up gives the receipt of the faster transaction", async () => {
  const { hash, outcome } = await outbid(call, ({ to, input }) => ({ to, data: input }));
  expect(outcome).toMatchObject({ status: "success", transactionHash: hash });
});
