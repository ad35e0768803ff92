import type { SigningClient } from "@veilgate/protocol";
import { type ReactNode, useEffect, useState } from "react";
import { useStored } from "../common/use-stored";
import type { Settings } from "../settings";
import type { Connection, Connector } from "./connector";

/** A wallet may never answer. After this long, the page offers "Connect wallet" again. */
const RECONNECTION_MS = 15_000;

export interface Wallet {
  /** Its `chain` is the dApp's, even while the wallet is on another network. */
  client: SigningClient | undefined;
  /** The network that the wallet is on. */
  chainId: number | undefined;
  /** True while the wallet of the last visit is being reconnected. */
  isReconnecting: boolean;
  /** True from a click on "Connect wallet" until the list of wallets is there. */
  isLoading: boolean;
  /** True if web3-onboard could not be loaded. */
  isUnavailable: boolean;
  /** Opens the list of wallets. */
  connect(): void;
  disconnect(): void;
}

/**
 * The visitor's wallet, and an element to render once. web3-onboard outweighs the rest of the page, so it is loaded only
 * when the visitor asks to connect, or was connected at the last visit.
 */
export function useWallet(settings: Settings): [Wallet, ReactNode] {
  const [lastWallet, setLastWallet] = useStored<string>("localStorage", "wallet");
  const [reconnectTo, setReconnectTo] = useState(lastWallet);
  const [isPicking, setPicking] = useState(false);
  const [loaded, setLoaded] = useState<{ Connector: Connector }>();
  const [isUnavailable, setUnavailable] = useState(false);
  const [connection, setConnection] = useState<Connection>();

  const isWanted = isPicking || reconnectTo !== undefined;
  useEffect(() => {
    if (!isWanted) return;
    setUnavailable(false);
    import("./connector")
      .then(({ loadConnector }) => loadConnector(settings))
      .then(
        (Connector) => setLoaded({ Connector }),
        () => {
          setUnavailable(true);
          setPicking(false);
          setReconnectTo(undefined);
        },
      );
  }, [isWanted, settings]);

  useEffect(() => {
    const timer = setTimeout(() => setReconnectTo(undefined), RECONNECTION_MS);
    return () => clearTimeout(timer);
  }, []);

  const wallet: Wallet = {
    client: connection?.client,
    chainId: connection?.chainId,
    isReconnecting: reconnectTo !== undefined,
    isLoading: isPicking && !loaded,
    isUnavailable,
    connect: () => setPicking(true),
    disconnect() {
      setLastWallet(undefined);
      connection?.disconnect();
    },
  };
  const connector = loaded && (
    <loaded.Connector
      settings={settings}
      reconnectTo={reconnectTo}
      lastWallet={lastWallet}
      isPicking={isPicking}
      onChange={(next) => {
        setConnection(next);
        if (!next) return;
        setLastWallet(next.label);
        setReconnectTo(undefined);
      }}
      onNotReconnected={() => setReconnectTo(undefined)}
      onPickerClosed={() => setPicking(false)}
    />
  );
  return [wallet, connector];
}
