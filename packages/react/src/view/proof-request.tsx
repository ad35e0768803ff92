"use client";

import type { Links } from "@veilgate/protocol";
import { type ReactNode, useState } from "react";
import { QrCode } from "./qr-code.js";
import { useWords } from "./words.js";

/** The ways to hand a request to an identity wallet. The styles show the code on a desktop, and lead with the link on a phone. */
export function ProofRequest({ links, children }: { links: Links; children?: ReactNode }): ReactNode {
  const { text } = useWords();
  const [showsCode, setShowsCode] = useState(false);
  return (
    <div className="veilgate-request" data-shows-code={showsCode}>
      <QrCode value={links.universalLink} label={text.qrCode} />
      <div className="veilgate-request-text">
        <p className="veilgate-on-desktop">{text.scan}</p>
        <p className="veilgate-on-phone">{text.tap}</p>
        {children}
        <p className="veilgate-links">
          <a className="veilgate-app-link" href={links.deepLink}>
            {text.openApp}
          </a>
          <a href={links.universalLink} target="_blank" rel="noreferrer">
            {text.openWebWallet}
          </a>
          <button
            type="button"
            className="veilgate-quiet veilgate-on-phone"
            aria-pressed={showsCode}
            onClick={() => setShowsCode(!showsCode)}
          >
            {text.showQrCode}
          </button>
        </p>
      </div>
    </div>
  );
}
