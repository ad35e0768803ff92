import type { Deployment, SigningClient } from "@veilgate/protocol";
import { toProblem, useRollup } from "@veilgate/react";
import { type ReactNode, useState } from "react";
import type { Hash } from "viem";
import { shorten } from "../format";
import { DocumentPicker } from "./document-picker";
import { SignatureList } from "./signature-list";
import { type SigningProgress, signDocument } from "./signing";

const waitingText = {
  sending: "Confirm the transaction in your wallet…",
  running: "Sent. Waiting for the dApp to run it…",
  claiming: "Signed. Waiting for the rollup's claim, to validate the notice on chain…",
};

interface SignDocumentProps {
  client: SigningClient;
  deployment: Deployment;
}

/** The gated action. */
export function SignDocument({ client, deployment }: SignDocumentProps): ReactNode {
  const rollup = useRollup();
  const [documentHash, setDocumentHash] = useState<Hash>();
  const [progress, setProgress] = useState<SigningProgress>();
  const [failure, setFailure] = useState<string>();
  const isBusy = progress !== undefined && progress.stage in waitingText;
  const isSigned = progress?.stage === "claiming" || progress?.stage === "validated";

  function pick(hash: Hash | undefined): void {
    setDocumentHash(hash);
    setProgress(undefined);
    setFailure(undefined);
  }

  async function sign(): Promise<void> {
    if (!documentHash) return;
    setFailure(undefined);
    try {
      const signer = { client, rollup, contracts: deployment.contracts };
      for await (const next of signDocument(signer, documentHash)) {
        setProgress(next);
        if (next.stage === "refused") setFailure(`The dApp refused: ${next.refusal.message}`);
      }
    } catch (error) {
      setProgress(undefined);
      setFailure(toProblem(error).message);
    }
  }

  return (
    <section className="panel">
      <div>
        <h2>Sign a document</h2>
        <p className="veilgate-note">The document stays in your browser. Only its SHA-256 hash is sent.</p>
      </div>
      <DocumentPicker disabled={isBusy} onPick={pick} />
      {documentHash && (
        <div className="document">
          <code>{documentHash}</code>
          {/* The key starts a new query for a new document, and for a new signature. */}
          <SignatureList
            key={`${documentHash}/${isSigned}`}
            documentHash={documentHash}
            own={client.account.address}
          />
        </div>
      )}
      <button
        type="button"
        className="veilgate-button"
        disabled={!documentHash || isBusy || isSigned}
        onClick={sign}
      >
        Sign document
      </button>
      <div role="status">{progress && <Progress progress={progress} />}</div>
      {failure && (
        <p className="veilgate-problem" role="alert">
          {failure}
        </p>
      )}
    </section>
  );
}

function Progress({ progress }: { progress: SigningProgress }): ReactNode {
  if (progress.stage === "refused") return null;
  if (progress.stage !== "validated") return waitingText[progress.stage];
  return (
    <p className="receipt">
      <strong>Signed, and validated on chain</strong>
      The application's contract accepted the proof of notice {String(progress.outputIndex)}, from transaction{" "}
      <code title={progress.txHash}>{shorten(progress.txHash)}</code>.
    </p>
  );
}
