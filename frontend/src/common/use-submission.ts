import { inputIndexOf, type Patience, type RefusalReport } from "@veilgate/protocol";
import { toProblem, useRollup } from "@veilgate/react";
import { useEffect, useEffectEvent, useState } from "react";
import type { TransactionReceipt } from "viem";

const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 5000;

export type Progress =
  | { stage: "idle" | "confirming" }
  | { stage: "running" | "accepted"; index: bigint }
  /** `isRolledBack` is set if the backend rejected the input, and so left no report and no refund. */
  | { stage: "refused"; refusal: RefusalReport; isRolledBack: boolean }
  | { stage: "failed"; message: string };

export interface Submission {
  progress: Progress;
  isBusy: boolean;
  /** Takes a function that sends one input, and follows that input. What it throws is shown. */
  submit(send: (patience: Patience) => Promise<TransactionReceipt>): Promise<void>;
}

/** Follows an input from the wallet's prompt until the dApp has run it. */
export function useSubmission(onRun: (isAccepted: boolean) => void): Submission {
  const rollup = useRollup();
  const [progress, setProgress] = useState<Progress>({ stage: "idle" });
  const announce = useEffectEvent(onRun);

  useEffect(() => {
    if (progress.stage !== "running") return;
    const { index } = progress;
    let isStopped = false;
    async function follow(): Promise<void> {
      for (let pause = FIRST_PAUSE_MS; !isStopped; pause = Math.min(1.5 * pause, LONGEST_PAUSE_MS)) {
        // The input is on chain. To call an outage a failure would invite sending it twice.
        const result = await rollup.readInput(index).catch(() => undefined);
        if (result && !isStopped) {
          const { refusal, isAccepted } = result;
          setProgress(
            refusal ? { stage: "refused", refusal, isRolledBack: !isAccepted } : { stage: "accepted", index },
          );
          return announce(!refusal);
        }
        await new Promise((resolve) => setTimeout(resolve, pause));
      }
    }
    void follow();
    return () => {
      isStopped = true;
    };
  }, [progress, rollup]);

  async function submit(send: (patience: Patience) => Promise<TransactionReceipt>): Promise<void> {
    setProgress({ stage: "confirming" });
    try {
      // To give up on a slow transaction would invite sending it twice. The wallet can replace or cancel it.
      setProgress({ stage: "running", index: inputIndexOf(await send({ timeoutMs: 0 })) });
    } catch (error) {
      setProgress({ stage: "failed", message: toProblem(error).message });
    }
  }

  return { progress, isBusy: progress.stage === "confirming" || progress.stage === "running", submit };
}
