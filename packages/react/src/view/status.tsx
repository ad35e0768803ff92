import type { ReactNode } from "react";
import type { VisitState } from "../state.js";
import { type GateText, useWords } from "./words.js";

/** The one live region: what is happening, or what the visitor does next. */
export function Status({ gate }: { gate: VisitState }): ReactNode {
  const { text, locale } = useWords();
  const { expiresAt, provableAt, stage, step = "done" } = gate;
  const end = expiresAt !== undefined && step === "done" ? new Date(expiresAt * 1000) : undefined;
  return (
    <div role="status">
      <p className="veilgate-status">
        <span>
          {end ? `${text.status.admitted} ` : sentenceFor(gate, text)}
          {end && (
            <time dateTime={end.toISOString()}>
              {end.toLocaleString(locale, { dateStyle: "long", timeStyle: "short" })}
            </time>
          )}
        </span>
      </p>
      {provableAt && (
        <p className="veilgate-note">
          {text.provableFrom(
            new Date(provableAt * 1000).toLocaleString(locale, { dateStyle: "long", timeStyle: "medium" }),
          )}
        </p>
      )}
      {end && (stage === "admitted" || stage === "provable") && (
        <p className="veilgate-note">{text.stageHelp[stage]}</p>
      )}
    </div>
  );
}

function sentenceFor(gate: VisitState, text: GateText): string {
  const { status, step, stage, enrolment, scanning } = gate;
  if (gate.isClosed && !step) return text.closed;
  if (enrolment?.toEarlierProfile) return text.earlierProfile;
  if (enrolment) return text.enrolment[enrolment.status];
  const whyWithheld = gate.withheld && text.withheld[gate.withheld];
  if (whyWithheld) return whyWithheld;
  if (gate.signIn) return text.signInSteps[gate.signIn];
  if (step === "credentials") return text.credentialsHelp;
  if (step === "off-chain" && !scanning && gate.policy) return gate.isBusy ? text.signing : text.signInHelp;
  if (step === "off-chain" && !scanning) return text.verifyHelp;
  if (gate.isRenewed) return text.renewedCode;
  if (step === "off-chain" || step === "on-chain") return text.status["not-proved"];
  if (stage) return text.stageHelp[stage];
  // A renewal, during which the visitor is still admitted.
  if (status === "admitted" && step === "admission")
    return text.status[gate.canAdmit ? "proved" : "admitting"];
  if (status === "revoked" && !gate.needsRoll) return text.revokedForNow;
  return text.status[status];
}
