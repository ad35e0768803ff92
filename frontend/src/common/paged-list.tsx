import type { ReactNode } from "react";
import { Alert } from "./alert";
import type { Polled } from "./use-polled";

export interface Page<Row> {
  rows: Row[];
  offset: number;
  total: number;
}

interface PagedListProps<Row> {
  /** What is listed, in the plural. */
  noun: string;
  empty: string;
  page: Polled<Page<Row>>;
  pageSize: number;
  /** The labels of the buttons that turn back and on. */
  turns: [string, string];
  onTurn(offset: number): void;
  /** Gives a keyed `<li>`. */
  children(row: Row, place: number): ReactNode;
}

/** One page of a list. */
export function PagedList<Row>(props: PagedListProps<Row>): ReactNode {
  const { noun, empty, page, pageSize, turns, onTurn, children } = props;
  const { rows = [], offset = 0, total = 0 } = page.value ?? {};
  return (
    <>
      {page.problem && <Alert>{page.problem.message} Trying again…</Alert>}
      {!page.value && !page.problem && <p className="empty">Loading {noun}…</p>}
      {page.value && total === 0 && <p className="empty">{empty}</p>}
      {(total > pageSize || offset > 0) && (
        <nav className="pager" aria-label={`Pages of ${noun}`}>
          <span className="veilgate-note" aria-live="polite">
            {Math.min(offset + 1, total)}–{Math.min(offset + pageSize, total)} of {total}
          </span>
          <Turn
            to={offset > 0 ? Math.max(0, offset - pageSize) : undefined}
            onTurn={onTurn}
            label={turns[0]}
          />
          <Turn
            to={offset + pageSize < total ? offset + pageSize : undefined}
            onTurn={onTurn}
            label={turns[1]}
          />
        </nav>
      )}
      {rows.length > 0 && <ul className="records">{rows.map((row, place) => children(row, place))}</ul>}
    </>
  );
}

function Turn(props: { label: string; to: number | undefined; onTurn(offset: number): void }): ReactNode {
  const { label, to, onTurn } = props;
  // Not `disabled`, which would drop the keyboard's focus at the last page.
  return (
    <button
      type="button"
      className="quiet"
      aria-disabled={to === undefined}
      onClick={() => to !== undefined && onTurn(to)}
    >
      {label}
    </button>
  );
}
