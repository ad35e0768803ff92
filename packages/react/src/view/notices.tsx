import type { ReactNode } from "react";
import { shortenHex } from "../shorten-hex.js";
import type { ViewedGate } from "../use-veilgate.js";
import { Action } from "./action.js";
import { useWords, wordsFor } from "./words.js";

/** The awkward cases, each with its way on. */
export function Notices({ gate }: { gate: ViewedGate }): ReactNode {
  const { text } = useWords();
  const { problem, wrongChainId, chainId, switchedFrom, address, withheld, expiring, isBusy } = gate;
  const why = expiring?.isOutdated ? text.outdated : text.expiring;
  return (
    <>
      {problem && (
        <p className="veilgate-notice veilgate-problem" role="alert">
          {wordsFor(problem, text)}
          {gate.isReconnecting && ` ${text.reconnecting}`}
        </p>
      )}
      <Action run={gate.isPageOutdated ? () => location.reload() : undefined} isBusy={false}>
        {text.reload}
      </Action>
      {wrongChainId !== undefined && chainId !== undefined && (
        <Notice message={text.wrongNetwork(wrongChainId, chainId)}>
          <Action run={gate.switchNetwork} isBusy={isBusy}>
            {text.switchNetwork}
          </Action>
        </Notice>
      )}
      {switchedFrom && address && gate.step !== "done" && (
        <Notice message={text.switchedAccount(shortenHex(switchedFrom), shortenHex(address))} />
      )}
      {withheld && (
        <Action isQuiet run={gate.proceed} isBusy={isBusy}>
          {text.proceed[withheld]}
        </Action>
      )}
      {expiring && (
        <Notice message={expiring.canRenew || gate.isClosed ? why : `${why} ${text.cannotRenew}`}>
          <Action run={expiring.canRenew ? gate.renew : undefined} isBusy={isBusy}>
            {text.renew}
          </Action>
        </Notice>
      )}
    </>
  );
}

function Notice({ message, children }: { message: string; children?: ReactNode }): ReactNode {
  return (
    <div className="veilgate-notice veilgate-row">
      <p role="alert">{message}</p>
      {children}
    </div>
  );
}
