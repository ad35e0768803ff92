// This file is bundled by itself, and the page imports only its types.
import { UniversalProvider } from "@walletconnect/universal-provider";
import type { useConnectWallet } from "@web3-onboard/react";
import type { Settings } from "../settings";

type Provider = NonNullable<ReturnType<typeof useConnectWallet>[0]["wallet"]>["provider"];
type Universal = InstanceType<typeof UniversalProvider>;

export interface Invitation {
  uri: string;
  cancel(): void;
}

/** What goes to the wallet. Every other call goes to the deployment's RPC. */
const methods = [
  "eth_sendTransaction",
  "personal_sign",
  "wallet_switchEthereumChain",
  "wallet_addEthereumChain",
];
const events = ["accountsChanged", "chainChanged"];

/** Gives a provider that pairs with a wallet when it is asked for accounts. */
export async function startWalletConnect(
  { name, deployment, walletConnectProjectId = "" }: Settings,
  show: (invitation: Invitation | undefined) => void,
): Promise<Provider> {
  const universal = await UniversalProvider.init({
    projectId: walletConnectProjectId,
    telemetryEnabled: false,
    metadata: { name, description: name, url: location.origin, icons: [`${location.origin}/icon.svg`] },
  });
  // Without `rpcMap`, the library would send the reads to WalletConnect's own RPC.
  const rpcMap = { [deployment.chainId]: deployment.rpc };
  const eip155 = { chains: [`eip155:${deployment.chainId}`], methods, events, rpcMap };

  function cancel(): void {
    show(undefined);
    // `abortPairingAttempt` does nothing any more, but an expired proposal can't be approved.
    for (const { id } of universal.client.proposal.getAll()) universal.client.core.expirer.set(id, 0);
  }
  universal.on("display_uri", (uri: string) => show({ uri, cancel }));

  let newest = 0;
  return adapt(universal, async () => {
    const turn = ++newest;
    await universal.connect({ optionalNamespaces: { eip155 } }).finally(() => {
      // A cancelled attempt ends late, and must not hide the next one's code.
      if (turn === newest) show(undefined);
    });
  });
}

/**
 * Makes the library answer as an injected wallet does. By itself it gives the chain id as a number, forgets which
 * account the wallet switched to, and lists no account while the wallet is on another network.
 */
function adapt(universal: Universal, pair: () => Promise<void>): Provider {
  let selected: unknown;
  universal.on("accountsChanged", (accounts: unknown) => {
    selected = accounts;
  });
  universal.on("connect", () => {
    selected = undefined;
  });
  universal.on("session_delete", () => universal.events.emit("accountsChanged", []));

  function accounts(): unknown {
    if (!universal.session) return [];
    const approved = Object.values(universal.session.namespaces).flatMap((each) => each.accounts);
    return selected ?? approved.map((account) => account.split(":")[2]);
  }
  async function request({ method, params }: { method: string; params?: unknown[] }): Promise<unknown> {
    if (method === "eth_requestAccounts" && !universal.session) await pair();
    if (method === "eth_requestAccounts" || method === "eth_accounts") return accounts();
    const result = await universal.request({ method, params });
    return method === "eth_chainId" ? `0x${Number(result).toString(16)}` : result;
  }
  return {
    request: request as Provider["request"],
    on: (event, listener) => universal.on(event, listener),
    removeListener: (event, listener) => universal.removeListener(event, listener),
    // The page has let go, whether or not the wallet hears of it.
    disconnect: () => void universal.disconnect().catch(() => {}),
  };
}
