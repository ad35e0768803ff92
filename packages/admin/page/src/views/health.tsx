import type { ReactNode } from "react";
import type { Health as Report } from "../../../src/answers.js";
import { call } from "../data/api.js";
import { countOf, showTime } from "../data/format.js";
import { useAnswer, useTask } from "../data/hooks.js";
import { Heading } from "../parts/controls.js";
import { Badge, Failure, Notice, type Tone, Unanswered } from "../parts/notices.js";

type Finding = Report["findings"][number];

/** The worst comes first. */
const STATUSES: Record<Finding["status"], [Tone, string]> = {
  fail: ["bad", "Failed"],
  warn: ["warn", "Warning"],
  skip: ["plain", "Skipped"],
  ok: ["good", "Passed"],
};

const having = ({ findings }: Report, ...statuses: string[]): Finding[] =>
  statuses.flatMap((status) => findings.filter((finding) => finding.status === status));

export function Health(): ReactNode {
  const asked = useAnswer("health", {});
  const task = useTask();
  const checkAgain = (): void => task.run(() => call("health", { again: true }).then(asked.reload));
  return (
    <>
      <Heading title="Health" about="What veilgate doctor finds, and how to mend it.">
        <button type="button" aria-busy={task.isBusy} onClick={checkAgain}>
          Check again
        </button>
      </Heading>
      <Failure problem={task.problem} />
      <section className="card stack">
        <Unanswered asked={asked}>Checking the deployment</Unanswered>
        {asked.answer && (
          <>
            <Verdict report={asked.answer} />
            <Findings findings={having(asked.answer, ...Object.keys(STATUSES))} />
          </>
        )}
      </section>
    </>
  );
}

export function HealthSummary(): ReactNode {
  const asked = useAnswer("health", {});
  return (
    <section className="card stack">
      <div className="row spread">
        <h2>Health</h2>
        <a href="#health">All findings</a>
      </div>
      <Unanswered asked={asked}>Checking the deployment</Unanswered>
      {asked.answer && (
        <>
          <Verdict report={asked.answer} />
          <Findings findings={having(asked.answer, "fail", "warn").slice(0, 2)} />
        </>
      )}
    </section>
  );
}

function Verdict({ report }: { report: Report }): ReactNode {
  const [failures, warnings] = [having(report, "fail").length, having(report, "warn").length];
  return (
    <Notice tone={failures > 0 ? "bad" : warnings > 0 ? "warn" : "good"}>
      <p className="strong">
        {countOf(failures, "failure")} and {countOf(warnings, "warning")}
      </p>
      <p>Checked on {showTime(report.checkedAt)} UTC.</p>
    </Notice>
  );
}

function Findings({ findings }: { findings: Finding[] }): ReactNode {
  return (
    <ul className="items findings">
      {findings.map(({ check, status, message, fix }) => (
        <li key={check + message}>
          <div className="row">
            <Badge tone={STATUSES[status][0]}>{STATUSES[status][1]}</Badge>
            <code>{check}</code>
          </div>
          <div>
            <p>{message}</p>
            {fix && (
              <p className="muted">
                <strong>Fix:</strong> {fix}
              </p>
            )}
          </div>
        </li>
      ))}
    </ul>
  );
}
