import type { SigningClient } from "@veilgate/protocol";
import { requireMined, waitForFate } from "@veilgate/protocol/internal/chain";
import {
  type Address,
  createPublicClient,
  createTestClient,
  createWalletClient,
  defineChain,
  type Hex,
  keccak256,
  type PublicClient,
  parseEther,
  stringToHex,
  type TestClient,
} from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { LOCAL_CHAIN_ID } from "./anvil.js";
import { localTransport } from "./local-transport.js";

/**
 * The local stack's chain, which anvil runs.
 *
 * @example
 * const mineTen = (chain: LocalChain) => chain.control.mine({ blocks: 10 });
 */
export interface LocalChain {
  url: string;
  reader: PublicClient;
  /** anvil's own methods: its clock, balances and code. */
  control: TestClient;
  /** The funded, unlocked development account of that name. */
  account(name: string): Promise<SigningClient>;
  /** Funds and unlocks any address. */
  accountOf(address: Address): Promise<SigningClient>;
}

/** A development key. Anyone can derive it from its name, so it must never guard anything. */
export function developmentKey(name: string): Hex {
  return keccak256(stringToHex(`veilgate development key/${name}`));
}

/** With `keepsBalances`, only an account that has nothing is funded. */
export function connectLocalChain(
  url: string,
  chainId: number = LOCAL_CHAIN_ID,
  { keepsBalances = false } = {},
): LocalChain {
  const settings = {
    // viem has this chain too, but among 700 others that take a second to load.
    chain: defineChain({
      id: chainId,
      name: "Anvil",
      nativeCurrency: { decimals: 18, name: "Ether", symbol: "ETH" },
      rpcUrls: { default: { http: [url] } },
    }),
    transport: localTransport(url),
    pollingInterval: 25,
    cacheTime: 0,
  };
  const control = createTestClient({ ...settings, mode: "anvil" });
  async function accountOf(address: Address): Promise<SigningClient> {
    if (!keepsBalances || (await reader.getBalance({ address })) === 0n)
      await control.setBalance({ address, value: parseEther("1000") });
    await control.impersonateAccount({ address });
    return createWalletClient({ ...settings, account: address });
  }
  const account = (name: string): Promise<SigningClient> =>
    accountOf(privateKeyToAddress(developmentKey(name)));
  const reader: PublicClient = createPublicClient(settings);
  reader.waitForTransactionReceipt = async ({ hash }) => {
    const fate = await waitForFate(reader, { hash });
    return fate.status === "reverted" ? fate.receipt : requireMined(fate);
  };
  const { revert } = control;
  control.revert = async (snapshot) => {
    while (await holdsMinedTransaction(control, reader));
    return revert(snapshot);
  };
  return { url, reader, control, account, accountOf };
}

/** anvil shows a receipt before it clears its pool. After a revert in between, it loses the sender's next transaction. */
async function holdsMinedTransaction(control: TestClient, reader: PublicClient): Promise<boolean> {
  const { pending } = await control.getTxpoolContent();
  const receipts = Object.values(pending)
    .flatMap((byNonce) => Object.values(byNonce))
    .map(({ hash }) => reader.request({ method: "eth_getTransactionReceipt", params: [hash] }));
  return (await Promise.all(receipts)).some(Boolean);
}
