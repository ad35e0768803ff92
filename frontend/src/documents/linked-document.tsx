import type { Deployment, SigningClient } from "@veilgate/protocol";
import { useRollup } from "@veilgate/react";
import { type ReactNode, useCallback } from "react";
import { Alert } from "../common/alert";
import { usePolled } from "../common/use-polled";
import { PageLink } from "../shell/page-link";
import { DocumentCard } from "./document-card";
import { readDocument } from "./registry";

interface LinkedDocumentProps {
  client: SigningClient;
  deployment: Deployment;
  /** As the link has it. */
  id: string;
}

/** The one document that a link names. */
export function LinkedDocument({ id, ...shared }: LinkedDocumentProps): ReactNode {
  const rollup = useRollup();
  const {
    value: document,
    problem,
    refresh,
  } = usePolled(useCallback(() => readDocument(rollup, id), [rollup, id]));
  return (
    <div className="workspace linked">
      <section className="panel" aria-labelledby="document-heading">
        <div className="actions">
          <h2 id="document-heading">Document</h2>
          <PageLink href="/documents/">All your documents</PageLink>
        </div>
        {problem && <Alert>{problem.message} Trying again…</Alert>}
        {document === undefined && !problem && <p className="empty">Loading the document…</p>}
        {document === null && (
          <p className="empty">This link names no document. Check that you have all of it.</p>
        )}
        {document && <DocumentCard {...shared} document={document} onUse={() => {}} onChange={refresh} />}
      </section>
    </div>
  );
}
