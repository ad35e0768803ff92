import type { ReactNode } from "react";
import type { Problem } from "../data/api.js";
import type { Asked } from "../data/hooks.js";

export type Tone = "good" | "warn" | "bad" | "plain";

export function Badge({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return <span className={`badge ${tone}`}>{children}</span>;
}

export function Notice({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === "bad" ? "alert" : "status"}>
      {children}
    </div>
  );
}

export function Failure({ problem, retry }: { problem: Problem | undefined; retry?: () => void }): ReactNode {
  if (!problem) return null;
  return (
    <Notice tone="bad">
      <p className="strong">
        {problem.line !== undefined && `Line ${problem.line}: `}
        {problem.message}
      </p>
      {problem.hint && <p>{problem.hint}</p>}
      {retry && (
        <button type="button" className="small" onClick={retry}>
          Try again
        </button>
      )}
    </Notice>
  );
}

export function Waiting({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="waiting" role="status">
      {children}
    </p>
  );
}

/** What stands in for an answer that has not come. */
export function Unanswered({ asked, children }: { asked: Asked<unknown>; children: ReactNode }): ReactNode {
  if (asked.problem) return <Failure problem={asked.problem} retry={asked.reload} />;
  return asked.answer === undefined && <Waiting>{children}</Waiting>;
}

export function Lines({ lines }: { lines: string[] }): ReactNode {
  return (
    <ul className="lines">
      {[...new Set(lines)].map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  );
}

export function Notes({ notes }: { notes: string[] }): ReactNode {
  return (
    notes.length > 0 && (
      <Notice tone="warn">
        {[...new Set(notes)].map((note) => (
          <p key={note}>{note}</p>
        ))}
      </Notice>
    )
  );
}
