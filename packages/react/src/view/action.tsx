import type { ReactNode } from "react";

interface ActionProps {
  run: (() => unknown) | undefined;
  isBusy: boolean | undefined;
  isQuiet?: boolean;
  /** What it is for, where several buttons have the same words. */
  subject?: string;
  children: string;
}

/** A busy one is not `disabled`, which would drop the keyboard's focus. */
export function Action({ run, isBusy, isQuiet, subject, children }: ActionProps): ReactNode {
  if (!run) return null;
  return (
    <button
      type="button"
      className={isQuiet ? "veilgate-quiet" : "veilgate-button"}
      aria-disabled={isBusy}
      aria-label={subject && `${children}: ${subject}`}
      onClick={() => run()}
    >
      {children}
    </button>
  );
}
