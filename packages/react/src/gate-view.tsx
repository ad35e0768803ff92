"use client";

import type { Links, PinnedPolicy } from "@veilgate/protocol";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { ProofRequest } from "./proof-request.js";
import type { GateStatus } from "./state.js";
import { text } from "./text.js";
import type { Gate } from "./use-veilgate.js";

export interface GateViewProps {
  gate: Gate;
  /** Shown while no account is connected: the page's own connect button. */
  connect?: ReactNode;
  /** Shown beside the QR code, for as long as that is. */
  aside?: ((request: { links: Links; address: Address }) => ReactNode) | undefined;
  /** Rendered once the account is admitted. This hides nothing: the backend must guard its actions. */
  children?: ReactNode;
}

const stepOfStatus: Partial<Record<GateStatus, number>> = {
  disconnected: 0,
  "not-proved": 1,
  proved: 2,
  admitting: 2,
};

/** Draws a gate, for a page that calls `useVeilgate` itself. */
export function GateView({ gate, connect, aside, children }: GateViewProps): ReactNode {
  const { status, policy, links, address, problem } = gate;
  const isAdmitted = status === "admitted";
  const request = status === "not-proved" && links && address ? { links, address } : undefined;
  return (
    <>
      <section className="veilgate" data-status={status} aria-label={text.title}>
        <div className="veilgate-main">
          <Steps current={stepOfStatus[status]} />
          {!isAdmitted && <h2>{text.title}</h2>}
          {policy && <Criteria policy={policy} />}
          {policy && !isAdmitted && <p className="veilgate-note">{text.privacy}</p>}
          {request && <ProofRequest {...request} />}
          <p className="veilgate-status" role="status">
            <StatusText gate={gate} />
          </p>
          {problem && (
            <p className="veilgate-problem" role="alert">
              {problem.message}
            </p>
          )}
          {status === "disconnected" && connect}
          {gate.canAdmit && (
            <button type="button" className="veilgate-button" onClick={gate.admit}>
              {admitLabel(gate)}
            </button>
          )}
        </div>
        {request && aside && <div className="veilgate-aside">{aside(request)}</div>}
      </section>
      {isAdmitted && children}
    </>
  );
}

function admitLabel({ status, problem }: Gate): string {
  if (problem) return text.retry;
  return status === "proved" ? text.admit : text.admitWithNewProof;
}

function Steps({ current }: { current: number | undefined }): ReactNode {
  if (current === undefined) return null;
  return (
    <ol className="veilgate-steps" aria-label={text.progress}>
      {text.steps.map((step, index) => (
        <li key={step} data-done={index < current} aria-current={index === current ? "step" : undefined}>
          {step}
        </li>
      ))}
    </ol>
  );
}

function Criteria({ policy }: { policy: PinnedPolicy }): ReactNode {
  return (
    <ul className="veilgate-criteria">
      {policy.requests.map(({ id, subjectTitle, query }) => (
        <li key={id}>
          <strong>{subjectTitle}</strong>
          <span className="veilgate-note">{text.credential(query.type)}</span>
        </li>
      ))}
    </ul>
  );
}

function StatusText({ gate }: { gate: Gate }): ReactNode {
  const { status, txHash, expiresAt } = gate;
  if (status === "admitting" && txHash) return text.awaitingRollup;
  if (expiresAt === undefined) return text.status[status];
  const end = new Date(expiresAt * 1000);
  return (
    <span>
      {text.status.admitted}{" "}
      <time dateTime={end.toISOString()}>
        {end.toLocaleString(undefined, { dateStyle: "long", timeStyle: "short" })}
      </time>
    </span>
  );
}
