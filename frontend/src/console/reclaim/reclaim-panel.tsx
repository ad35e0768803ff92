import { gateUserAbi, requireGateVersion } from "@veilgate/protocol";
import { useRollup } from "@veilgate/react";
import { type ReactNode, useMemo } from "react";
import { Alert } from "../../common/alert";
import { InputStatus } from "../../common/input-status";
import { SendButton } from "../../common/send-button";
import { usePolled } from "../../common/use-polled";
import { useConsole, useConsoleInput } from "../console-context";
import { OutputEntry } from "../output-entry";
import {
  canReclaim,
  createStandingReader,
  type ReclaimStanding,
  type RejectedDeposit,
} from "./reclaim-standing";

/** Takes a rejected deposit back to its depositor: the reclaim, the backend's answer, and the refund's voucher. */
export function ReclaimPanel({ deposit }: { deposit: RejectedDeposit }): ReactNode {
  const rollup = useRollup();
  const { client, chain, deployment } = useConsole();
  const { contracts } = deployment;
  const { index, blockNumber, encoded } = deposit;
  const read = useMemo(
    () => createStandingReader({ chain, rollup, contracts }, { index, blockNumber }),
    [chain, rollup, contracts, index, blockNumber],
  );
  const { value: standing, problem, refresh } = usePolled(read);
  const own = useConsoleInput(`reclaim/${index}`, refresh);

  function reclaim(): void {
    void own.send(async () => {
      if (!canReclaim(await read())) throw new Error("Someone else has just reclaimed this deposit.");
      await requireGateVersion(chain, contracts.gate);
      return { address: contracts.gate, abi: gateUserAbi, functionName: "reclaim", args: [encoded] };
    });
  }

  // An RPC's logs may lag behind its receipts, so this browser's reclaim can be on chain before the search finds it.
  const listed = standing && "index" in standing ? standing.index : -1n;
  const shown: ReclaimStanding | undefined =
    standing && canReclaim(standing) && own.index !== undefined && own.index > listed
      ? { stage: "asked", index: own.index }
      : standing;
  const isOffered = shown !== undefined && canReclaim(shown);
  return (
    <div className="reclaim">
      <div role="status">
        {shown ? <Status standing={shown} /> : !problem && <p className="waiting">Looking for a reclaim…</p>}
      </div>
      {shown?.stage === "refused" && (
        <Alert>
          The dApp refused the reclaim in input {String(shown.index)}: {shown.refusal.message} (
          {shown.refusal.code})
        </Alert>
      )}
      {problem && <Alert>{problem.message} Trying again…</Alert>}
      {isOffered && client && (
        <SendButton isOff={own.isBusy} onClick={reclaim}>
          Reclaim deposit
        </SendButton>
      )}
      {isOffered && own.index === undefined && <InputStatus input={own} />}
      {isOffered && !client && <p className="veilgate-note">Connect a wallet to reclaim it.</p>}
      {shown?.stage === "granted" &&
        shown.vouchers.map((row) => <OutputEntry key={row.index} kind="Voucher" row={row} />)}
    </div>
  );
}

function Status({ standing }: { standing: ReclaimStanding }): ReactNode {
  switch (standing.stage) {
    case "open":
      return (
        <p>
          The dApp rejected this deposit, and its funds are still in the application's contract. Anyone can
          reclaim them for the depositor, and pays only the gas.
        </p>
      );
    case "asked":
      return (
        <p className="waiting">
          Input {String(standing.index)} asks for this deposit back. The dApp answers once its block is final,
          which takes about 15 minutes on a public network. You may close this page.
        </p>
      );
    case "granted":
      return (
        <p>
          <strong className="success">Reclaimed by input {String(standing.index)}.</strong>{" "}
          {nextStepOf(standing)}
        </p>
      );
    case "refused":
      return null;
  }
}

function nextStepOf({ vouchers }: Extract<ReclaimStanding, { stage: "granted" }>): string {
  if (vouchers.length === 0)
    return "The backend has not made the refund's voucher yet. Look for it under Vouchers.";
  return vouchers.every((row) => row.execution_transaction_hash)
    ? "The refund's voucher has been executed."
    : "Executing this voucher pays the depositor.";
}
