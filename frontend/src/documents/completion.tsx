import type { Deployment, SigningClient } from "@veilgate/protocol";
import { useRollup } from "@veilgate/react";
import { type ReactNode, useCallback, useState } from "react";
import { Alert } from "../common/alert";
import { usePolled } from "../common/use-polled";
import type { RegisteredDocument } from "./registry";
import { type Verdict, verifyCompletion } from "./verify-completion";

interface CompletionProps {
  client: SigningClient;
  deployment: Deployment;
  /** Read once. To have a changed document checked, change the key. */
  document: RegisteredDocument;
}

const isFinal = ({ stage }: Verdict): boolean => stage !== "claiming";

/** Shows whether the chain bears out that everyone has signed. */
export function Completion({ client, deployment, document: latest }: CompletionProps): ReactNode {
  const rollup = useRollup();
  const [document] = useState(latest);
  const { application } = deployment.contracts;
  const verify = useCallback(
    () => verifyCompletion(client, rollup, { application }, document),
    [client, rollup, application, document],
  );
  const { value: verdict, problem } = usePolled(verify, isFinal);

  if (document.completedIn) {
    return (
      <p role="status">
        The rollup node says that this document was completed before an upgrade. Its notice is in the former
        application, {document.completedIn.application}, at input {document.completedIn.input}, and is not
        checked here.
      </p>
    );
  }
  if (problem) return <Alert>The completion could not be verified. {problem.message}</Alert>;
  if (verdict?.stage === "unproved") {
    return <Alert>The rollup node calls this document complete, but has no notice that matches it.</Alert>;
  }
  return (
    <div role="status">
      {!verdict && <p className="waiting">Checking the notice…</p>}
      {verdict?.stage === "claiming" && (
        <p className="waiting">
          Everyone has signed. The notice can be verified once the chain accepts the rollup's next claim.
        </p>
      )}
      {verdict?.stage === "verified" && (
        <p className="receipt">
          <strong className="success">Completed, and verified on chain</strong>
          The application's contract accepts notice {String(verdict.notice)}, which names this hash and these
          signers.
        </p>
      )}
    </div>
  );
}
