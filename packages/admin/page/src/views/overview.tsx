import { type ReactNode, useState } from "react";
import type { Timeline } from "../../../src/answers.js";
import { showNumber } from "../data/format.js";
import { useAnswer } from "../data/hooks.js";
import { Chart } from "../parts/chart.js";
import { Choice, Heading, PolicySelect } from "../parts/controls.js";
import { Unanswered } from "../parts/notices.js";
import { Table } from "../parts/table.js";
import { HealthSummary } from "./health.js";

type Series = Timeline["policies"][number];

const RANGES = { week: "Week", month: "Month", year: "Year", all: "All" };
const DAYS = { week: 7, month: 30, year: 365, all: undefined };

const admittedNow = ({ admitted }: Series): number => admitted.at(-1) ?? 0;
const endingSoon = (series: Series): number => admittedNow(series) - series.inAWeek;

export function Overview(): ReactNode {
  const [range, setRange] = useState<keyof typeof RANGES>("month");
  const [policy, setPolicy] = useState<string>();
  const asked = useAnswer("timeline", { days: DAYS[range] });
  const timeline = asked.answer;
  const chosen = timeline?.policies.filter(({ name }) => name === (policy ?? name));
  const sum = (read: (series: Series) => number): number | undefined =>
    chosen?.reduce((total, series) => total + read(series), 0);
  return (
    <>
      <Heading title="Overview" about="Who is admitted, as the chain's inputs give it. All times are in UTC.">
        <PolicySelect value={policy} onChange={setPolicy} />
      </Heading>
      <dl className="figures">
        <Figure name="Admissions now" value={sum(admittedNow)} />
        <Figure name="Ending within a week" value={sum(endingSoon)} />
        <Figure name="Banned addresses" value={timeline?.banned} />
      </dl>
      <section className="card stack">
        <div className="row spread">
          <h2>Admissions over time</h2>
          <Choice label="Period" options={RANGES} value={range} onChange={setRange} />
        </div>
        {timeline ? (
          <Chart
            points={timeline.times.map((time, at) => ({
              time,
              count: sum(({ admitted }) => admitted[at] ?? 0) ?? 0,
            }))}
          />
        ) : (
          <div className="chart-gap">
            <Unanswered asked={asked}>Reading the gate's history</Unanswered>
          </div>
        )}
      </section>
      <div className="halves">
        {timeline && (
          <section className="card flush compact">
            <h2>Policies</h2>
            <Table
              label="Policies"
              rows={timeline.policies}
              keyOf={({ name }) => name}
              columns={{
                Policy: ({ name }) => <span className="strong">{name}</span>,
                Admissions: (series) => showNumber(admittedNow(series)),
                "Ending soon": (series) => showNumber(endingSoon(series)),
              }}
            />
          </section>
        )}
        {/* Both read the whole history, so the chart goes first. */}
        {(timeline || asked.problem) && <HealthSummary />}
      </div>
    </>
  );
}

function Figure({ name, value }: { name: string; value: number | undefined }): ReactNode {
  return (
    <div className="card">
      <dt>{name}</dt>
      <dd>{value === undefined ? "–" : showNumber(value)}</dd>
    </div>
  );
}
