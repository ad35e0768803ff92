import type { SigningClient } from "@veilgate/protocol";
import { createWalletClient, custom, defineChain, type EIP1193Provider } from "viem";
import type { Settings } from "./settings.js";

/** The least that works. Any library that gives a viem client, such as wagmi, can take its place. */
export async function connectWallet({ deployment, development }: Settings): Promise<SigningClient> {
  // The local stack's script announces a funded development account as a wallet.
  if (development) await import(/* @vite-ignore */ development.providerScript);
  const provider = findProvider(development && "localhost.veilgate");
  if (!provider) throw new Error("This browser has no Ethereum wallet.");
  const [account] = await provider.request({ method: "eth_requestAccounts" });
  if (!account) throw new Error("The wallet has no account.");
  const chain = defineChain({
    id: deployment.chainId,
    name: `Chain ${deployment.chainId}`,
    nativeCurrency: { name: "Ether", symbol: "ETH", decimals: 18 },
    rpcUrls: { default: { http: [deployment.rpc] } },
  });
  return createWalletClient({ account, chain, transport: custom(provider), pollingInterval: 1000 });
}

/** The wallet with this id, or else the first that answers (EIP-6963). */
function findProvider(rdns: string | undefined): EIP1193Provider | undefined {
  const wallets: { info: { rdns: string }; provider: EIP1193Provider }[] = [];
  const note = (event: Event): void => void wallets.push((event as CustomEvent).detail);
  addEventListener("eip6963:announceProvider", note);
  dispatchEvent(new Event("eip6963:requestProvider"));
  removeEventListener("eip6963:announceProvider", note);
  return (wallets.find(({ info }) => info.rdns === rdns) ?? wallets[0])?.provider;
}
