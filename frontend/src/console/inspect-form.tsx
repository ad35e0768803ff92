import { type Deployment, fetchJson, reasonOf } from "@veilgate/protocol";
import { type ReactNode, type SyntheticEvent, useState } from "react";
import type { Hex } from "viem";
import { Alert } from "../common/alert";
import { Field } from "../common/field";
import { formatCount } from "../format";
import { decodeReport } from "./decode/decode-report";
import { Entry } from "./entry";

interface Answer {
  status: string;
  reports: { payload: Hex }[] | null;
}

interface Inspection {
  query: string;
  isBusy?: true;
  answer?: Answer;
  failure?: string;
}

export function InspectForm({ deployment }: { deployment: Deployment }): ReactNode {
  const [query, setQuery] = useState("policies");
  const [last, setState] = useState<Inspection>();
  // An answer is shown only beside the query that it answers.
  const state: Partial<Inspection> = last?.query === query ? last : {};
  const reports = state.answer?.reports ?? [];

  async function inspect(event: SyntheticEvent): Promise<void> {
    event.preventDefault();
    if (state.isBusy) return;
    setState({ query, isBusy: true });
    const finish = (outcome: Omit<Inspection, "query">): void =>
      setState((newest) => (newest?.query === query ? { query, ...outcome } : newest));
    try {
      // Not the rollup client's `inspect`, which gives only the first report, and only if that is JSON.
      const request = { method: "POST", body: query, maxBytes: 4 << 20, timeoutMs: 30_000 };
      finish({ answer: (await fetchJson(deployment.inspect, request)) as Answer });
    } catch (error) {
      finish({ failure: `The rollup node did not answer. ${reasonOf(error)}` });
    }
  }

  return (
    <form className="panel" aria-labelledby="inspect-heading" onSubmit={inspect}>
      <h2 id="inspect-heading">Inspect the state</h2>
      <Field label="Query" hint="Try policies, whitelist/<address>, registry/<address> or document/0.">
        {(control) => (
          <input
            {...control}
            className="mono"
            autoCapitalize="off"
            spellCheck={false}
            value={query}
            onChange={(event) => setQuery(event.target.value)}
          />
        )}
      </Field>
      <div className="actions">
        <button type="submit" className="veilgate-button">
          Inspect
        </button>
        <p className="veilgate-note" role="status">
          {state.isBusy && "Asking the dApp…"}
          {state.answer && `${state.answer.status}, with ${formatCount(reports.length, "report")}`}
        </p>
      </div>
      {reports.map(({ payload }, at) => (
        <Entry key={at} decoded={decodeReport(payload)} origin={`Report ${at + 1} of ${reports.length}`} />
      ))}
      {state.failure && <Alert>{state.failure}</Alert>}
    </form>
  );
}
