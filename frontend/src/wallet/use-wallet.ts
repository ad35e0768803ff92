import type { SigningClient } from "@veilgate/protocol";
import { useEffect, useMemo, useState } from "react";
import { createClient, custom } from "viem";
import type { Settings } from "../settings";
import { chainOf } from "./chain";
import { type Connection, followConnection, readConnection } from "./connection";
import { useInjectedWallets } from "./injected-wallets";
import { readLastWallet, saveLastWallet } from "./last-wallet";
import { walletConnectOption } from "./wallet-connect-option";
import type { Attempt, WalletOption } from "./wallet-option";

export interface Wallet {
  options: WalletOption[];
  /** Its `chain` is the dApp's, even while the wallet is on another network. */
  client: SigningClient | undefined;
  /** The network that the wallet is on. */
  chainId: number | undefined;
  connect(option: WalletOption, attempt: Attempt): Promise<void>;
  disconnect(): void;
}

export function useWallet(settings: Settings): Wallet {
  const injected = useInjectedWallets(settings.development?.providerScript);
  const walletConnect = useMemo(() => walletConnectOption(settings), [settings]);
  const options = walletConnect ? [...injected, walletConnect] : injected;
  const [lastId, setLastId] = useState(readLastWallet);
  // The source outlives the connection, so that a wallet that is locked and unlocked comes back by itself.
  const [source, setSource] = useState<Pick<Connection, "option" | "provider">>();
  const [connection, setConnection] = useState<Connection>();

  // A wallet may announce itself late, so this waits for the remembered one to be listed.
  const remembered = options.find(({ id }) => id === lastId);
  useEffect(() => {
    if (!remembered) return;
    let isWanted = true;
    const restore = async (): Promise<void> => {
      const provider = await remembered.restore();
      const restored = provider && (await readConnection(remembered, provider));
      if (!isWanted) return;
      setSource(provider && { option: remembered, provider });
      setConnection(restored);
    };
    // Nobody asked for this, so a failure only leaves "Connect wallet" in place.
    restore().catch(() => {});
    return () => {
      isWanted = false;
    };
  }, [remembered]);

  useEffect(() => source && followConnection(source, setConnection), [source]);

  const { address, provider, chainId } = connection ?? {};
  // A change of network makes a new client too, which tells its users to look again.
  const client = useMemo(() => {
    if (!address || !provider) return undefined;
    const transport = custom(provider, { retryCount: 0 });
    return createClient({ account: address, chain: chainOf(settings), transport, pollingInterval: 1000 });
  }, [address, provider, chainId, settings]);

  function adopt(next: Connection | undefined): void {
    saveLastWallet(next?.option.id);
    setLastId(undefined);
    setSource(next);
    setConnection(next);
  }

  return {
    options,
    client,
    chainId,
    async connect(option, attempt) {
      const next = await readConnection(option, await option.connect(attempt));
      attempt.signal.throwIfAborted();
      if (!next) throw new Error("It shared no account.");
      adopt(next);
    },
    disconnect() {
      adopt(undefined);
      // The page has let go, whether or not the wallet hears of it.
      source?.option.disconnect?.().catch(() => {});
    },
  };
}
