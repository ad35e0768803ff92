import { type Deployment, type SigningClient, sendInput } from "@veilgate/protocol";
import { type ReactNode, type SyntheticEvent, useState } from "react";
import { encodeFunctionData, type Hash } from "viem";
import { SubmissionStatus } from "../common/submission-status";
import { useSubmission } from "../common/use-submission";
import { DocumentPicker } from "./document-picker";
import { type RegisteredDocument, registryInputsAbi } from "./registry";

interface SignFormProps {
  client: SigningClient;
  deployment: Deployment;
  document: RegisteredDocument;
  /** Whether this page has already hashed the document. */
  isKnown: boolean;
  onRun(): void;
}

/** A title proves nothing, so a person signs only a hash that their own browser has computed. */
export function SignForm({ client, deployment, document, isKnown, onRun }: SignFormProps): ReactNode {
  const [copyHash, setCopyHash] = useState<Hash>();
  const { progress, isBusy, submit } = useSubmission(onRun);
  const matches = copyHash === document.documentHash;

  function sign(event: SyntheticEvent): void {
    event.preventDefault();
    const args = [document.id, document.documentHash] as const;
    const input = encodeFunctionData({ abi: registryInputsAbi, functionName: "addSignature", args });
    void submit((patience) => sendInput(client, deployment.contracts, input, patience));
  }

  return (
    <form className="signing" onSubmit={sign}>
      <fieldset className="fields" disabled={isBusy || progress.stage === "accepted"}>
        {!isKnown && (
          <>
            <p className="veilgate-note">To sign, supply your copy. It is checked here, and is not sent.</p>
            <DocumentPicker
              fileLabel="Your copy, as a file"
              textLabel="Or as text"
              error={
                copyHash && !matches ? "This is not the registered document: its hash differs." : undefined
              }
              onPick={setCopyHash}
            />
            <div role="status">{matches && <p className="success">Your copy matches.</p>}</div>
          </>
        )}
        <button type="submit" className="veilgate-button" disabled={!isKnown && !matches}>
          Sign
        </button>
      </fieldset>
      <SubmissionStatus progress={progress} done="You have signed." />
    </form>
  );
}
