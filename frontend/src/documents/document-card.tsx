import type { Deployment, SigningClient } from "@veilgate/protocol";
import { shortenHex } from "@veilgate/react";
import { type ReactNode, useId } from "react";
import { type Address, isAddressEqual } from "viem";
import { formatCount, formatTime } from "../format";
import { Completion } from "./completion";
import type { RegisteredDocument } from "./registry";
import { SignForm } from "./sign-form";

interface DocumentCardProps {
  client: SigningClient;
  deployment: Deployment;
  document: RegisteredDocument;
  isKnown: boolean;
  onChange(): void;
}

export function DocumentCard({ isKnown, onChange, ...shared }: DocumentCardProps): ReactNode {
  const { client, document } = shared;
  const titleId = useId();
  const isOwn = (address: Address): boolean => isAddressEqual(address, client.account.address);
  const missing = document.signers.filter(({ signedAt }) => signedAt === undefined);
  const mustSign = missing.some(({ address }) => isOwn(address));

  return (
    <article className="record" aria-labelledby={titleId}>
      <header>
        <h3 id={titleId}>
          <bdi>{document.title}</bdi>
        </h3>
        <span className="tag" data-tone={mustSign ? "accent" : undefined} aria-live="polite">
          {mustSign && "Needs your signature"}
          {!mustSign && missing.length > 0 && `Awaiting ${formatCount(missing.length, "signature")}`}
          {missing.length === 0 && "All have signed"}
        </span>
      </header>
      <p className="veilgate-note">
        No. {document.id}, registered by{" "}
        {isOwn(document.owner) ? "you" : <code title={document.owner}>{shortenHex(document.owner)}</code>} on{" "}
        {formatTime(document.registeredAt)}
        <code className="hash">{document.documentHash}</code>
      </p>
      <ul className="signatures" aria-label="Signatures">
        {document.signers.map(({ address, signedAt }) => (
          <li key={address} data-signed={signedAt !== undefined}>
            <span>
              <code>{address}</code> {isOwn(address) && "(you)"}
            </span>
            <span className="veilgate-note">
              {signedAt === undefined ? "Not signed yet" : `Signed ${formatTime(signedAt)}`}
            </span>
          </li>
        ))}
      </ul>
      {mustSign && <SignForm {...shared} isKnown={isKnown} onRun={onChange} />}
      {missing.length === 0 && <Completion key={JSON.stringify(document)} {...shared} />}
    </article>
  );
}
