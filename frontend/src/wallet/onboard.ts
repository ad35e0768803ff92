import injectedWallets from "@web3-onboard/injected-wallets";
import { init } from "@web3-onboard/react";
import type { EIP1193Provider } from "viem";
import type { Settings } from "../settings";
import { walletConnect } from "./wallet-connect-module";

type Onboard = ReturnType<typeof init>;
export type WalletModule = ReturnType<Onboard["state"]["get"]>["walletModules"][number];

export interface Wallets {
  /** The wallets that this browser has now. */
  list(): WalletModule[];
  /** Connects a wallet, or throws its error. Unless it `mayAsk`, only a wallet that already shares an account connects. */
  connect(module: WalletModule, options: { mayAsk: boolean; signal?: AbortSignal }): Promise<void>;
  /** Calls `listener` whenever a wallet that is not connected shares an account, as it does once it is unlocked. */
  onUnlock(module: WalletModule, listener: () => void, signal: AbortSignal): Promise<void>;
}

/** Starts web3-onboard, whose hooks work from then on. */
export async function startOnboard(settings: Settings): Promise<Wallets> {
  const { development, walletConnectProjectId } = settings;
  // The local stack's script announces its account as a wallet. Other wallets work without it.
  if (development) await import(/* webpackIgnore: true */ development.providerScript).catch(() => {});
  const modules = [injectedWallets(), ...(walletConnectProjectId ? [walletConnect(settings)] : [])];
  const onboard = init({
    wallets: modules,
    // On a chain that it is told of, web3-onboard looks up the account's ENS name and avatar at third parties.
    chains: [{ id: "0x0" }],
    accountCenter: { desktop: { enabled: false }, mobile: { enabled: false } },
    disableFontDownload: true,
  });
  let lastConnection: Promise<unknown> = Promise.resolve();

  return {
    list() {
      onboard.state.actions.setWalletModules(modules);
      return onboard.state.get().walletModules;
    },
    async connect({ label, getInterface }, { mayAsk, signal }) {
      // The wallet is asked here first, since web3-onboard hides its errors, and opens a locked wallet at each reload.
      const { provider } = await getInterface({ chains: [] } as never);
      const method = mayAsk ? "eth_requestAccounts" : "eth_accounts";
      const accounts = await (provider as EIP1193Provider).request({ method });
      if (accounts.length === 0) throw new Error("It shared no account.");
      // web3-onboard ignores a connection that starts before its last one has wound up.
      await lastConnection;
      signal?.throwIfAborted();
      const connection = onboard.connectWallet({ autoSelect: { label, disableModals: true } });
      lastConnection = connection;
      if ((await connection).length === 0) throw new Error("It shared no account.");
    },
    async onUnlock({ getInterface }, listener, signal) {
      const provider = (await getInterface({ chains: [] } as never)).provider as EIP1193Provider;
      if (signal.aborted) return;
      const hear = (accounts: string[]): unknown => accounts.length > 0 && listener();
      provider.on("accountsChanged", hear);
      signal.addEventListener("abort", () => provider.removeListener("accountsChanged", hear));
    },
  };
}
