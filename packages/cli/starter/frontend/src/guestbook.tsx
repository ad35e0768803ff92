import type { SigningClient } from "@veilgate/protocol";
import { toProblem, useRollup } from "@veilgate/react";
import { useInput } from "@veilgate/react/input";
import { type ReactNode, useEffect, useState } from "react";
import { type Entries, type Entry, encodePost, MAX_MESSAGE_LENGTH } from "../../shared/messages.js";

const DRAFT_KEY = "guestbook.draft";
const POLL_MS = 2000;

export function PostForm({ client }: { client: SigningClient }): ReactNode {
  // The draft outlives a reload, which is also what saving one of these files causes.
  const [draft, setDraft] = useState(sessionStorage.getItem(DRAFT_KEY) ?? "");
  useEffect(() => sessionStorage.setItem(DRAFT_KEY, draft), [draft]);
  const { isBusy, isInDoubt, isOffline, problem, send, dismiss, giveUp } = useInput("post", {
    client,
    // What was typed meanwhile stays.
    onOutcome: ({ stage, note }) => setDraft((now) => (stage === "accepted" && now === note ? "" : now)),
  });

  return (
    <form
      className="post"
      onSubmit={(event) => {
        event.preventDefault();
        void send(encodePost(draft), draft);
      }}
    >
      <label htmlFor="message">Your message</label>
      <input
        id="message"
        required
        maxLength={MAX_MESSAGE_LENGTH}
        value={draft}
        onChange={({ target }) => {
          setDraft(target.value);
          dismiss();
        }}
      />
      <button type="submit" className="action" aria-disabled={isBusy}>
        {isBusy ? "Posting…" : "Post"}
      </button>
      {isOffline && <p role="status">The network is not answering. Trying again…</p>}
      {isInDoubt && (
        <p>
          Look in your wallet for this post.{" "}
          <button type="button" onClick={giveUp}>
            My wallet has nothing
          </button>
        </p>
      )}
      {problem && <p role="alert">{`${problem.message} ${problem.hint ?? ""}`}</p>}
    </form>
  );
}

export function EntryList(): ReactNode {
  const rollup = useRollup();
  const [entries, setEntries] = useState<Entry[]>();
  const [problem, setProblem] = useState("");

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    let isStopped = false;
    async function read(): Promise<void> {
      try {
        // A backend that refuses the query answers with a message in place of the entries.
        const answer = await rollup.inspect<Partial<Entries> & { message?: string }>("entries");
        if (answer.entries) setEntries(answer.entries);
        setProblem(answer.entries ? "" : `The backend gave no entries. ${answer.message ?? ""}`);
      } catch (error) {
        setProblem(toProblem(error).message);
      }
      if (!isStopped) timer = setTimeout(read, POLL_MS);
    }
    void read();
    return () => {
      isStopped = true;
      clearTimeout(timer);
    };
  }, [rollup]);

  return (
    <section className="entries">
      <h2>Entries</h2>
      {problem && <p role="alert">{problem}</p>}
      {!problem && !entries && <p>Reading the entries…</p>}
      {!problem && entries?.length === 0 && <p>Nobody has posted yet.</p>}
      {entries?.map(({ id, author, message }) => (
        <article key={id}>
          <p>{message}</p>
          <small>{author}</small>
        </article>
      ))}
    </section>
  );
}
