import { type ReactNode, type SyntheticEvent, useState } from "react";
import { parseEther } from "viem";
import { Field } from "../common/field";
import { SubmissionStatus } from "../common/submission-status";
import { useSubmission } from "../common/use-submission";
import { depositEther } from "./deposit-ether";
import type { SendingProps } from "./input-form";

export function DepositForm({ client, deployment, onRun }: SendingProps): ReactNode {
  const [typed, setTyped] = useState("");
  const [showsError, setShowsError] = useState(false);
  const { progress, submit } = useSubmission(onRun);
  // parseEther alone would take a minus sign, and round a 19th decimal.
  const value = /^(\d+|\d*\.\d{1,18})$/.test(typed.trim()) ? parseEther(typed.trim()) : 0n;

  function deposit(event: SyntheticEvent): void {
    event.preventDefault();
    setShowsError(value === 0n);
    if (value > 0n)
      void submit((patience) => depositEther(client, deployment.contracts.application, value, patience));
  }

  return (
    <form className="panel" aria-labelledby="deposit-heading" onSubmit={deposit}>
      <h2 id="deposit-heading">Deposit Ether</h2>
      <Field
        label="Amount in ETH"
        hint="This dApp keeps no deposit. It returns each one by a voucher."
        error={showsError && value === 0n ? "Give an amount above zero, such as 0.01." : undefined}
      >
        {(control) => (
          <input
            {...control}
            inputMode="decimal"
            autoComplete="off"
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
          />
        )}
      </Field>
      <button type="submit" className="veilgate-button" disabled={progress.stage === "confirming"}>
        Deposit
      </button>
      <SubmissionStatus progress={progress} ifRejected="To get the deposit back, reclaim it under Inputs." />
    </form>
  );
}
