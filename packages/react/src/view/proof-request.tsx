"use client";

import type { Links } from "@veilgate/protocol";
import { type ReactNode, useState } from "react";
import type { ViewedGate } from "../use-veilgate.js";
import { QrCode } from "./qr-code.js";
import { useWords } from "./words.js";

/** The ways to hand a request to an identity wallet. The styles show the code on a desktop, and lead with the link on a phone. */
export function ProofRequest({ links, gate }: { links: Links; gate: ViewedGate }): ReactNode {
  const { text } = useWords();
  const [showsCode, setShowsCode] = useState(false);
  const { wallets = [{ name: "", link: links.universalLink }], wallet, chooseWallet } = gate;
  const hasChoice = wallets.length > 1;
  return (
    <div className="veilgate-request" data-shows-code={showsCode}>
      <QrCode value={links.universalLink} label={text.qrCode} />
      <div className="veilgate-request-text">
        <p className="veilgate-on-desktop">{text.scan}</p>
        <p className="veilgate-on-phone">{text.tap}</p>
        {hasChoice && (
          <label className="veilgate-choice">
            {text.yourWallet}
            <select value={wallet} onChange={({ target }) => chooseWallet?.(target.value)}>
              {wallets.map(({ name }) => (
                <option key={name} value={name}>
                  {name}
                </option>
              ))}
            </select>
          </label>
        )}
        <p className="veilgate-links">
          <a className="veilgate-app-link" href={links.deepLink}>
            {text.openApp}
          </a>
          {wallets.map(
            ({ name, link }) =>
              link && (
                <a key={name} href={link} target="_blank" rel="noreferrer">
                  {hasChoice ? text.openWallet(name) : text.openWebWallet}
                </a>
              ),
          )}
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
