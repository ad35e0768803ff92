import { type Deployment, type SigningClient, sendInput } from "@veilgate/protocol";
import { type ReactNode, type SyntheticEvent, useState } from "react";
import { encodeFunctionData, type Hash } from "viem";
import { Field } from "../common/field";
import { SubmissionStatus } from "../common/submission-status";
import { useSubmission } from "../common/use-submission";
import { DocumentPicker } from "./document-picker";
import { checkTitle, parseSigners } from "./draft";
import { registryInputsAbi } from "./registry";

interface RegisterFormProps {
  client: SigningClient;
  deployment: Deployment;
  /** Called before sending, since the list may show the document before this form hears of it. */
  onSend(documentHash: Hash): void;
  onRegistered(): void;
}

export function RegisterForm({ client, deployment, onSend, onRegistered }: RegisterFormProps): ReactNode {
  const [typedTitle, setTypedTitle] = useState("");
  const [documentHash, setDocumentHash] = useState<Hash>();
  const [typedSigners, setTypedSigners] = useState<string>(client.account.address);
  const [showsErrors, setShowsErrors] = useState(false);
  const [registrations, setRegistrations] = useState(0);
  const { progress, isBusy, submit } = useSubmission((isAccepted) => {
    if (!isAccepted) return;
    setTypedTitle("");
    setDocumentHash(undefined);
    setRegistrations((count) => count + 1);
    onRegistered();
  });

  const title = typedTitle.trim();
  const { signers, error: signersError } = parseSigners(typedSigners);
  const errors = {
    title: checkTitle(title),
    document: documentHash ? undefined : "The document is missing. Give a file or a text.",
    signers: signersError,
  };
  const shown = showsErrors ? errors : undefined;

  function register(event: SyntheticEvent): void {
    event.preventDefault();
    const isValid = !Object.values(errors).some(Boolean);
    setShowsErrors(!isValid);
    if (!isValid || !documentHash) return;
    const args = [documentHash, title, signers] as const;
    const input = encodeFunctionData({ abi: registryInputsAbi, functionName: "registerDocument", args });
    onSend(documentHash);
    void submit((patience) => sendInput(client, deployment.contracts, input, patience));
  }

  return (
    <form className="panel" aria-labelledby="register-heading" onSubmit={register}>
      <div>
        <h2 id="register-heading">Register a document</h2>
        <p className="veilgate-note">
          The document stays in your browser. Its SHA-256 hash, title and signers become public.
        </p>
      </div>
      <fieldset className="fields" disabled={isBusy}>
        <Field label="Title" error={shown?.title}>
          {(control) => (
            <input
              {...control}
              autoComplete="off"
              value={typedTitle}
              onChange={(event) => setTypedTitle(event.target.value)}
            />
          )}
        </Field>
        <DocumentPicker
          key={registrations}
          fileLabel="Choose a file"
          textLabel="Or type the text"
          error={shown?.document}
          onPick={setDocumentHash}
        />
        {documentHash && (
          <p className="veilgate-note">
            SHA-256 <code>{documentHash}</code>
          </p>
        )}
        <Field
          label="Signers"
          hint="One address a line. Each must be admitted to sign."
          error={shown?.signers}
        >
          {(control) => (
            <textarea
              {...control}
              className="mono"
              rows={3}
              spellCheck={false}
              value={typedSigners}
              onChange={(event) => setTypedSigners(event.target.value)}
            />
          )}
        </Field>
        <button type="submit" className="veilgate-button">
          Register document
        </button>
      </fieldset>
      <SubmissionStatus progress={progress} done="Registered. Give each signer a copy of the document." />
    </form>
  );
}
