import { type Deployment, inputIndexOf, type SigningClient, sendInput } from "@veilgate/protocol";
import { toProblem, useRollup } from "@veilgate/react";
import { type ReactNode, useActionState, useEffect, useState } from "react";
import { encodeFunctionData, parseAbi } from "viem";
import { type Entries, type Entry, MAX_MESSAGE_LENGTH, POST } from "../../shared/messages.js";

const postAbi = parseAbi([POST]);

export function PostForm({
  client,
  deployment,
}: {
  client: SigningClient;
  deployment: Deployment;
}): ReactNode {
  const rollup = useRollup();
  const [message, setMessage] = useState("");
  const [problem, post, isPosting] = useActionState(async (): Promise<string | undefined> => {
    try {
      const payload = encodeFunctionData({ abi: postAbi, args: [message] });
      const receipt = await sendInput(client, deployment.contracts, payload);
      const { refusal } = await rollup.waitForInput(inputIndexOf(receipt));
      if (!refusal) setMessage("");
      return refusal && `${refusal.message} ${refusal.hint ?? ""}`;
    } catch (error) {
      return toProblem(error).message;
    }
  }, undefined);

  return (
    <form action={post} className="post">
      <input
        aria-label="Your message"
        required
        maxLength={MAX_MESSAGE_LENGTH}
        value={message}
        onChange={({ target }) => setMessage(target.value)}
      />
      <button type="submit" className="action" disabled={isPosting}>
        {isPosting ? "Posting…" : "Post"}
      </button>
      {problem && <p role="alert">{problem}</p>}
    </form>
  );
}

export function EntryList(): ReactNode {
  const rollup = useRollup();
  const [entries, setEntries] = useState<Entry[]>([]);
  const [problem, setProblem] = useState("");

  useEffect(() => {
    async function read(): Promise<void> {
      try {
        setEntries((await rollup.inspect<Entries>("entries")).entries ?? []);
        setProblem("");
      } catch (error) {
        setProblem(toProblem(error).message);
      }
    }
    void read();
    const timer = setInterval(read, 2000);
    return () => clearInterval(timer);
  }, [rollup]);

  return (
    <section className="entries">
      <h2>Entries</h2>
      {problem ? <p role="alert">{problem}</p> : entries.length === 0 && <p>Nobody has posted yet.</p>}
      {entries.map(({ id, author, message }) => (
        <article key={id}>
          <p>{message}</p>
          <small>{author}</small>
        </article>
      ))}
    </section>
  );
}
