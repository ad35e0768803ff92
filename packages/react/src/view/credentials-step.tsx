import type { ReactNode } from "react";
import type { Enrolment, NeededCredential } from "../state.js";
import type { ViewedGate } from "../use-veilgate.js";
import { Action } from "./action.js";
import { CredentialCard } from "./credential-card.js";
import { ProofRequest } from "./proof-request.js";
import { useWords } from "./words.js";

export function CredentialList({ gate }: { gate: ViewedGate }): ReactNode {
  const { text } = useWords();
  const hasGivenUp = gate.problem?.code === "CANNOT_PROVE";
  const isReviewing = hasGivenUp || gate.isReviewing === true;
  return (
    <>
      {hasGivenUp && <p>{text.cannotProveHelp}</p>}
      <ul className="veilgate-credentials">
        {gate.credentials?.map((credential) => (
          <CredentialRow key={credential.key} credential={credential} gate={gate} isReviewing={isReviewing} />
        ))}
      </ul>
      {isReviewing && (
        <Action run={gate.back} isBusy={gate.isBusy}>
          {hasGivenUp ? text.resume : text.continue}
        </Action>
      )}
    </>
  );
}

function CredentialRow({
  credential,
  gate,
  isReviewing,
}: {
  credential: NeededCredential;
  gate: ViewedGate;
  isReviewing: boolean;
}): ReactNode {
  const { text } = useWords();
  const { key, type, titles, enrolUrl, isHeld, isProved, optional, displayUrl } = credential;
  const subject = text.typeName(type);
  const shared = { subject, isBusy: gate.isBusy };
  return (
    <li className="veilgate-row">
      <div>
        <strong>{subject}</strong>
        <p className="veilgate-note">{text.neededFor(titles.join("; "))}</p>
        {isHeld && <p className="veilgate-held">{optional ? text.heldOrSkipped : text.held}</p>}
        {!isHeld && !enrolUrl && <p className="veilgate-note">{text.noEnrolment}</p>}
      </div>
      {displayUrl && <CredentialCard displayMethod={{ id: displayUrl }} title={subject} />}
      {enrolUrl && (!isProved || isReviewing) && (
        <div className="veilgate-links">
          <Action
            {...shared}
            isQuiet={isHeld}
            run={!isHeld || isReviewing ? () => gate.enrol?.(key) : undefined}
          >
            {isHeld ? text.enrolAgain : text.enrol}
          </Action>
          <Action
            {...shared}
            isQuiet
            run={isProved ? undefined : () => (isHeld ? gate.declareMissing : gate.declareHeld)?.(key)}
          >
            {isHeld ? text.lackIt : optional ? text.skip : text.haveIt}
          </Action>
        </div>
      )}
    </li>
  );
}

export function EnrolmentStep({ enrolment, gate }: { enrolment: Enrolment; gate: ViewedGate }): ReactNode {
  const { text } = useWords();
  const { key, status, links, enrolUrl, checkUrl } = enrolment;
  const isExternal = status === "external";
  const page = isExternal ? enrolUrl : status === "checking" && checkUrl;
  return (
    <>
      {links && <ProofRequest links={gate.scanning ?? links} gate={gate} />}
      <p className="veilgate-note">{text.issuedAt(new URL(enrolUrl).host)}</p>
      <div className="veilgate-links">
        {page && (
          <a className="veilgate-button" href={page} target="_blank" rel="noreferrer">
            {isExternal ? text.openIssuer : text.openCheck}
          </a>
        )}
        {(isExternal || status === "approved" || status === "unavailable") && (
          <Action isQuiet isBusy={gate.isBusy} run={() => gate.declareHeld?.(key)}>
            {text.haveItNow}
          </Action>
        )}
        <Action isQuiet isBusy={gate.isBusy} run={gate.back}>
          {text.back}
        </Action>
      </div>
    </>
  );
}
