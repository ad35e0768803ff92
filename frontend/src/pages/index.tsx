import type { ReactNode } from "react";
import { Gate } from "../gate/gate";
import { Introduction } from "../gate/introduction";
import { PageLink } from "../shell/page-link";

export default function GatePage(): ReactNode {
  return (
    <>
      <Introduction />
      <Gate>
        <section className="invitation">
          <div>
            <h2>The gate is open</h2>
            <p>Register a document, name its signers, and sign. The file never leaves your browser.</p>
          </div>
          <PageLink className="primary" href="/documents/">
            Start signing
          </PageLink>
        </section>
      </Gate>
    </>
  );
}
