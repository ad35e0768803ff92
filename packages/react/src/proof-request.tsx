import type { Links } from "@veilgate/protocol";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { QrCode } from "./qr-code.js";
import { text } from "./text.js";

/** The ways to hand a request to an identity wallet. */
export function ProofRequest({ links, address }: { links: Links; address: Address }): ReactNode {
  return (
    <div className="veilgate-request">
      <QrCode value={links.universalLink} label={text.qrCode} />
      <div className="veilgate-request-text">
        <h3>{text.scan}</h3>
        <p className="veilgate-note">{text.sender}</p>
        <code className="veilgate-address">{address}</code>
        <p className="veilgate-links">
          <a href={links.deepLink}>{text.openApp}</a>
          <a href={links.universalLink} target="_blank" rel="noreferrer">
            {text.openWebWallet}
          </a>
        </p>
      </div>
    </div>
  );
}
