import type { SigningClient } from "@veilgate/protocol";
import { toProblem } from "@veilgate/react";
import { useConnectWallet } from "@web3-onboard/react";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { createClient, custom, getAddress } from "viem";
import { lastWallet } from "./last-wallet.js";
import { chain, connectOnUnlock, connectWallet, listWallets } from "./onboard.js";

const RECONNECTION_MS = 15_000;

interface WalletBarProps {
  isReconnecting: boolean;
  /** Called again after each change of the account or the network. */
  onChange(client: SigningClient | undefined): void;
  /** Called when the first attempt to connect has ended, either way. */
  onSettled(): void;
}

/** The connected account, or else a button for each wallet. Any library that gives a viem client can take its place. */
export default function WalletBar({ isReconnecting, onChange, onSettled }: WalletBarProps): ReactNode {
  const [{ wallet }, , disconnect] = useConnectWallet();
  const [labels] = useState(listWallets);
  const [problem, setProblem] = useState("");
  const { label, provider } = wallet ?? {};
  const address = wallet?.accounts[0]?.address;
  const chainId = wallet?.chains[0]?.id;

  async function choose(chosen: string): Promise<void> {
    setProblem("");
    await connectWallet(chosen, true).catch((error) => setProblem(toProblem(error).message));
  }

  // StrictMode runs an effect twice, which would ask the wallet twice.
  const hasStarted = useRef(false);
  const start = useEffectEvent(async () => {
    if (hasStarted.current) return;
    hasStarted.current = true;
    const [last, [only, ...others]] = [lastWallet.read(), labels];
    // Nobody asked for a reconnection, so a failure or a silent wallet only brings the buttons back.
    const timeout = new Promise((resolve) => setTimeout(resolve, RECONNECTION_MS));
    if (last) await Promise.race([connectWallet(last, false).catch(() => {}), timeout]);
    else if (only && others.length === 0) void choose(only);
    onSettled();
  });
  useEffect(() => void start(), []);

  useEffect(() => {
    if (!label || !provider || !address || !chainId) return onChange(undefined);
    lastWallet.write(label);
    const transport = custom(provider, { retryCount: 0 });
    onChange(createClient({ account: getAddress(address), chain, transport, pollingInterval: 1000 }));
  }, [label, provider, address, chainId, onChange]);

  useEffect(() => {
    const last = lastWallet.read();
    if (label || !last) return;
    const watch = new AbortController();
    connectOnUnlock(last, watch.signal).catch(() => {});
    return () => watch.abort();
  }, [label]);

  if (label && address) {
    const leave = (): void => {
      lastWallet.forget();
      void disconnect({ label });
    };
    return (
      <>
        <span title={address}>{`${address.slice(0, 6)}…${address.slice(-4)}`}</span>
        <button type="button" onClick={leave}>
          Disconnect
        </button>
      </>
    );
  }
  if (isReconnecting) return null;
  return (
    <>
      {labels.length === 0 && <p role="alert">This browser has no Ethereum wallet.</p>}
      {labels.map((each) => (
        <button key={each} type="button" className="action" onClick={() => choose(each)}>
          Connect <bdi>{each}</bdi>
        </button>
      ))}
      {problem && <p role="alert">{problem}</p>}
    </>
  );
}
