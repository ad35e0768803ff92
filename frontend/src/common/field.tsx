import { type ReactNode, useId } from "react";
import { Alert } from "./alert";

interface ControlProps {
  id: string;
  "aria-describedby": string | undefined;
  "aria-invalid": boolean;
}

interface FieldProps {
  label: string;
  hint?: string | undefined;
  /** Takes the hint's place. */
  error?: string | undefined;
  children(control: ControlProps): ReactNode;
}

/** Ties a control to its label, and to its hint or error. */
export function Field({ label, hint, error, children }: FieldProps): ReactNode {
  const id = useId();
  const noteId = `${id}-note`;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({
        id,
        "aria-describedby": error || hint ? noteId : undefined,
        "aria-invalid": Boolean(error),
      })}
      {error && <Alert id={noteId}>{error}</Alert>}
      {!error && hint && (
        <p id={noteId} className="veilgate-note">
          {hint}
        </p>
      )}
    </div>
  );
}
