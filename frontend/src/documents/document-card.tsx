import type { Deployment, SigningClient } from "@veilgate/protocol";
import { shortenHex } from "@veilgate/react";
import { type ReactNode, useId, useRef } from "react";
import { type Address, isAddressEqual } from "viem";
import { formatCount, formatTime } from "../format";
import { PageLink } from "../shell/page-link";
import { Completion } from "./completion";
import { useKeptCopy } from "./copy";
import type { RegisteredDocument } from "./registry";
import { SaveText } from "./save-text";
import { SignForm } from "./sign-form";

interface DocumentCardProps {
  client: SigningClient;
  deployment: Deployment;
  document: RegisteredDocument;
  onUse(): void;
  onChange(): void;
}

export function DocumentCard({ onUse, onChange, ...shared }: DocumentCardProps): ReactNode {
  const { client, document } = shared;
  const titleId = useId();
  const link = useRef<HTMLAnchorElement>(null);
  const [kept, forget] = useKeptCopy(client.account.address, document.documentHash);
  const isOwn = (address: Address): boolean => isAddressEqual(address, client.account.address);
  const missing = document.signers.filter(({ signedAt }) => signedAt === undefined);
  const mustSign = missing.some(({ address }) => isOwn(address));

  function forgetText(): void {
    if (!confirm("Delete this text from this browser? Nobody can sign the document without a copy of it."))
      return;
    link.current?.focus();
    forget();
  }

  return (
    <article className="record" aria-labelledby={titleId}>
      <header>
        <h3 id={titleId}>
          <PageLink ref={link} href={`/documents/?id=${document.id}`}>
            <bdi>{document.title}</bdi>
          </PageLink>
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
      {kept?.text && (
        <div className="actions">
          <SaveText text={kept.text} title={document.title} />
          <button type="button" className="quiet" onClick={forgetText}>
            Delete it from this browser
          </button>
        </div>
      )}
      {mustSign && (
        <SignForm
          client={client}
          document={document}
          isKnown={kept !== undefined}
          onUse={onUse}
          onSigned={onChange}
        />
      )}
      {missing.length === 0 && <Completion key={JSON.stringify(document)} {...shared} />}
    </article>
  );
}
