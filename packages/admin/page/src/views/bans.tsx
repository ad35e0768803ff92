import { type ReactNode, useState } from "react";
import { proposal } from "../change/order.js";
import { call, toBase64 } from "../data/api.js";
import { shorten } from "../data/format.js";
import { useTask } from "../data/hooks.js";
import { Field, Heading, Search } from "../parts/controls.js";
import { Dialog } from "../parts/dialog.js";
import { Icon } from "../parts/icon.js";
import { Failure } from "../parts/notices.js";
import { PagedTable } from "../parts/table.js";

export function Bans(): ReactNode {
  const [search, setSearch] = useState<string>();
  const [isTyping, setTyping] = useState(false);
  return (
    <>
      <Heading title="Bans" about="The addresses that no policy admits, whatever they prove.">
        <button type="button" className="primary" onClick={() => setTyping(true)}>
          <Icon name="ban" />
          Ban addresses
        </button>
      </Heading>
      <section className="card flush">
        <div className="tools">
          <Search label="Part of an address" onSearch={setSearch} />
        </div>
        <PagedTable
          list="bans"
          label="Bans"
          filter={{ search }}
          empty={search ? "No ban matches." : "Nobody is banned."}
          keyOf={(address) => address}
          columns={{ Address: (address) => <code>{address}</code> }}
          actions={(address) => (
            <button
              type="button"
              className="small"
              aria-label={`Unban ${shorten(address)}`}
              onClick={() => proposal.set({ action: "unban", addresses: [address] })}
            >
              Unban
            </button>
          )}
        />
      </section>
      {isTyping && <TypeAddresses onClose={() => setTyping(false)} />}
    </>
  );
}

/** What is typed is read as a file is, so a mistyped address fails its checksum here too. */
function TypeAddresses({ onClose }: { onClose(): void }): ReactNode {
  const [text, setText] = useState("");
  const task = useTask();
  async function review(): Promise<void> {
    const list = await call("readAddresses", { action: "ban", file: await toBase64(new File([text], "")) });
    onClose();
    proposal.set({ action: "ban", ...list });
  }
  return (
    <Dialog
      title="Ban addresses"
      onClose={onClose}
      actions={
        <button
          type="button"
          className="primary"
          disabled={!text.trim()}
          aria-busy={task.isBusy}
          onClick={() => task.run(review)}
        >
          Review
        </button>
      }
    >
      <Field label="Addresses" help="Write one on each line. For a file, use Import.">
        {(control) => (
          <textarea
            {...control}
            rows={4}
            spellCheck={false}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        )}
      </Field>
      <Failure problem={task.problem} />
    </Dialog>
  );
}
