import type { SigningClient } from "@veilgate/protocol";
import { useConnectWallet } from "@web3-onboard/react";
import { type ReactNode, useEffect, useEffectEvent } from "react";
import { createClient, custom, getAddress } from "viem";
import type { Settings } from "../settings";
import { chainOf } from "./chain";
import { startOnboard, type Wallets } from "./onboard";
import { WalletPicker } from "./wallet-picker";

export interface Connection {
  /** The wallet's name, by which it is found after a reload. */
  label: string;
  client: SigningClient;
  chainId: number;
  disconnect(): void;
}

interface ConnectorProps {
  settings: Settings;
  /** The label of a wallet to connect without asking the visitor. */
  reconnectTo: string | undefined;
  /** The label of the last wallet, unless the visitor disconnected it. */
  lastWallet: string | undefined;
  isPicking: boolean;
  onChange(connection: Connection | undefined): void;
  onNotReconnected(): void;
  onPickerClosed(): void;
}

/** Reports web3-onboard's wallet, and each change of its account or network, to a page that loaded before it. */
export type Connector = (props: ConnectorProps) => ReactNode;

let loading: Promise<Connector> | undefined;

export function loadConnector(settings: Settings): Promise<Connector> {
  loading ??= startOnboard(settings).then((wallets) => (props) => (
    <OnboardConnector {...props} wallets={wallets} />
  ));
  return loading;
}

function OnboardConnector(props: ConnectorProps & { wallets: Wallets }): ReactNode {
  const { settings, wallets, reconnectTo, lastWallet, isPicking, onPickerClosed } = props;
  const onChange = useEffectEvent(props.onChange);
  const onNotReconnected = useEffectEvent(props.onNotReconnected);
  const [{ wallet }, , disconnect] = useConnectWallet();
  const { label, provider } = wallet ?? {};
  const address = wallet?.accounts[0]?.address;
  const chainId = Number(wallet?.chains[0]?.id);

  // A change of network makes a new client too, which tells its users to look again.
  useEffect(() => {
    if (!label || !provider || !address) return onChange(undefined);
    const transport = custom(provider, { retryCount: 0 });
    const account = getAddress(address);
    const client = createClient({ account, chain: chainOf(settings), transport, pollingInterval: 1000 });
    onChange({ label, client, chainId, disconnect: () => void disconnect({ label }) });
  }, [label, provider, address, chainId, settings, disconnect]);

  useEffect(() => {
    if (!reconnectTo) return;
    const module = wallets.list().find((each) => each.label === reconnectTo);
    if (!module) return onNotReconnected();
    const attempt = new AbortController();
    const { signal } = attempt;
    // Nobody asked for this, so a failure only brings "Connect wallet" back.
    wallets.connect(module, { mayAsk: false, signal }).catch(() => signal.aborted || onNotReconnected());
    return () => attempt.abort();
  }, [reconnectTo, wallets]);

  // web3-onboard forgets a wallet that locks, and so doesn't hear that it is unlocked.
  const awaited = label || reconnectTo || isPicking ? undefined : lastWallet;
  useEffect(() => {
    const module = awaited && wallets.list().find((each) => each.label === awaited);
    if (!module) return;
    const watch = new AbortController();
    const { signal } = watch;
    const reconnect = (): void => void wallets.connect(module, { mayAsk: false, signal }).catch(() => {});
    wallets.onUnlock(module, reconnect, signal).catch(() => {});
    return () => watch.abort();
  }, [awaited, wallets]);

  return isPicking && <WalletPicker wallets={wallets} isDone={wallet !== null} onClose={onPickerClosed} />;
}
