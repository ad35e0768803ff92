import type { SigningClient } from "@veilgate/protocol";
import { useInput } from "@veilgate/react/input";
import { type ReactNode, type SyntheticEvent, useState } from "react";
import { encodeFunctionData } from "viem";
import { Field } from "../common/field";
import { InputStatus } from "../common/input-status";
import { SendButton } from "../common/send-button";
import { useStored } from "../common/use-stored";
import { type Copy, keepCopy } from "./copy";
import { DocumentPicker } from "./document-picker";
import { checkTitle, parseSigners } from "./draft";
import { registryInputsAbi } from "./registry";
import { SaveText } from "./save-text";

interface RegisterFormProps {
  client: SigningClient;
  onRegistered(): void;
}

export function RegisterForm({ client, onRegistered }: RegisterFormProps): ReactNode {
  const { address } = client.account;
  const [typedTitle = "", setTypedTitle] = useStored<string>("sessionStorage", `draft/${address}/title`);
  const [copy, setCopy] = useStored<Copy>("sessionStorage", `draft/${address}/copy`);
  const [typedSigners = address, setTypedSigners] = useStored<string>(
    "sessionStorage",
    `draft/${address}/signers`,
  );
  const [showsErrors, setShowsErrors] = useState(false);
  const title = typedTitle.trim();
  const input = useInput("register", {
    client,
    onOutcome({ stage, note }) {
      if (stage !== "accepted") return;
      // With no title, a second click registers nothing. A title that was typed meanwhile is the next document's.
      if (note === title) setTypedTitle("");
      onRegistered();
    },
  });

  const { signers, error: signersError } = parseSigners(typedSigners);
  const errors = {
    title: checkTitle(title),
    document: copy ? undefined : "The document is missing. Give a file or a text.",
    signers: signersError,
  };
  const shown = showsErrors ? errors : undefined;

  function register(event: SyntheticEvent): void {
    event.preventDefault();
    input.dismiss();
    const isValid = !Object.values(errors).some(Boolean);
    setShowsErrors(!isValid);
    if (!isValid || !copy) return;
    keepCopy(address, copy);
    const args = [copy.hash, title, signers] as const;
    void input.send(
      encodeFunctionData({ abi: registryInputsAbi, functionName: "registerDocument", args }),
      title,
    );
  }

  return (
    <form className="panel" aria-labelledby="register-heading" onSubmit={register} onChange={input.dismiss}>
      <div>
        <h2 id="register-heading">Register a document</h2>
        <p className="veilgate-note">
          The document stays in your browser. Its SHA-256 hash, title and signers become public.
        </p>
      </div>
      <div className="fields">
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
          fileLabel="Choose a file"
          textLabel="Or type the text"
          copy={copy}
          error={shown?.document}
          onPick={setCopy}
        />
        {copy && (
          <p className="veilgate-note">
            SHA-256 <code>{copy.hash}</code>
          </p>
        )}
        {copy?.text && (
          <div className="actions">
            <SaveText text={copy.text} title={title || (input.note ?? "")} />
            <p className="veilgate-note">Each signer needs this text, byte for byte.</p>
          </div>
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
        <SendButton isOff={input.isBusy}>Register document</SendButton>
      </div>
      <InputStatus input={input} done="Registered. Give each signer a copy of the document." />
    </form>
  );
}
