import { type ReactNode, useEffect } from "react";
import type { Fate } from "../../../src/answers.js";
import { countOf } from "../data/format.js";
import { useStore } from "../data/store.js";
import { Dialog } from "../parts/dialog.js";
import { Badge, Failure, Notice, type Tone, Waiting } from "../parts/notices.js";
import { Confirmation } from "./confirmation.js";
import { proposal } from "./order.js";
import { canRetry, endSending, resumeSending, retrySending, type Sending, sending } from "./sending.js";

const STATUSES: Record<Fate["status"], [Tone, string]> = {
  mined: ["good", "Mined"],
  pending: ["warn", "Pending"],
  unknown: ["plain", "Not seen yet"],
  dropped: ["bad", "Dropped"],
  reverted: ["bad", "Reverted"],
  replaced: ["bad", "Replaced"],
};

const MAX_SHOWN = 5;

/** The one change to the whitelist that is being confirmed or sent, whichever view proposed it. */
export function Changes(): ReactNode {
  const [order, state] = [useStore(proposal), useStore(sending)];
  useEffect(resumeSending, []);
  if (state) return <Progress {...state} />;
  return order && <Confirmation order={order} />;
}

function Progress({ title, total, fates, phase, problem, shortfall }: Sending): ReactNode {
  const isWorking = phase === "signing" || phase === "mining";
  const place = (number: number): string =>
    total > 1 ? `transaction ${number} of ${total}` : "the transaction";
  const mined = fates.filter(({ status }) => status === "mined").length;
  const failure = fates.find((fate) => fate.failure)?.failure;
  return (
    <Dialog
      title={title}
      onClose={isWorking ? undefined : endSending}
      actions={
        <>
          <button type="button" onClick={endSending}>
            {isWorking ? "Stop watching" : "Close"}
          </button>
          {phase === "stopped" && canRetry() && (
            <button type="button" className="primary" onClick={retrySending}>
              Try again
            </button>
          )}
        </>
      }
    >
      {phase === "signing" && <Waiting>Confirm {place(fates.length + 1)} in your wallet</Waiting>}
      {phase === "mining" && <Waiting>Waiting for {place(fates.length)} to be mined</Waiting>}
      {phase === "mined" && (
        <Notice tone="plain">
          <p className="strong">It is on the chain, and the backend has not acted on it yet.</p>
          <p>That happens once its block is final, which can take many minutes. You can close this.</p>
        </Notice>
      )}
      {phase === "taken" && !failure && (
        <Notice tone="good">
          <p className="strong">Done. The backend has taken it.</p>
        </Notice>
      )}
      <Failure problem={problem ?? failure} />
      <Failure problem={shortfall} />
      {phase === "stopped" && mined > 0 && (
        <p>
          Mined before that: {countOf(mined, "transaction")} of {total}.
        </p>
      )}
      {total > 1 && <progress aria-label="Transactions mined" value={mined} max={total} />}
      <ul className="items">
        {fates.slice(-MAX_SHOWN).map(({ sent, status, minedAs }) => (
          <li key={sent.hash} className="transaction">
            <code>{minedAs ?? sent.hash}</code>
            <Badge tone={STATUSES[status][0]}>{STATUSES[status][1]}</Badge>
          </li>
        ))}
      </ul>
      {isWorking && (
        <small>If you stop watching, a transaction that your wallet sends may still be mined.</small>
      )}
    </Dialog>
  );
}
