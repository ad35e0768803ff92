import injectedWallets from "@web3-onboard/injected-wallets";
import { init } from "@web3-onboard/react";
import type { Chain, EIP1193Provider } from "viem";
import { loadSettings } from "../settings.js";

const { deployment, development } = await loadSettings();
// The local stack's script announces a funded development account as a wallet.
if (development) await import(/* @vite-ignore */ development.providerScript);

// Any other of web3-onboard's wallet modules can join this list.
const modules = [injectedWallets()];
const onboard = init({
  wallets: modules,
  // On a chain that it is told of, web3-onboard looks up the account's name and avatar at third parties.
  chains: [{ id: "0x0" }],
  accountCenter: { desktop: { enabled: false }, mobile: { enabled: false } },
  disableFontDownload: true,
});

// viem's list of chains would double the size of this part. Add your chain here if its coin is not Ether.
const COINS: Record<number, string> = { 56: "BNB", 97: "tBNB", 137: "POL", 80002: "POL" };
const symbol = COINS[deployment.chainId] ?? "ETH";

/** The dApp's chain, as a wallet is asked to add it. */
export const chain: Chain = {
  id: deployment.chainId,
  name: development ? "Local chain" : `Chain ${deployment.chainId}`,
  nativeCurrency: { name: symbol, symbol, decimals: 18 },
  rpcUrls: { default: { http: [deployment.rpc] } },
};

/** The names of this browser's wallets. */
export function listWallets(): string[] {
  onboard.state.actions.setWalletModules(modules);
  return onboard.state.get().walletModules.map(({ label }) => label);
}

async function providerOf(label: string): Promise<EIP1193Provider> {
  const module = onboard.state.get().walletModules.find((each) => each.label === label);
  if (!module) throw new Error(`${label} is not in this browser.`);
  return (await module.getInterface({ chains: [] } as never)).provider as EIP1193Provider;
}

let lastConnection: Promise<unknown> = Promise.resolve();

/** Throws the wallet's error. Unless it `mayAsk`, only a wallet that already shares an account connects. */
export async function connectWallet(label: string, mayAsk: boolean): Promise<void> {
  // The wallet is asked here first, since web3-onboard hides its errors, and opens a locked wallet at each reload.
  const provider = await providerOf(label);
  const method = mayAsk ? "eth_requestAccounts" : "eth_accounts";
  if ((await provider.request({ method })).length === 0) throw new Error(`${label} shared no account.`);
  // web3-onboard ignores a connection that starts before its last one has wound up.
  lastConnection = lastConnection.then(() =>
    onboard.connectWallet({ autoSelect: { label, disableModals: true } }),
  );
  await lastConnection;
}

/** web3-onboard forgets a wallet that locks. This connects it again once it is unlocked, until `signal` aborts. */
export async function connectOnUnlock(label: string, signal: AbortSignal): Promise<void> {
  const provider = await providerOf(label);
  if (signal.aborted) return;
  const reconnect = (): void => void connectWallet(label, false).catch(() => {});
  provider.on("accountsChanged", reconnect);
  signal.addEventListener("abort", () => provider.removeListener("accountsChanged", reconnect));
}
