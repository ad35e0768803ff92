import { type Deployment, type SigningClient, sendInput } from "@veilgate/protocol";
import { type ReactNode, type SyntheticEvent, useState } from "react";
import { type Hex, stringToHex } from "viem";
import { Field } from "../common/field";
import { SubmissionStatus } from "../common/submission-status";
import { useSubmission } from "../common/use-submission";

export interface SendingProps {
  client: SigningClient;
  deployment: Deployment;
  onRun(): void;
}

const formats = ["Text", "Hex"] as const;

export function InputForm({ client, deployment, onRun }: SendingProps): ReactNode {
  const [format, setFormat] = useState<(typeof formats)[number]>("Text");
  const [typed, setTyped] = useState("");
  const [showsError, setShowsError] = useState(false);
  const { progress, submit } = useSubmission(onRun);
  const payload = format === "Text" ? stringToHex(typed) : parseHex(typed);

  function send(event: SyntheticEvent): void {
    event.preventDefault();
    setShowsError(!payload);
    if (payload) void submit((patience) => sendInput(client, deployment.contracts, payload, patience));
  }

  return (
    <form className="panel" aria-labelledby="input-heading" onSubmit={send}>
      <h2 id="input-heading">Send an input</h2>
      <Field
        label="Payload"
        error={showsError && !payload ? "Hex is 0x, then two digits for each byte." : undefined}
      >
        {(control) => (
          <textarea
            {...control}
            className="mono"
            rows={2}
            required
            spellCheck={false}
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
          />
        )}
      </Field>
      <div className="actions">
        <button type="submit" className="veilgate-button" disabled={progress.stage === "confirming"}>
          Send input
        </button>
        <div className="actions" role="radiogroup" aria-label="Format">
          {formats.map((each) => (
            <label key={each} className="choice">
              <input type="radio" name="format" checked={each === format} onChange={() => setFormat(each)} />
              {each}
            </label>
          ))}
        </div>
      </div>
      <SubmissionStatus progress={progress} />
    </form>
  );
}

function parseHex(typed: string): Hex | undefined {
  const digits = /^0x((?:[\da-f]{2})*)$/i.exec(typed.trim())?.[1];
  return digits === undefined ? undefined : `0x${digits}`;
}
