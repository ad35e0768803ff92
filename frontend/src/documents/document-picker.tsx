import { type ReactNode, useRef, useState } from "react";
import { type Hash, sha256, stringToBytes } from "viem";

interface DocumentPickerProps {
  disabled: boolean;
  onPick(documentHash: Hash | undefined): void;
}

/** Takes a file or a text, whichever was given last, and reports its SHA-256 hash. */
export function DocumentPicker({ disabled, onPick }: DocumentPickerProps): ReactNode {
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
    else setUnreadable(file.name);
  }

  return (
    <fieldset className="picker" disabled={disabled}>
      <label>
        Choose a file
        <input ref={fileInput} type="file" onChange={(event) => pickFile(event.target.files?.[0])} />
      </label>
      <label>
        Or type the text
        <textarea rows={3} value={text} onChange={(event) => pickText(event.target.value)} />
      </label>
      {unreadable && (
        <p className="veilgate-problem" role="alert">
          The browser could not read {unreadable}.
        </p>
      )}
    </fieldset>
  );
}
