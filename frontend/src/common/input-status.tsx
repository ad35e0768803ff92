import type { TrackedInput } from "@veilgate/react/input";
import type { ReactNode } from "react";
import { Alert } from "./alert";

interface InputStatusProps {
  input: TrackedInput;
  /** In place of the usual words for an accepted input. */
  done?: string;
  /** What to do after the backend has rejected the input. */
  ifRejected?: string;
}

/** Says what an input is waiting for, or how it ended. */
export function InputStatus({ input, done, ifRejected }: InputStatusProps): ReactNode {
  const { stage, index, problem, isRolledBack, isOffline, isInDoubt } = input;
  const isRefunded = problem !== undefined && "refund" in problem;
  return (
    <>
      <div role="status">
        {stage === "signing" && <p className="waiting">Confirm in your wallet.</p>}
        {stage === "mining" && <p className="waiting">Sent. Waiting for its transaction to be mined.</p>}
        {stage === "running" && (
          <p className="waiting">
            Sent as input {String(index)}. The dApp runs it once its block is final, which takes about 15
            minutes on a public network. You may leave this page.
          </p>
        )}
        {isOffline && <p className="veilgate-note">The network is not answering. Trying again…</p>}
        {stage === "accepted" && <p className="success">{done ?? `The dApp accepted input ${index}.`}</p>}
        {isRefunded && (
          <p>
            The dApp did not keep the deposit in input {String(index)}. To get it back, execute its voucher
            under Vouchers.
          </p>
        )}
      </div>
      {isInDoubt && (
        <div className="actions">
          <p className="veilgate-note">
            Look in your wallet. If it has no such request, and no such transaction waiting, nothing was sent.
          </p>
          <button type="button" className="quiet" onClick={input.giveUp}>
            My wallet has nothing
          </button>
        </div>
      )}
      {problem && !isRefunded && (
        <Alert>
          {stage === "refused" && `The dApp refused input ${index}: `}
          {problem.message} {isRolledBack ? ifRejected : problem.hint}
        </Alert>
      )}
    </>
  );
}
