import type { ReactNode } from "react";
import type { ViewedGate } from "../use-veilgate.js";
import { Action } from "./action.js";
import { type GateText, useWords } from "./words.js";

/** The ways to send the admission, and who pays for each. */
export function AdmissionStep({ gate }: { gate: ViewedGate }): ReactNode {
  const { text } = useWords();
  const { payer, canAdmit, canPay, isBusy } = gate;
  if (!payer && !canAdmit) return null;
  return (
    <>
      {payer && <p className="veilgate-note">{canPay ? text.relayerFailed : text.payers[payer]}</p>}
      <div className="veilgate-links">
        <Action run={canAdmit ? gate.admit : undefined} isBusy={isBusy}>
          {admitLabel(gate, text)}
        </Action>
        <Action isQuiet run={canPay ? gate.pay : undefined} isBusy={isBusy}>
          {text.pay}
        </Action>
      </div>
    </>
  );
}

function admitLabel({ status, problem }: ViewedGate, text: GateText): string {
  if (problem) return text.retry;
  return status === "expired" || status === "revoked" ? text.admitWithNewProof : text.admit;
}
