import type { OutputRow } from "@veilgate/protocol";
import type { ReactNode } from "react";
import { Field } from "../common/field";
import { decodeReport } from "./decode/decode-report";
import { Entry } from "./entry";
import { InputEntry } from "./input-entry";
import { Origin } from "./input-link";
import { NodeList } from "./node-list";
import { OutputEntry } from "./output-entry";
import { type Filter, type List, lists, parseFilter, usePlace } from "./place";
import type { InputRow, ReportRow } from "./read-list";
import { focusTab, Tabs } from "./tabs";

/** All that the rollup has taken in and given out. */
export function Activity(): ReactNode {
  const [place, move] = usePlace();
  const { list } = place;
  const { filter, errors } = parseFilter(place);
  const field = (name: "input" | "sender", label: string): ReactNode => (
    <Field label={label} error={errors[name]}>
      {(control) => (
        <input
          {...control}
          className="mono"
          inputMode={name === "input" ? "numeric" : "text"}
          autoComplete="off"
          spellCheck={false}
          value={place[name]}
          onChange={(event) => move({ [name]: event.target.value })}
        />
      )}
    </Field>
  );

  function showAll(): void {
    move({ input: "", sender: "" });
    focusTab(list);
  }

  return (
    <section className="panel" aria-labelledby="activity-heading">
      <div>
        <h2 id="activity-heading">Activity</h2>
        <p className="veilgate-note">
          As the rollup node tells it, newest first. Only notices and vouchers can be checked on chain.
        </p>
      </div>
      <Tabs label="Activity" names={lists} current={list} onSelect={(next) => move({ list: next })}>
        <div className="filters">
          {field("input", "Input number")}
          {list === "Inputs" && field("sender", "Sender")}
          {(place.input || (list === "Inputs" && place.sender)) && (
            <button type="button" className="quiet" onClick={showAll}>
              Show all {list.toLowerCase()}
            </button>
          )}
        </div>
        {filter && <Rows key={JSON.stringify([list, filter])} list={list} filter={filter} />}
      </Tabs>
    </section>
  );
}

function Rows(props: { list: List; filter: Filter }): ReactNode {
  if (props.list === "Inputs")
    return <NodeList<InputRow> {...props}>{(row) => <InputEntry row={row} />}</NodeList>;
  if (props.list === "Reports") {
    return (
      <NodeList<ReportRow> {...props}>
        {(row) => <Entry decoded={decodeReport(row.raw_data)} origin={<Origin kind="Report" row={row} />} />}
      </NodeList>
    );
  }
  const kind = props.list === "Notices" ? "Notice" : "Voucher";
  return <NodeList<OutputRow> {...props}>{(row) => <OutputEntry kind={kind} row={row} />}</NodeList>;
}
