import type { init } from "@web3-onboard/react";
import type { Settings } from "../settings";
import type { Invitation, startWalletConnect } from "./wallet-connect";

type WalletInit = Parameters<typeof init>[0]["wallets"][number];

/** `npm run build:walletconnect` writes it. WalletConnect's licence is not open, so no other build has its code. */
const SCRIPT = "/wallet-connect.js";

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="8" fill="#2f6fde"/><path d="M9 9h5v5H9zm9 0h5v5h-5zm-9 9h5v5H9zm9 0h2v2h3v3h-5" fill="#fff"/></svg>`;

let invitation: Invitation | undefined;
const listeners = new Set<() => void>();

/** The invitation that the visitor must hand to their wallet, while there is one. */
export const pairing = {
  get: (): Invitation | undefined => invitation,
  subscribe(listener: () => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
};

function show(next: Invitation | undefined): void {
  invitation = next;
  for (const listener of listeners) listener();
}

/** WalletConnect as one of web3-onboard's wallets. Its own module would add Reown's dialog, which calls third parties. */
export function walletConnect(settings: Settings): WalletInit {
  let started: ReturnType<typeof startWalletConnect> | undefined;

  async function start(): ReturnType<typeof startWalletConnect> {
    const script: typeof import("./wallet-connect") = await import(/* webpackIgnore: true */ SCRIPT).catch(
      () => {
        throw new Error(`${SCRIPT} did not load. This site may have been built without WalletConnect.`);
      },
    );
    return script.startWalletConnect(settings, show);
  }

  return () => ({
    label: "WalletConnect",
    getIcon: async () => ICON,
    async getInterface() {
      started ??= start().catch((error) => {
        started = undefined;
        throw error;
      });
      return { provider: await started };
    },
  });
}
