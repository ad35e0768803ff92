import type { Deployment, SigningClient } from "@veilgate/protocol";
import { toProblem, useRollup } from "@veilgate/react";
import { type ReactNode, useState } from "react";
import { createClient, type Hex, http } from "viem";
import { Alert } from "../../common/alert";
import { usePolled } from "../../common/use-polled";
import { OutputEntry } from "../output-entry";
import {
  canReclaim,
  createReclaimTracker,
  type ReclaimStanding,
  type ReclaimTracker,
  type RejectedDeposit,
  type Setback,
} from "./reclaim-tracker";

interface ReclaimPanelProps {
  deposit: RejectedDeposit;
  client: SigningClient | undefined;
  deployment: Deployment;
}

/** By encoded deposit. A tracker outlives its panel, so that leaving the list forgets no open prompt of the wallet. */
const trackers = new Map<Hex, ReclaimTracker>();

const setbacks: Record<Setback, string> = {
  replaced: "The transaction was cancelled or replaced in your wallet, so nothing was reclaimed.",
  reverted: "The transaction reverted, so nothing was reclaimed.",
  stalled: "The transaction is still not mined. If your wallet has dropped it, try again.",
};

/** Takes a rejected deposit back to its depositor: the reclaim, the backend's answer, and the refund's voucher. */
export function ReclaimPanel({ deposit, client, deployment }: ReclaimPanelProps): ReactNode {
  const tracker = useTracker(deployment, deposit);
  const { value: polled, problem, refresh } = usePolled(tracker.read);
  const [failure, setFailure] = useState<string>();
  const [isSending, setIsSending] = useState(false);
  const standing: ReclaimStanding | undefined = isSending ? { stage: "signing" } : polled;

  async function reclaim(signer: SigningClient): Promise<void> {
    setFailure(undefined);
    setIsSending(true);
    await tracker.send(signer).catch((error) => setFailure(toProblem(error).message));
    await refresh();
    setIsSending(false);
  }

  const isOpen = standing !== undefined && canReclaim(standing);
  const alert = isOpen && failure ? failure : standing && alertOf(standing);
  return (
    <div className="reclaim">
      <div role="status">
        {standing ? (
          <Status standing={standing} />
        ) : (
          !problem && <p className="waiting">Looking for a reclaim…</p>
        )}
      </div>
      {alert && <Alert>{alert}</Alert>}
      {problem && <Alert>{problem.message} Trying again…</Alert>}
      {(isOpen || standing?.stage === "signing") && client && (
        // Not `disabled`, which would drop the keyboard's focus.
        <button
          type="button"
          className="veilgate-button"
          aria-disabled={!isOpen}
          onClick={() => isOpen && reclaim(client)}
        >
          Reclaim deposit
        </button>
      )}
      {isOpen && !client && <p className="veilgate-note">Connect a wallet to reclaim it.</p>}
      {standing?.stage === "granted" &&
        standing.vouchers.map((row) => (
          <OutputEntry key={row.index} kind="Voucher" row={row} client={client} deployment={deployment} />
        ))}
    </div>
  );
}

function useTracker({ rpc, contracts }: Deployment, deposit: RejectedDeposit): ReclaimTracker {
  const rollup = useRollup();
  const known = trackers.get(deposit.encoded);
  if (known) return known;
  // Reads bypass the wallet, which may be absent or on another network. The next poll is their retry.
  const chain = createClient({ transport: http(rpc, { retryCount: 0 }) });
  const tracker = createReclaimTracker({ chain, rollup, contracts }, deposit);
  trackers.set(deposit.encoded, tracker);
  return tracker;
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
    case "signing":
      return <p className="waiting">Confirm the reclaim in your wallet.</p>;
    case "mining":
      return <p className="waiting">The reclaim is sent. Waiting for its transaction to be mined.</p>;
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

function alertOf(standing: ReclaimStanding): string | undefined {
  if (standing.stage === "open") return standing.setback && setbacks[standing.setback];
  if (standing.stage !== "refused") return undefined;
  const { code, message } = standing.refusal;
  return `The dApp refused the reclaim in input ${standing.index}: ${message} (${code})`;
}
