import { QrCode } from "@veilgate/react";
import { type ReactNode, useEffect, useRef } from "react";

/** WalletConnect's invitation: a code for a wallet on a phone, and a link for one on this device. */
export function Pairing({ uri, onCancel }: { uri: string; onCancel(): void }): ReactNode {
  const link = useRef<HTMLAnchorElement>(null);
  // The button that had the focus is now hidden.
  useEffect(() => link.current?.focus(), []);
  return (
    <div className="pairing">
      <p>Scan this code with a wallet that supports WalletConnect.</p>
      <QrCode value={uri} label="WalletConnect QR code" />
      <a ref={link} href={uri}>
        Open a wallet on this device
      </a>
      <button type="button" className="quiet" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}
