"use client";

import { fetchJson } from "@veilgate/protocol";
import { createContext, type ReactNode, useContext, useEffect, useState } from "react";
import { resolveUrl, toCard } from "./card-metadata.js";
import { useWords } from "./words.js";

/**
 * The props of `CredentialCard`.
 *
 * @example
 * const props: CredentialCardProps = { displayMethod: { id: "https://issuer.example/documents/card.json" } };
 */
export interface CredentialCardProps {
  /** A credential's `displayMethod`. Its `id` is fetched, unless `metadata` is given. */
  displayMethod?: { id: string; type?: string } | undefined;
  metadata?: unknown;
  /** Shown until the metadata has come, or if it has no title. */
  title?: string | undefined;
  /** Such as `https://ipfs.io`. By default the provider's `deployment.ipfsGateway`. Without either, nothing is loaded from IPFS. */
  ipfsGateway?: string | undefined;
}

export const IpfsGatewayContext = createContext<string | undefined>(undefined);

const METHOD = "Iden3BasicDisplayMethodV1";
const MAX_BYTES = 1 << 20;

/**
 * Draws a credential's card, by its `Iden3BasicDisplayMethodV1`. Anyone may have written the card's metadata, so
 * only what is safe is drawn.
 *
 * @example
 * import { CredentialCard } from "@veilgate/react";
 *
 * const displayMethod = { id: "https://issuer.example/documents/card.json" };
 * const card = <CredentialCard displayMethod={displayMethod} title="Date of birth" />;
 */
export function CredentialCard({
  displayMethod,
  metadata,
  title,
  ipfsGateway: ownGateway,
}: CredentialCardProps): ReactNode {
  const ofDeployment = useContext(IpfsGatewayContext);
  const ipfsGateway = ownGateway ?? ofDeployment;
  const { text } = useWords();
  const isKnown = (displayMethod?.type ?? METHOD) === METHOD;
  const url = isKnown ? resolveUrl(displayMethod?.id, ipfsGateway) : undefined;
  const fetched = useJson(metadata === undefined ? url : undefined);
  const card = toCard(metadata ?? fetched, { url, ipfsGateway });
  const { colors, logo, backgroundImage } = card;
  return (
    <figure className="veilgate-card" style={{ backgroundColor: colors.background }}>
      {backgroundImage && (
        <img className="veilgate-card-art" src={backgroundImage} alt="" referrerPolicy="no-referrer" />
      )}
      <strong style={{ color: colors.title }}>{card.title ?? title ?? text.card}</strong>
      {card.description && <p style={{ color: colors.description }}>{card.description}</p>}
      <figcaption style={{ color: colors.issuer }}>
        {logo && <img src={logo.uri} alt={logo.alt} width={32} height={32} referrerPolicy="no-referrer" />}
        {card.issuerName}
      </figcaption>
    </figure>
  );
}

/** Undefined while it loads, and if it fails: the card is then plain. */
function useJson(url: string | undefined): unknown {
  const [loaded, setLoaded] = useState<{ url: string; json: unknown }>();
  useEffect(() => {
    if (!url) return;
    let isWanted = true;
    fetchJson(url, { maxBytes: MAX_BYTES, credentials: "omit", referrerPolicy: "no-referrer" }).then(
      (json) => isWanted && setLoaded({ url, json }),
      () => undefined,
    );
    return () => {
      isWanted = false;
    };
  }, [url]);
  return loaded?.url === url ? loaded?.json : undefined;
}
