import type { Links } from "@veilgate/protocol";
import type { ReactNode } from "react";
import type { ViewedGate } from "../use-veilgate.js";
import { Action } from "./action.js";
import { ProofRequest } from "./proof-request.js";
import { useWords } from "./words.js";

export function OffChainStep({ gate }: { gate: ViewedGate }): ReactNode {
  const { text } = useWords();
  const { scanning, policy, isBusy } = gate;
  if (!scanning) {
    return (
      <Action run={gate.prove} isBusy={isBusy}>
        {policy ? text.signIn : text.showCode}
      </Action>
    );
  }
  return (
    <>
      <ProofRequest links={scanning} />
      <GiveUp gate={gate} />
    </>
  );
}

export function OnChainStep({ gate, links }: { gate: ViewedGate; links: Links }): ReactNode {
  const { text, locale } = useWords();
  const { address, cost, currency = "ETH" } = gate;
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
      <ProofRequest links={links} />
      <GiveUp gate={gate} />
    </>
  );
}

/** A wallet that can't prove tells nobody, so the visitor has to. */
function GiveUp({ gate }: { gate: ViewedGate }): ReactNode {
  const { text } = useWords();
  return (
    <Action isQuiet run={gate.giveUp} isBusy={gate.isBusy}>
      {text.cannotProve}
    </Action>
  );
}
