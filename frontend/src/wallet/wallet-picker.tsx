import { type ReactNode, useEffect, useId, useRef, useState, useSyncExternalStore } from "react";
import type { WalletModule, Wallets } from "./onboard";
import { Pairing } from "./pairing";
import { pairing } from "./wallet-connect-module";
import { explainWalletError } from "./wallet-errors";

interface WalletPickerProps {
  wallets: Wallets;
  isDone: boolean;
  onClose(): void;
}

/**
 * Lists web3-onboard's wallets in a modal dialog, where the browser traps the focus and gives it back. web3-onboard's own
 * list does neither, and can't be closed from a keyboard.
 */
export function WalletPicker({ wallets, isDone, onClose }: WalletPickerProps): ReactNode {
  const titleId = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  const attempt = useRef<AbortController>(undefined);
  const invitation = useSyncExternalStore(pairing.subscribe, pairing.get);
  const [modules, setModules] = useState<WalletModule[]>();
  const [waitingFor, setWaitingFor] = useState<string>();
  const [failure, setFailure] = useState<string>();

  useEffect(() => {
    setModules(wallets.list());
    dialog.current?.showModal();
    return () => {
      attempt.current?.abort();
      pairing.get()?.cancel();
    };
  }, [wallets]);

  useEffect(() => {
    if (isDone) dialog.current?.close();
  }, [isDone]);

  function reset(): void {
    attempt.current?.abort();
    invitation?.cancel();
    setWaitingFor(undefined);
    setFailure(undefined);
  }

  function choose(module: WalletModule): void {
    reset();
    attempt.current = new AbortController();
    const { signal } = attempt.current;
    setWaitingFor(module.label);
    wallets.connect(module, { mayAsk: true, signal }).catch((error) => {
      if (signal.aborted) return;
      setWaitingFor(undefined);
      setFailure(explainWalletError(error, "connect"));
    });
  }

  return (
    <dialog ref={dialog} className="wallet-picker" aria-labelledby={titleId} onClose={onClose}>
      <h2 id={titleId}>Choose a wallet</h2>
      {modules?.length === 0 && (
        <p>No wallet was found. Install a wallet extension, or open this page in your wallet's browser.</p>
      )}
      <ul hidden={invitation !== undefined}>
        {modules?.map((module) => (
          <li key={module.label}>
            <button type="button" onClick={() => choose(module)}>
              <WalletIcon module={module} />
              <bdi>{module.label}</bdi>
            </button>
          </li>
        ))}
      </ul>
      {invitation && <Pairing uri={invitation.uri} onCancel={reset} />}
      <p className="hint" role="status">
        {waitingFor && `Waiting for ${invitation ? "your wallet" : waitingFor}…`}
      </p>
      {failure && (
        <p className="wallet-failure" role="alert">
          {failure}
        </p>
      )}
      <button type="button" className="quiet wallet-close" onClick={() => dialog.current?.close()}>
        Close
      </button>
    </dialog>
  );
}

/** Any script can announce any icon. Markup is shown only as an image, and a URL is not fetched. */
function WalletIcon({ module }: { module: WalletModule }): ReactNode {
  const [icon, setIcon] = useState("");
  useEffect(() => {
    module.getIcon().then(setIcon, () => {});
  }, [module]);
  const source = /^\s*<svg/.test(icon) ? `data:image/svg+xml,${encodeURIComponent(icon.trim())}` : icon;
  return /^\s*data:image\//i.test(source) ? <img src={source} alt="" /> : <span className="wallet-blank" />;
}
