import { createClient, custom, zeroAddress } from "viem";
import { sepolia } from "viem/chains";
import { expect, test } from "vitest";
import { toProblem } from "../problem.js";
import { switchNetwork } from "./wallet.js";

/** It knows only chain 1, and stays where it is when another is added. */
function walletThatThrows(unknownChain: object) {
  const wallet = { chainId: 1, known: [1] };
  async function request({ method, params }) {
    const chainId = Number(params[0].chainId);
    if (method === "wallet_addEthereumChain") wallet.known.push(chainId);
    else if (wallet.known.includes(chainId)) wallet.chainId = chainId;
    else throw unknownChain;
  }
  const transport = custom({ request }, { retryCount: 0 });
  return { wallet, client: createClient({ account: zeroAddress, chain: sepolia, transport }) };
}

test.each([{ code: 4902 }, { code: -32603, data: { originalError: { code: 4902 } } }])(
  "a wallet that answers %j is given the chain, and moved to it",
  async (error) => {
    const { wallet, client } = walletThatThrows(error);
    await switchNetwork(client, sepolia.id);
    expect(wallet).toEqual({ chainId: sepolia.id, known: [1, sepolia.id] });
  },
);

test.each([4001, 5000])("a refusal with the code %i adds no chain", async (code) => {
  const { wallet, client } = walletThatThrows({ code });
  expect(await switchNetwork(client, sepolia.id).catch(toProblem)).toMatchObject({
    code: "SIGNATURE_REFUSED",
  });
  expect(wallet).toEqual({ chainId: 1, known: [1] });
});
