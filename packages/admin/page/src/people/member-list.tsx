import { type ReactNode, useId, useState } from "react";
import type { MemberPlan } from "../../../src/answers.js";
import { call, toBase64 } from "../data/api.js";
import { countOf } from "../data/format.js";
import { useAnswer, useTask } from "../data/hooks.js";
import { Choice, Field, FileField } from "../parts/controls.js";
import { Dialog } from "../parts/dialog.js";
import { Failure, Lines, Notes, Notice } from "../parts/notices.js";
import { Table } from "../parts/table.js";
import { memberJob } from "./member-job.js";

const ACTIONS = { import: "Invite", renew: "Renew" };
const HELP = {
  import: "A reference column, and a column for each field.",
  renew: "A reference column, and a column for each field that changes.",
};

type Action = keyof typeof ACTIONS;

export function MemberList(): ReactNode {
  const types = useAnswer("credentialTypes", {});
  const [action, setAction] = useState<Action>("import");
  const [file, setFile] = useState<File>();
  const [plan, setPlan] = useState<MemberPlan>();
  const task = useTask();
  const typesId = useId();
  async function review(chosen: File, form: FormData): Promise<void> {
    const [dates, expires] = [form.get("dates"), form.get("expires")];
    const asked = call("planMembers", {
      action,
      file: await toBase64(chosen),
      type: String(form.get("type")),
      dates: dates === "dmy" || dates === "mdy" ? dates : undefined,
      expiration: expires ? Date.parse(String(expires)) / 1000 : undefined,
      externalId: String(form.get("externalId") ?? "").trim() || undefined,
      reinvite: readReinvite(form),
      revoked: form.has("revoked"),
      exactReferences: form.has("exactReferences"),
    });
    setPlan(await asked);
  }
  return (
    <section className="card" aria-label="A list of people">
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          const form = new FormData(event.currentTarget);
          if (file) task.run(() => review(file, form));
        }}
      >
        <div className="row spread">
          <h2>A list of people</h2>
          <Choice label="What to do" options={ACTIONS} value={action} onChange={setAction} />
        </div>
        <FileField help={HELP[action]} file={file} onChange={setFile} />
        <Field label="Credential type">
          {(control) => <input {...control} name="type" list={typesId} required autoComplete="off" />}
        </Field>
        <datalist id={typesId}>
          {types.answer?.map(({ name }) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        <Field
          label="Expires on"
          help="At the start of that day, in UTC. Leave it empty for the type's own term."
        >
          {(control) => <input {...control} name="expires" type="date" />}
        </Field>
        <Options action={action} />
        <Failure problem={types.problem} retry={types.reload} />
        <Failure problem={task.problem} />
        <button type="submit" className="primary" disabled={!file} aria-busy={task.isBusy}>
          Review
        </button>
      </form>
      {plan && <Review plan={plan} action={action} onClose={() => setPlan(undefined)} />}
    </section>
  );
}

function readReinvite(form: FormData): boolean | string[] {
  const references = String(form.get("references") ?? "")
    .split("\n")
    .filter((line) => line.trim() !== "");
  return references.length > 0 ? references : form.has("reinvite");
}

/** Each has its flag beside it, since a plan's faults and advice name the flags. */
function Options({ action }: { action: Action }): ReactNode {
  return (
    <details>
      <summary>More options</summary>
      <div className="stack">
        <Field label="Dates in the file" help="--dates">
          {(control) => (
            <select {...control} name="dates">
              <option value="">Refuse one that could mean two days</option>
              <option value="dmy">Day first (dmy): 31/01/1990</option>
              <option value="mdy">Month first (mdy): 01/31/1990</option>
            </select>
          )}
        </Field>
        {action === "import" ? (
          <>
            <Field
              label="Column to list people by"
              help="--external-id. The issuer stores that column as it is."
            >
              {(control) => <input {...control} name="externalId" />}
            </Field>
            <Switch
              key="reinvite"
              name="reinvite"
              flag="--reinvite"
              label="Replace the invitations that have expired"
            />
            <Field
              label="Or replace only these people's"
              help="--reinvite REFERENCE. Write one on each line. This also replaces a withdrawn invitation."
            >
              {(control) => <textarea {...control} name="references" rows={2} spellCheck={false} />}
            </Field>
          </>
        ) : (
          <Switch key="revoked" name="revoked" flag="--revoked" label="Renew revoked credentials too" />
        )}
        <Switch
          name="exactReferences"
          flag="--exact-references"
          label="Take each reference exactly as it is written"
        />
      </div>
    </details>
  );
}

function Switch({ name, flag, label }: Record<"name" | "flag" | "label", string>): ReactNode {
  return (
    <label className="switch">
      <input type="checkbox" name={name} />
      <span>
        {label}
        <small>{flag}</small>
      </span>
    </label>
  );
}

function Review({ plan, action, onClose }: { plan: MemberPlan; action: Action; onClose(): void }): ReactNode {
  const { id, lines, notes, faults, faultCount } = plan;
  const task = useTask();
  const verb = action === "import" ? "Import" : "Renew";
  async function apply(): Promise<void> {
    await call("applyMembers", { id });
    onClose();
    memberJob.set({ id, title: action === "import" ? "Import" : "Renewal" });
  }
  if (faultCount > 0) {
    return (
      <Dialog title="The file needs mending" onClose={onClose}>
        <Notice tone="bad">
          <p className="strong">It has {countOf(faultCount, "fault")}, so nothing was changed.</p>
          <p>
            {faults.length < faultCount && `These are the first ${faults.length}. `}Mend the file, and choose
            it again.
          </p>
        </Notice>
        <Table
          label="Faults"
          rows={faults}
          keyOf={(fault) => JSON.stringify(fault)}
          columns={{
            Line: ({ line }) => line ?? "–",
            Column: ({ column }) => column ?? "–",
            Fault: ({ message }) => message,
          }}
        />
      </Dialog>
    );
  }
  return (
    <Dialog
      title={`${verb} this list?`}
      onClose={onClose}
      actions={
        <>
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <button type="button" className="primary" aria-busy={task.isBusy} onClick={() => task.run(apply)}>
            {verb}
          </button>
        </>
      }
    >
      <Lines lines={lines} />
      <Notes notes={notes} />
      <Failure problem={task.problem} />
    </Dialog>
  );
}
