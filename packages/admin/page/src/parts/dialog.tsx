import { type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { Icon } from "./icon.js";

interface DialogProps {
  title: string;
  /** Without it, the dialog can't be dismissed. */
  onClose: (() => void) | undefined;
  isPanel?: boolean;
  actions?: ReactNode;
  children: ReactNode;
}

/** The focus starts on the title, so that a stray Enter confirms nothing. */
export function Dialog({ title, onClose, isPanel, actions, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector("h2")?.focus();
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      className={isPanel ? "panel" : undefined}
      aria-labelledby={titleId}
      onCancel={(event) => {
        event.preventDefault();
        event.stopPropagation();
        onClose?.();
      }}
      // A browser closes it on a second Escape, whatever the page says.
      onClose={({ currentTarget }) =>
        currentTarget.isConnected && !currentTarget.open && currentTarget.showModal()
      }
    >
      <div className="dialog-head">
        <h2 id={titleId} tabIndex={-1}>
          {title}
        </h2>
        {onClose && (
          <button type="button" className="quiet" aria-label="Dismiss" onClick={onClose}>
            <Icon name="close" />
          </button>
        )}
      </div>
      <div className="stack">{children}</div>
      {actions && <div className="dialog-actions">{actions}</div>}
    </dialog>
  );
}
