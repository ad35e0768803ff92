import injectedWallets from "@web3-onboard/injected-wallets";
import { init } from "@web3-onboard/react";
import { toHex } from "viem";
import type { Settings } from "../settings";
import { chainOf } from "./chain";

export type Onboard = ReturnType<typeof init>;

let started: Promise<Onboard> | undefined;

/** Starts web3-onboard, which keeps one state for the whole page, with all that would call out turned off. */
export function startOnboard(settings: Settings): Promise<Onboard> {
  started ??= start(settings);
  return started;
}

async function start(settings: Settings): Promise<Onboard> {
  // web3-onboard lists the wallets once, so the development account must be there first.
  if (settings.development) await runScript(settings.development.providerScript);
  const { id, name, nativeCurrency } = chainOf(settings);
  return init({
    wallets: [injectedWallets()],
    chains: [{ id: toHex(id), label: name, token: nativeCurrency.symbol, rpcUrl: settings.deployment.rpc }],
    appMetadata: { name: settings.name, description: settings.name, icon: "/icon.svg" },
    connect: { showSidebar: false, removeWhereIsMyWalletWarning: true },
    accountCenter: { desktop: { enabled: false }, mobile: { enabled: false } },
    theme: "system",
    disableFontDownload: true,
  });
}

/** Resolves after a failure too, which the browser logs: the visitor's other wallets still work. */
function runScript(src: string): Promise<unknown> {
  return new Promise((resolve) => {
    const properties = { type: "module", src, onload: resolve, onerror: resolve };
    document.head.append(Object.assign(document.createElement("script"), properties));
  });
}
