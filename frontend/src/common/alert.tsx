import type { ReactNode } from "react";

export function Alert({ id, children }: { id?: string; children: ReactNode }): ReactNode {
  return (
    <p id={id} className="veilgate-problem" role="alert">
      {children}
    </p>
  );
}
