import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { useDapp } from "../shell/dapp-context";
import { Pairing } from "./pairing";
import { explainWalletError } from "./wallet-errors";
import type { WalletOption } from "./wallet-option";

/** A modal dialog, open for as long as it is rendered. The browser traps the focus, and gives it back. */
export function WalletPicker({ onClose }: { onClose(): void }): ReactNode {
  const { wallet } = useDapp();
  const titleId = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  const attempt = useRef<AbortController>(undefined);
  const [waitingFor, setWaitingFor] = useState<string>();
  const [uri, setUri] = useState<string>();
  const [failure, setFailure] = useState<string>();

  useEffect(() => {
    dialog.current?.showModal();
    return () => attempt.current?.abort();
  }, []);

  function reset(): void {
    attempt.current?.abort();
    setWaitingFor(undefined);
    setUri(undefined);
    setFailure(undefined);
  }

  async function choose(option: WalletOption): Promise<void> {
    reset();
    attempt.current = new AbortController();
    const { signal } = attempt.current;
    setWaitingFor(option.name);
    try {
      await wallet.connect(option, { signal, onPairing: setUri });
      attempt.current = undefined;
      dialog.current?.close();
    } catch (error) {
      if (signal.aborted) return;
      reset();
      setFailure(explainWalletError(error, "connect"));
    }
  }

  return (
    <dialog ref={dialog} className="wallet-picker" aria-labelledby={titleId} onClose={onClose}>
      <h2 id={titleId}>Choose a wallet</h2>
      {wallet.options.length === 0 && (
        <p>No wallet was found. Install a wallet extension, or open this page in your wallet's browser.</p>
      )}
      <ul hidden={uri !== undefined}>
        {wallet.options.map((option) => (
          <li key={option.id}>
            <button type="button" onClick={() => choose(option)}>
              {option.icon ? <img src={option.icon} alt="" /> : <span className="wallet-blank" />}
              <bdi>{option.name}</bdi>
            </button>
          </li>
        ))}
      </ul>
      {uri && <Pairing uri={uri} onCancel={reset} />}
      <p className="hint" role="status">
        {waitingFor && `Waiting for ${uri ? "your wallet" : waitingFor}…`}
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
