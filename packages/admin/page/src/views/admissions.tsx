import { type ReactNode, useState } from "react";
import type { AdmissionRow } from "../../../src/answers.js";
import { proposal } from "../change/order.js";
import { download } from "../data/api.js";
import { shorten, showDay, showTime } from "../data/format.js";
import { useTask } from "../data/hooks.js";
import { Heading, PolicySelect, Search } from "../parts/controls.js";
import { Icon } from "../parts/icon.js";
import { Badge, Failure } from "../parts/notices.js";
import { PagedTable } from "../parts/table.js";

export function Admissions(): ReactNode {
  const [search, setSearch] = useState<string>();
  const [policy, setPolicy] = useState<string>();
  const tasks = { csv: useTask(), json: useTask() };
  return (
    <>
      <Heading
        title="Admissions"
        about="The addresses that may act in the dApp now, as its backend has them."
      >
        {(["csv", "json"] as const).map((format) => (
          <button
            key={format}
            type="button"
            aria-busy={tasks[format].isBusy}
            onClick={() =>
              tasks[format].run(() => download("exportWhitelist", { format, policy }, `whitelist.${format}`))
            }
          >
            <Icon name="download" />
            Export {format.toUpperCase()}
          </button>
        ))}
      </Heading>
      <Failure problem={tasks.csv.problem ?? tasks.json.problem} />
      <section className="card flush">
        <div className="tools">
          <Search label="Part of an address" onSearch={setSearch} />
          <PolicySelect value={policy} onChange={setPolicy} />
        </div>
        <PagedTable
          list="admissions"
          label="Admissions"
          filter={{ search, policy }}
          empty={search || policy ? "No admission matches." : "Nobody is admitted."}
          keyOf={(row) => row.address + row.policy}
          columns={{
            Address: (row) => <Holder row={row} />,
            Policy: (row) => row.policy,
            By: ({ source }) => (
              <Badge tone={source === "proof" ? "good" : "plain"}>
                {source === "proof" ? "Proof" : "Grant"}
              </Badge>
            ),
            "Until (UTC)": ({ expiresAt }) => <span className="unbroken">{showTime(expiresAt)}</span>,
          }}
          actions={(row) => <Actions row={row} />}
        />
      </section>
    </>
  );
}

function Holder({ row: { address, since, proved = [], disclosed = {} } }: { row: AdmissionRow }): ReactNode {
  const facts = Object.entries(disclosed).map(([field, value]) => `${field}: ${value}`);
  if (proved.length > 0) facts.unshift(`Proved: ${proved.join(", ")}`);
  if (since !== undefined) facts.unshift(`First admitted on ${showDay(since)}`);
  return (
    <>
      <code>{address}</code>
      {facts.length > 0 && <small>{facts.join(" · ")}</small>}
    </>
  );
}

function Actions({ row: { address, policy } }: { row: AdmissionRow }): ReactNode {
  const addresses = [address];
  return (
    <>
      <button
        type="button"
        className="small"
        aria-label={`Revoke ${shorten(address)} under ${policy}`}
        onClick={() => proposal.set({ action: "revoke", policy, addresses })}
      >
        Revoke
      </button>
      <button
        type="button"
        className="small risky"
        aria-label={`Ban ${shorten(address)}`}
        onClick={() => proposal.set({ action: "ban", addresses })}
      >
        Ban
      </button>
    </>
  );
}
