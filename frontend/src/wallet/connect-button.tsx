import type { ReactNode } from "react";
import { Alert } from "../common/alert";
import { useDapp } from "../shell/dapp-context";

export function ConnectButton(): ReactNode {
  const { settings, wallet } = useDapp();
  if (wallet.isReconnecting) {
    return (
      <p className="waiting" role="status">
        Reconnecting your wallet…
      </p>
    );
  }
  return (
    <div className="connect">
      <button type="button" className="primary" aria-haspopup="dialog" onClick={wallet.connect}>
        Connect wallet
      </button>
      <p className="hint" role="status">
        {wallet.isLoading && "Looking for wallets…"}
      </p>
      {settings.development && (
        <p className="hint">Choose “Development account”. It is funded, and needs no extension.</p>
      )}
      {wallet.isUnavailable && (
        <Alert>The list of wallets did not load. Check your network, and reload.</Alert>
      )}
    </div>
  );
}
