import { type ReactNode, useState } from "react";
import type { EnrolmentRow } from "../../../src/answers.js";
import { download } from "../data/api.js";
import { showDay } from "../data/format.js";
import { useTask } from "../data/hooks.js";
import { Choice, Heading, Search } from "../parts/controls.js";
import { Icon } from "../parts/icon.js";
import { Badge, Failure, type Tone } from "../parts/notices.js";
import { PagedTable } from "../parts/table.js";
import { Fields, Standing } from "../people/credential.js";
import { PersonPanel, type Who } from "../people/person-panel.js";

const LISTS = { credentials: "Credentials", enrolments: "Enrolments" };
const SEARCHES = { credentials: "Name or value", enrolments: "Your own id, exactly" };

const STATUSES: Record<EnrolmentRow["status"], [Tone, string]> = {
  approved: ["good", "Approved"],
  checking: ["warn", "Being checked"],
  pending: ["warn", "Pending"],
  rejected: ["bad", "Rejected"],
  expired: ["plain", "Expired"],
};

export function People(): ReactNode {
  const [{ list, search }, setShown] = useState<{ list: keyof typeof LISTS; search?: string }>({
    list: "credentials",
  });
  const [who, setWho] = useState<Who>();
  const task = useTask();
  const openHolder = (credentialId: string | undefined): ReactNode =>
    credentialId && (
      <button type="button" className="small" onClick={() => setWho({ credentialId })}>
        Open person
      </button>
    );
  return (
    <>
      <Heading title="People" about="Whom your issuer has given a credential, and who is enrolling.">
        <button
          type="button"
          aria-busy={task.isBusy}
          onClick={() => task.run(() => download("exportEnrolments", {}, "enrolments.csv"))}
        >
          <Icon name="download" />
          Export enrolments
        </button>
      </Heading>
      <Failure problem={task.problem} />
      <section className="card lookup">
        <div>
          <h2>Find a person</h2>
          <p className="muted">By the reference that your list or your check gave them.</p>
        </div>
        <Search
          label="Reference"
          action="Find"
          onSearch={(personRef) => setWho(personRef ? { personRef } : undefined)}
        />
      </section>
      <section className="card flush">
        <div className="tools">
          <Choice
            label="List"
            options={LISTS}
            value={list}
            onChange={(chosen) => setShown({ list: chosen })}
          />
          <Search key={list} label={SEARCHES[list]} onSearch={(text) => setShown({ list, search: text })} />
        </div>
        {list === "credentials" ? (
          <PagedTable
            list="credentials"
            label="Credentials"
            filter={{ search }}
            empty={search ? "No credential matches." : "The issuer has given no credential yet."}
            keyOf={({ id }) => id}
            columns={{
              Holder: ({ fields }) => <Fields fields={fields} />,
              Type: ({ type }) => type,
              Expires: ({ expiresAt }) => (
                <span className="unbroken">{expiresAt ? showDay(expiresAt) : "Never"}</span>
              ),
              Status: ({ standing }) => <Standing standing={standing} />,
            }}
            actions={({ id }) => openHolder(id)}
          />
        ) : (
          <PagedTable
            list="enrolments"
            label="Enrolments"
            filter={{ search }}
            empty={search ? "No enrolment has that id." : "Nobody has enrolled yet."}
            keyOf={({ id }) => id}
            columns={{
              "Your id": ({ externalId }) => <span className="strong">{externalId ?? "–"}</span>,
              Type: ({ type }) => type,
              Date: ({ createdAt }) => <span className="unbroken">{showDay(createdAt)}</span>,
              Status: (row) => <Status row={row} />,
            }}
            actions={({ credentialId }) => openHolder(credentialId)}
          />
        )}
      </section>
      {who && <PersonPanel who={who} onClose={() => setWho(undefined)} />}
    </>
  );
}

function Status({ row: { blocked, revoked, status } }: { row: EnrolmentRow }): ReactNode {
  if (blocked || revoked) return <Badge tone="bad">{blocked ? "Blocked" : "Revoked"}</Badge>;
  const [tone, text] = STATUSES[status];
  return <Badge tone={tone}>{text}</Badge>;
}
