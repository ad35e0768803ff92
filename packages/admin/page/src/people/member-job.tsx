import { type ReactNode, useEffect } from "react";
import { download, noteChange } from "../data/api.js";
import { countOf, showNumber } from "../data/format.js";
import { useAnswer, useTask } from "../data/hooks.js";
import { createStore, useStore } from "../data/store.js";
import { Dialog } from "../parts/dialog.js";
import { Icon } from "../parts/icon.js";
import { Failure, Notice, Waiting } from "../parts/notices.js";

interface Job {
  id: string;
  title: string;
}

const POLL_MS = 400;

/** The import or renewal that the command is running. A reload finds it again, and so loses no link. */
export const memberJob = createStore<Job | undefined>(undefined, "memberJob");

export function MemberJob(): ReactNode {
  const job = useStore(memberJob);
  return job && <Progress key={job.id} {...job} />;
}

function close(): void {
  memberJob.set(undefined);
  noteChange();
}

function Progress({ id, title }: Job): ReactNode {
  const { answer, problem, isLoading, reload } = useAnswer("memberProgress", { id });
  const { done = 0, total = 0, result, failure } = answer ?? {};
  const isRunning = !result && !failure && !problem;
  const task = useTask();
  useEffect(() => {
    if (!isRunning || isLoading) return;
    const timer = setTimeout(reload, POLL_MS);
    return () => clearTimeout(timer);
  }, [isRunning, isLoading, reload]);
  const hasLinks = result !== undefined && result.links > 0;
  return (
    <Dialog
      title={title}
      onClose={isRunning ? undefined : close}
      actions={
        !isRunning && (
          <>
            <button type="button" onClick={close}>
              Close
            </button>
            {hasLinks && (
              <button
                type="button"
                className="primary"
                aria-busy={task.isBusy}
                onClick={() => task.run(() => download("exportLinks", { id }, "invitations.csv"))}
              >
                <Icon name="download" />
                Download {countOf(result.links, "link")}
              </button>
            )}
          </>
        )
      }
    >
      {isRunning && (
        <>
          <Waiting>{total > 0 ? `${showNumber(done)} of ${showNumber(total)} are done` : "Starting"}</Waiting>
          <progress aria-label="Progress" value={done} max={total || 1} />
        </>
      )}
      {result && (
        <Notice tone="good">
          {result.lines.map((line) => (
            <p key={line}>{line}</p>
          ))}
        </Notice>
      )}
      {hasLinks && (
        <p>
          Send each person their own link. <strong>Whoever opens a link becomes that member</strong>, so keep
          the file where only you can read it, and delete it once they are sent.
        </p>
      )}
      <Failure problem={problem} retry={reload} />
      <Failure problem={failure ?? task.problem} />
    </Dialog>
  );
}
