import { type ReactNode, useState } from "react";
import type { Answers, BodyOf } from "../../../src/operations.js";
import { showNumber } from "../data/format.js";
import { useAnswer } from "../data/hooks.js";
import { Unanswered } from "./notices.js";

interface TableProps<Row> {
  label: string;
  rows: Row[];
  keyOf(row: Row): string;
  /** Each heading, with how to draw its cell. */
  columns: Record<string, (row: Row) => ReactNode>;
  actions?: ((row: Row) => ReactNode) | undefined;
}

export function Table<Row>({ label, rows, keyOf, columns, actions }: TableProps<Row>): ReactNode {
  return (
    <table aria-label={label}>
      <thead>
        <tr>
          {Object.keys(columns).map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
          {actions && (
            <th>
              <span className="unseen">Actions</span>
            </th>
          )}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={keyOf(row)}>
            {Object.entries(columns).map(([heading, draw]) => (
              <td key={heading} data-heading={heading}>
                <div>{draw(row)}</div>
              </td>
            ))}
            {actions && <td className="actions">{actions(row)}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

type ListName = "admissions" | "bans" | "enrolments" | "credentials";
type RowOf<Name extends ListName> = Answers[Name]["rows"][number];

interface PagedProps<Name extends ListName> extends Omit<TableProps<RowOf<Name>>, "rows"> {
  list: Name;
  filter: BodyOf<Name>;
  empty: string;
}

/** Holds one page of rows, and of the earlier pages only their cursors. */
export function PagedTable<Name extends ListName>(props: PagedProps<Name>): ReactNode {
  return <Pages key={JSON.stringify([props.list, props.filter])} {...props} />;
}

function Pages<Name extends ListName>({ list, filter, empty, ...table }: PagedProps<Name>): ReactNode {
  const [cursors, setCursors] = useState<number[]>([]);
  const asked = useAnswer(list, { ...filter, cursor: cursors.at(-1) });
  const { rows, next, total } = asked.answer ?? {};
  function turnTo(wanted: number[]): void {
    setCursors(wanted);
    scrollTo({ top: 0 });
  }
  return (
    <>
      {!rows?.length && (
        <div className="empty">
          <Unanswered asked={asked}>Reading the list</Unanswered>
          {rows && <p role="status">{cursors.length > 0 ? "There are no more." : empty}</p>}
        </div>
      )}
      {rows && rows.length > 0 && <Table {...table} rows={rows} />}
      {(cursors.length > 0 || next !== undefined) && (
        <nav className="pager" aria-label={`Pages of ${table.label}`}>
          <p role="status">
            Page {showNumber(cursors.length + 1)}
            {total !== undefined && ` · ${showNumber(total)} in all`}
          </p>
          <button
            type="button"
            aria-disabled={cursors.length === 0}
            onClick={() => cursors.length > 0 && turnTo(cursors.slice(0, -1))}
          >
            Previous
          </button>
          <button
            type="button"
            aria-disabled={next === undefined}
            onClick={() => next !== undefined && turnTo([...cursors, next])}
          >
            Next
          </button>
        </nav>
      )}
    </>
  );
}
