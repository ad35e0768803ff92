import type { Deployment, SigningClient } from "@veilgate/protocol";
import { useRollup } from "@veilgate/react";
import { type ReactNode, useCallback, useRef } from "react";
import { PagedList } from "../common/paged-list";
import { usePolled } from "../common/use-polled";
import { useStored } from "../common/use-stored";
import { DocumentCard } from "./document-card";
import { keepInPlace } from "./keep-in-place";
import { RegisterForm } from "./register-form";
import { PAGE_SIZE, readDocument, readDocuments } from "./registry";

interface DocumentsProps {
  /** An admitted account. */
  client: SigningClient;
  deployment: Deployment;
}

/** The gated part of the dApp. Key it by the account, so that another starts afresh. */
export function Documents(props: DocumentsProps): ReactNode {
  const { address } = props.client.account;
  const rollup = useRollup();
  const [offset = 0, setOffset] = useStored<number>("sessionStorage", `documents/${address}/offset`);
  /** The places of the cards that the visitor has worked on. They stay there until the visitor turns the page. */
  const places = useRef(new Map<number, number>());

  const page = usePolled(
    useCallback(async () => {
      const listed = await readDocuments(rollup, address, offset);
      const held = await Promise.all(
        [...places.current.keys()].map(
          (id) => listed.rows.find((row) => row.id === id) ?? readDocument(rollup, id),
        ),
      );
      const rows = keepInPlace(
        listed.rows,
        held.filter((row) => row !== null),
        places.current,
      );
      return { ...listed, rows };
    }, [rollup, address, offset]),
  );

  function turn(to: number): void {
    places.current.clear();
    setOffset(to);
  }

  return (
    <div className="workspace">
      <RegisterForm client={props.client} onRegistered={page.refresh} />
      <section className="panel" aria-labelledby="documents-heading">
        <div>
          <h2 id="documents-heading">Your documents</h2>
          <p className="veilgate-note">
            Those that need your signature come first. Each title is a link to share.
          </p>
        </div>
        <PagedList
          noun="documents"
          empty="Nothing yet. What you register, or are asked to sign, appears here."
          page={page}
          pageSize={PAGE_SIZE}
          turns={["Previous", "Next"]}
          onTurn={turn}
        >
          {(document, place) => (
            <li key={document.id}>
              <DocumentCard
                {...props}
                document={document}
                onUse={() => places.current.set(document.id, place)}
                onChange={page.refresh}
              />
            </li>
          )}
        </PagedList>
      </section>
    </div>
  );
}
