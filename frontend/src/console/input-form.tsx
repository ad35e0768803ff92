import { type ReactNode, type SyntheticEvent, useState } from "react";
import { type Hex, stringToHex } from "viem";
import { Field } from "../common/field";
import { InputStatus } from "../common/input-status";
import { SendButton } from "../common/send-button";
import { useStored } from "../common/use-stored";
import { useConsoleInput } from "./console-context";

const formats = ["Text", "Hex"] as const;

export function InputForm(): ReactNode {
  const [format = "Text", setFormat] = useStored<(typeof formats)[number]>(
    "sessionStorage",
    "console/format",
  );
  const [typed = "", setTyped] = useStored<string>("sessionStorage", "console/payload");
  const [showsError, setShowsError] = useState(false);
  const input = useConsoleInput("console");
  const payload = format === "Text" ? stringToHex(typed) : parseHex(typed);

  function send(event: SyntheticEvent): void {
    event.preventDefault();
    setShowsError(!payload);
    if (payload) void input.send(payload);
  }

  return (
    <form className="panel" aria-labelledby="input-heading" onSubmit={send} onChange={input.dismiss}>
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
        <SendButton isOff={input.isBusy}>Send input</SendButton>
        <div className="actions" role="radiogroup" aria-label="Format">
          {formats.map((each) => (
            <label key={each} className="choice">
              <input type="radio" name="format" checked={each === format} onChange={() => setFormat(each)} />
              {each}
            </label>
          ))}
        </div>
      </div>
      <InputStatus input={input} />
    </form>
  );
}

function parseHex(typed: string): Hex | undefined {
  const digits = /^0x((?:[\da-f]{2})*)$/i.exec(typed.trim())?.[1];
  return digits === undefined ? undefined : `0x${digits}`;
}
