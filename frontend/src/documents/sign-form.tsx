import type { SigningClient } from "@veilgate/protocol";
import { useInput } from "@veilgate/react/input";
import { type ReactNode, type SyntheticEvent, useEffect, useEffectEvent } from "react";
import { encodeFunctionData } from "viem";
import { InputStatus } from "../common/input-status";
import { SendButton } from "../common/send-button";
import { useStored } from "../common/use-stored";
import type { Copy } from "./copy";
import { DocumentPicker } from "./document-picker";
import { type RegisteredDocument, registryInputsAbi } from "./registry";

interface SignFormProps {
  client: SigningClient;
  document: RegisteredDocument;
  /** Whether this browser hashed the document when it was registered. */
  isKnown: boolean;
  /** Called when the visitor works on this form, or has a signature under way. */
  onUse(): void;
  onSigned(): void;
}

/** A title proves nothing, so a person signs only a hash that their own browser has computed. */
export function SignForm({ client, document, isKnown, onUse, onSigned }: SignFormProps): ReactNode {
  const { id, documentHash } = document;
  const name = `sign/${id}/${documentHash}`;
  const [copy, setCopy] = useStored<Copy>("sessionStorage", `draft/${client.account.address}/${name}`);
  const input = useInput(name, { client, onOutcome: onSigned });
  const matches = copy?.hash === documentHash;
  const isSent = input.isBusy || input.stage === "accepted";

  const noteUse = useEffectEvent(onUse);
  const isInUse = isSent || copy !== undefined;
  useEffect(() => {
    if (isInUse) noteUse();
  }, [isInUse]);

  function sign(event: SyntheticEvent): void {
    event.preventDefault();
    const args = [id, documentHash] as const;
    void input.send(encodeFunctionData({ abi: registryInputsAbi, functionName: "addSignature", args }));
  }

  return (
    <form className="signing" onSubmit={sign} onFocus={onUse} onChange={input.dismiss}>
      <div className="fields">
        {!isKnown && (
          <fieldset className="fields" disabled={isSent}>
            <p className="veilgate-note">To sign, supply your copy. It is checked here, and is not sent.</p>
            <DocumentPicker
              fileLabel="Your copy, as a file"
              textLabel="Or as text"
              copy={copy}
              error={copy && !matches ? "This is not the registered document: its hash differs." : undefined}
              onPick={(picked) => {
                onUse();
                setCopy(picked);
              }}
            />
            <div role="status">{matches && <p className="success">Your copy matches.</p>}</div>
          </fieldset>
        )}
        <SendButton isOff={isSent || !(isKnown || matches)}>Sign</SendButton>
      </div>
      <InputStatus input={input} done="You have signed." />
    </form>
  );
}
