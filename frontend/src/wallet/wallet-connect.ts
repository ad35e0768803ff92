import { UniversalProvider } from "@walletconnect/universal-provider";
import { toHex } from "viem";
import type { Settings } from "../settings";
import type { WalletOption, WalletProvider } from "./wallet-option";

export type WalletConnect = Pick<Required<WalletOption>, "connect" | "restore" | "disconnect">;
type Universal = InstanceType<typeof UniversalProvider>;

/** What goes to the wallet. Every other call goes to the deployment's RPC. */
const methods = [
  "eth_sendTransaction",
  "personal_sign",
  "wallet_switchEthereumChain",
  "wallet_addEthereumChain",
];
const events = ["accountsChanged", "chainChanged"];

export async function startWalletConnect(settings: Settings, projectId: string): Promise<WalletConnect> {
  const { name, deployment } = settings;
  const universal = await UniversalProvider.init({
    projectId,
    telemetryEnabled: false,
    metadata: { name, description: name, url: location.origin, icons: [`${location.origin}/icon.svg`] },
  });
  const provider = adapt(universal);
  // Without `rpcMap`, the library would send the reads to WalletConnect's own RPC.
  const rpcMap = { [deployment.chainId]: deployment.rpc };
  const eip155 = { chains: [`eip155:${deployment.chainId}`], methods, events, rpcMap };

  return {
    async connect({ signal, onPairing }) {
      signal.throwIfAborted();
      if (universal.session) return provider;
      // A cancelled attempt ends late, and must not take the next one's listener with it.
      const show = (uri: string): void => onPairing(uri);
      const cancel = (): void => {
        universal.off("display_uri", show);
        // `abortPairingAttempt` does nothing any more, but an expired proposal can't be approved.
        for (const { id } of universal.client.proposal.getAll()) universal.client.core.expirer.set(id, 0);
      };
      universal.on("display_uri", show);
      signal.addEventListener("abort", cancel);
      try {
        await universal.connect({ optionalNamespaces: { eip155 } });
      } finally {
        universal.off("display_uri", show);
        signal.removeEventListener("abort", cancel);
      }
      // The visitor cancelled before there was a proposal to expire.
      if (signal.aborted) await universal.disconnect();
      return provider;
    },
    restore: async () => (universal.session ? provider : undefined),
    disconnect: () => universal.disconnect(),
  };
}

/**
 * Makes the library answer as an injected wallet does. By itself it gives the chain id as a number, forgets
 * which account the wallet switched to, and lists no account while the wallet is on another network.
 */
function adapt(universal: Universal): WalletProvider {
  let selected: unknown;
  universal.on("accountsChanged", (accounts: unknown) => {
    selected = accounts;
  });
  universal.on("connect", () => {
    selected = undefined;
  });
  function accounts(): unknown {
    if (!universal.session) return [];
    const approved = Object.values(universal.session.namespaces).flatMap((each) => each.accounts);
    return selected ?? approved.map((account) => account.split(":")[2]);
  }
  return {
    async request({ method, params }) {
      if (method === "eth_accounts") return accounts();
      const result = await universal.request({ method, params: params as unknown[] | undefined });
      return method === "eth_chainId" ? toHex(Number(result)) : result;
    },
    on: (event, listener) => universal.on(event, listener),
    removeListener: (event, listener) => universal.removeListener(event, listener),
  };
}
