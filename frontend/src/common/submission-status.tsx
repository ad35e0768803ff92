import type { ReactNode } from "react";
import { Alert } from "./alert";
import type { Progress } from "./use-submission";

interface SubmissionStatusProps {
  progress: Progress;
  /** In place of the usual words for an accepted input. */
  done?: string;
  /** What to do after the backend has rejected the input. */
  ifRejected?: string;
}

/** Says what an input is waiting for, or how it ended. */
export function SubmissionStatus({ progress, done, ifRejected }: SubmissionStatusProps): ReactNode {
  const isRefunded = progress.stage === "refused" && "refund" in progress.refusal;
  return (
    <>
      <div role="status">
        {progress.stage === "confirming" && (
          <p className="waiting">
            Confirm in your wallet, then wait for the transaction to be mined. If your wallet says that it was
            dropped, reload this page.
          </p>
        )}
        {progress.stage === "running" && (
          <p className="waiting">
            Sent as input {String(progress.index)}. The dApp runs it once its block is final, which takes
            about 15 minutes on a public network. Don't send it again.
          </p>
        )}
        {progress.stage === "accepted" && (
          <p className="success">{done ?? `The dApp accepted input ${progress.index}.`}</p>
        )}
        {isRefunded && (
          <p>The dApp did not keep the deposit. To get it back, execute its voucher under Vouchers.</p>
        )}
      </div>
      {progress.stage === "refused" && !isRefunded && (
        <Alert>
          The dApp refused: {progress.refusal.message}{" "}
          {progress.isRolledBack ? ifRejected : progress.refusal.hint}
        </Alert>
      )}
      {progress.stage === "failed" && <Alert>{progress.message}</Alert>}
    </>
  );
}
