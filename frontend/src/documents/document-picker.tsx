import { type ReactNode, useEffect, useRef, useState } from "react";
import { Field } from "../common/field";
import { type Copy, copyOfText } from "./copy";
import { hashFile } from "./hash-file";

interface DocumentPickerProps {
  fileLabel: string;
  textLabel: string;
  copy: Copy | undefined;
  error?: string | undefined;
  onPick(copy: Copy | undefined): void;
}

/** Takes a file or a text, whichever was given last, and reports it with its SHA-256 hash. */
export function DocumentPicker({
  fileLabel,
  textLabel,
  copy,
  error,
  onPick,
}: DocumentPickerProps): ReactNode {
  const fileInput = useRef<HTMLInputElement>(null);
  const hashing = useRef<AbortController>(undefined);
  const [percent, setPercent] = useState<number>();
  const [unreadable, setUnreadable] = useState<string>();
  useEffect(() => () => hashing.current?.abort(), []);

  function restart(next: Copy | undefined): void {
    hashing.current?.abort();
    setPercent(undefined);
    setUnreadable(undefined);
    onPick(next);
  }

  function pickText(typed: string): void {
    if (fileInput.current) fileInput.current.value = "";
    restart(copyOfText(typed));
  }

  async function pickFile(file: File | undefined): Promise<void> {
    restart(undefined);
    if (!file) return;
    hashing.current = new AbortController();
    const { signal } = hashing.current;
    setPercent(0);
    try {
      const hash = await hashFile(file, signal, (fraction) => setPercent(Math.floor(100 * fraction)));
      restart({ hash, fileName: file.name });
    } catch {
      if (signal.aborted) return;
      setPercent(undefined);
      setUnreadable(`The browser could not read ${file.name}.`);
    }
  }

  const isText = copy?.text !== undefined;
  return (
    <>
      <Field
        label={fileLabel}
        hint={copy?.fileName && `The page has the hash of ${copy.fileName}.`}
        error={unreadable ?? (isText || percent !== undefined ? undefined : error)}
      >
        {(control) => (
          <input
            {...control}
            ref={fileInput}
            type="file"
            onChange={(event) => pickFile(event.target.files?.[0])}
          />
        )}
      </Field>
      {percent !== undefined && (
        <label className="hashing veilgate-note">
          Reading the file: {percent}%
          <progress max={100} value={percent} />
        </label>
      )}
      <Field label={textLabel} error={isText ? error : undefined}>
        {(control) => (
          <textarea
            {...control}
            rows={2}
            value={copy?.text ?? ""}
            onChange={(event) => pickText(event.target.value)}
          />
        )}
      </Field>
    </>
  );
}
