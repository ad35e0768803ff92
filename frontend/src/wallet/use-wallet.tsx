import type { SigningClient } from "@veilgate/protocol";
import dynamic from "next/dynamic";
import { type ReactNode, useMemo, useState } from "react";
import { createClient, custom } from "viem";
import type { Settings } from "../settings";
import { chainOf } from "./chain";
import type { ConnectedAccount } from "./connector";
import { readLastWallet } from "./last-wallet";

// web3-onboard outweighs the rest of the page, so it loads only for a visitor who connects.
const Connector = dynamic(() => import("./connector").then((module) => module.Connector), { ssr: false });

export interface Wallet {
  account: ConnectedAccount | undefined;
  /** Set while the account is on the dApp's chain. */
  client: SigningClient | undefined;
  connect(): void;
  /** Must be rendered somewhere. It draws nothing in place. */
  connector: ReactNode;
}

export function useWallet(settings: Settings): Wallet {
  const [lastWallet] = useState(readLastWallet);
  const [clicks, setClicks] = useState(0);
  const [account, setAccount] = useState<ConnectedAccount>();

  const client = useMemo(() => {
    if (account?.chainId !== settings.deployment.chainId) return undefined;
    return createClient({
      account: account.address,
      chain: chainOf(settings),
      transport: custom(account.provider),
      pollingInterval: 1000,
    });
  }, [account, settings]);

  return {
    account,
    client,
    connect: () => setClicks((count) => count + 1),
    connector: (clicks > 0 || lastWallet) && (
      <Connector settings={settings} clicks={clicks} lastWallet={lastWallet} onChange={setAccount} />
    ),
  };
}
