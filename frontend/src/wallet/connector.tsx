import { useConnectWallet, useSetChain, Web3OnboardProvider } from "@web3-onboard/react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { type Address, type custom, getAddress, toHex } from "viem";
import type { Settings } from "../settings";
import { saveLastWallet } from "./last-wallet";
import { type Onboard, startOnboard } from "./onboard";

export interface ConnectedAccount {
  address: Address;
  chainId: number;
  provider: Parameters<typeof custom>[0];
  switchChain(): void;
  disconnect(): void;
}

interface ConnectorProps {
  settings: Settings;
  /** How often the visitor has asked to connect. Each new count opens the list of wallets. */
  clicks: number;
  /** Reconnected silently, before any click. */
  lastWallet: string | undefined;
  onChange(account: ConnectedAccount | undefined): void;
}

/** Runs web3-onboard, and reports its account to a page that does not import it. */
export function Connector(props: ConnectorProps): ReactNode {
  const [onboard, setOnboard] = useState<Onboard>();
  useEffect(() => void startOnboard(props.settings).then(setOnboard), [props.settings]);
  if (!onboard) return null;
  return (
    <Web3OnboardProvider web3Onboard={onboard}>
      <AccountReporter {...props} />
    </Web3OnboardProvider>
  );
}

function AccountReporter({ settings, clicks, lastWallet, onChange }: ConnectorProps): null {
  const [{ wallet }, connect, disconnect] = useConnectWallet();
  const [, setChain] = useSetChain();
  const answeredClicks = useRef<number>(undefined);

  useEffect(() => {
    if (answeredClicks.current === clicks) return;
    answeredClicks.current = clicks;
    const isReturning = clicks === 0 && lastWallet !== undefined;
    void connect(isReturning ? { autoSelect: { label: lastWallet, disableModals: true } } : undefined);
  }, [clicks, lastWallet, connect]);

  const { label, provider } = wallet ?? {};
  const address = wallet?.accounts[0]?.address;
  const chainId = Number(wallet?.chains[0]?.id);
  useEffect(() => {
    if (!label || !provider || !address) return onChange(undefined);
    saveLastWallet(label);
    onChange({
      address: getAddress(address),
      chainId,
      provider,
      switchChain: () => void setChain({ chainId: toHex(settings.deployment.chainId) }),
      disconnect() {
        saveLastWallet(undefined);
        void disconnect({ label });
      },
    });
  }, [label, provider, address, chainId, settings, onChange, setChain, disconnect]);

  return null;
}
