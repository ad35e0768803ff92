import { type ReactNode, useState } from "react";
import { type Order, proposal } from "../change/order.js";
import { call, toBase64 } from "../data/api.js";
import { useTask } from "../data/hooks.js";
import { Choice, Field, FileField, Heading, PolicySelect } from "../parts/controls.js";
import { Failure } from "../parts/notices.js";
import { MemberList } from "../people/member-list.js";

export function Import(): ReactNode {
  return (
    <>
      <Heading
        title="Import"
        about="Bring in a spreadsheet. You see what it will do before anything changes."
      />
      <div className="halves">
        <MemberList />
        <AddressList />
      </div>
    </>
  );
}

function AddressList(): ReactNode {
  const [action, setAction] = useState<Exclude<Order["action"], "unban">>("ban");
  const [policy, setPolicy] = useState<string>();
  const [column, setColumn] = useState("");
  const [file, setFile] = useState<File>();
  const task = useTask();
  async function review(chosen: File): Promise<void> {
    const order = { action, policy: action === "ban" ? undefined : policy };
    const list = await call("readAddresses", {
      ...order,
      file: await toBase64(chosen),
      column: column.trim() || undefined,
    });
    proposal.set({ ...order, ...list });
  }
  return (
    <section className="card stack" aria-label="A list of addresses">
      <div className="row spread">
        <h2>A list of addresses</h2>
        <Choice
          label="What to do"
          options={{ ban: "Ban", revoke: "Revoke", add: "Admit" }}
          value={action}
          onChange={setAction}
        />
      </div>
      <FileField help="Addresses in any column, or one on each line." file={file} onChange={setFile} />
      {action !== "ban" && (
        <Field label="Policy">
          {({ id }) => <PolicySelect id={id} value={policy} onChange={setPolicy} />}
        </Field>
      )}
      <Field
        label="Column"
        help="Its heading or its number. It is needed only if several columns have addresses."
      >
        {(control) => (
          <input {...control} value={column} onChange={({ target }) => setColumn(target.value)} />
        )}
      </Field>
      <Failure problem={task.problem} />
      <button
        type="button"
        className="primary"
        disabled={!file}
        aria-busy={task.isBusy}
        onClick={() => file && task.run(() => review(file))}
      >
        Review
      </button>
    </section>
  );
}
