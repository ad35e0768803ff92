import type { Settings } from "../settings";
import type { WalletConnect } from "./wallet-connect";
import type { WalletOption } from "./wallet-option";

/** The picker's entry, if the settings have a project id. */
export function walletConnectOption(settings: Settings): WalletOption | undefined {
  const projectId = settings.walletConnectProjectId;
  if (!projectId) return undefined;
  let started: Promise<WalletConnect> | undefined;
  // The library outweighs the rest of the page and calls out, so it loads only for a visitor who chose it.
  const start = (): Promise<WalletConnect> => {
    started ??= import("./wallet-connect")
      .then(({ startWalletConnect }) => startWalletConnect(settings, projectId))
      .catch((error) => {
        started = undefined;
        throw error;
      });
    return started;
  };
  return {
    id: "walletconnect",
    name: "WalletConnect",
    connect: async (attempt) => (await start()).connect(attempt),
    restore: async () => (await start()).restore(),
    disconnect: async () => (await start()).disconnect(),
  };
}
