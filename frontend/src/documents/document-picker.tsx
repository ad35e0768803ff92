import { type ReactNode, useRef, useState } from "react";
import { type Hash, sha256, stringToBytes } from "viem";
import { Field } from "../common/field";

interface DocumentPickerProps {
  fileLabel: string;
  textLabel: string;
  error?: string | undefined;
  onPick(documentHash: Hash | undefined): void;
}

/** Takes a file or a text, whichever was given last, and reports its SHA-256 hash. */
export function DocumentPicker({ fileLabel, textLabel, error, onPick }: DocumentPickerProps): ReactNode {
  const fileInput = useRef<HTMLInputElement>(null);
  const [text, setText] = useState("");
  const [unreadable, setUnreadable] = useState<string>();

  function pickText(typed: string): void {
    if (fileInput.current) fileInput.current.value = "";
    setText(typed);
    setUnreadable(undefined);
    onPick(typed === "" ? undefined : sha256(stringToBytes(typed)));
  }

  async function pickFile(file: File | undefined): Promise<void> {
    setText("");
    setUnreadable(undefined);
    onPick(undefined);
    if (!file) return;
    const contents = await file.arrayBuffer().catch(() => undefined);
    const isStillChosen = fileInput.current?.files?.[0] === file;
    if (!isStillChosen) return;
    if (contents) onPick(sha256(new Uint8Array(contents)));
    else setUnreadable(`The browser could not read ${file.name}.`);
  }

  return (
    <>
      <Field label={fileLabel} error={unreadable ?? (text === "" ? error : undefined)}>
        {(control) => (
          <input
            {...control}
            ref={fileInput}
            type="file"
            onChange={(event) => pickFile(event.target.files?.[0])}
          />
        )}
      </Field>
      <Field label={textLabel} error={text === "" ? undefined : error}>
        {(control) => (
          <textarea {...control} rows={2} value={text} onChange={(event) => pickText(event.target.value)} />
        )}
      </Field>
    </>
  );
}
