import type { ReactNode } from "react";
import { useDapp } from "../shell/dapp-context";

export function ConnectButton(): ReactNode {
  const { settings, openPicker } = useDapp();
  return (
    <div className="connect">
      <button type="button" className="primary" aria-haspopup="dialog" onClick={openPicker}>
        Connect wallet
      </button>
      {settings.development && (
        <p className="hint">Choose “Development account”. It is funded, and needs no extension.</p>
      )}
    </div>
  );
}
