import type { Links } from "@veilgate/protocol";
import type { ReactNode } from "react";
import type { ViewedGate } from "../use-veilgate.js";
import { Action } from "./action.js";
import { ProofRequest } from "./proof-request.js";
import { useWords } from "./words.js";

interface StepProps {
  gate: ViewedGate;
  links: Links | undefined;
}

export function OffChainStep({ gate, links }: StepProps): ReactNode {
  const { text } = useWords();
  return (
    <>
      {links ? (
        <ProofRequest links={links} gate={gate} />
      ) : (
        <Action run={gate.prove} isBusy={gate.isBusy}>
          {gate.policy ? text.signIn : text.showCode}
        </Action>
      )}
      <WaysOut gate={gate} links={links} />
    </>
  );
}

export function OnChainStep({ gate, links }: StepProps): ReactNode {
  const { text, locale } = useWords();
  const { address, cost, currency = "ETH", hasLookedForProof, otherSender } = gate;
  const amount = cost && (Number(cost.wei) / 1e18).toLocaleString(locale, { maximumSignificantDigits: 2 });
  return (
    <>
      <div className="veilgate-sender">
        <p>{text.sender}</p>
        <code className="veilgate-address">{address}</code>
        {cost && (
          <p>{text.cost(`${amount} ${currency}`, cost.gas.toLocaleString(locale), cost.transactions)}</p>
        )}
        {cost?.isAffordable === false && <p className="veilgate-problem">{text.unaffordable}</p>}
      </div>
      {links && <ProofRequest links={links} gate={gate} />}
      <WaysOut gate={gate} links={links}>
        <Action isQuiet run={gate.signIn === "done" ? gate.signInAgain : undefined} isBusy={gate.isBusy}>
          {text.signInAgain}
        </Action>
        <Action isQuiet run={gate.signIn === "asked" ? undefined : gate.lookForProof} isBusy={gate.isBusy}>
          {text.lookForProof}
        </Action>
      </WaysOut>
      <p className="veilgate-note veilgate-help" aria-live="polite">
        {otherSender ? text.otherSender(otherSender) : hasLookedForProof && text.noOtherSender}
      </p>
    </>
  );
}

/** A wallet that can't prove tells nobody, so the visitor has to. */
function WaysOut({ gate, links, children }: StepProps & { children?: ReactNode }): ReactNode {
  const { text } = useWords();
  const hasAsked = gate.credentials?.some(({ enrolUrl, isProved }) => enrolUrl && !isProved);
  return (
    <div className="veilgate-links veilgate-minor">
      <Action isQuiet run={links || gate.withheld ? gate.giveUp : undefined} isBusy={gate.isBusy}>
        {text.cannotProve}
      </Action>
      {children}
      <Action isQuiet run={hasAsked ? gate.review : undefined} isBusy={gate.isBusy}>
        {text.review}
      </Action>
    </div>
  );
}
