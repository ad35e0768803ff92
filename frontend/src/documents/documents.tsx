import type { Deployment, SigningClient } from "@veilgate/protocol";
import { useRollup } from "@veilgate/react";
import { type ReactNode, useCallback, useState } from "react";
import type { Hash } from "viem";
import { PagedList } from "../common/paged-list";
import { usePolled } from "../common/use-polled";
import { DocumentCard } from "./document-card";
import { RegisterForm } from "./register-form";
import { PAGE_SIZE, readDocuments } from "./registry";

interface DocumentsProps {
  /** An admitted account. */
  client: SigningClient;
  deployment: Deployment;
}

/** The gated part of the dApp. Key it by the account, so that another starts afresh. */
export function Documents(props: DocumentsProps): ReactNode {
  const { address } = props.client.account;
  const rollup = useRollup();
  const [offset, setOffset] = useState(0);
  const [knownHashes, setKnownHashes] = useState<Hash[]>([]);
  const page = usePolled(
    useCallback(() => readDocuments(rollup, address, offset), [rollup, address, offset]),
  );

  function showNewest(): void {
    setOffset(0);
    page.refresh();
  }

  return (
    <div className="workspace">
      <RegisterForm
        {...props}
        onSend={(hash) => setKnownHashes((hashes) => [...hashes, hash])}
        onRegistered={showNewest}
      />
      <section className="panel" aria-labelledby="documents-heading">
        <h2 id="documents-heading">Your documents</h2>
        <PagedList
          noun="documents"
          empty="Nothing yet. What you register, or are asked to sign, appears here."
          page={page}
          pageSize={PAGE_SIZE}
          onTurn={setOffset}
        >
          {(document) => (
            <li key={document.id}>
              <DocumentCard
                {...props}
                document={document}
                isKnown={knownHashes.includes(document.documentHash)}
                onChange={page.refresh}
              />
            </li>
          )}
        </PagedList>
      </section>
    </div>
  );
}
