"use client";

import type { Links } from "@veilgate/protocol";
import { type ReactNode, type RefObject, useEffect, useRef } from "react";
import type { Address } from "viem";
import type { Criterion, GateStep, VisitStatus } from "../state.js";
import type { ViewedGate } from "../use-veilgate.js";
import { Action } from "./action.js";
import { CredentialList, EnrolmentStep } from "./credentials-step.js";
import { Criteria } from "./criteria.js";
import { Notices } from "./notices.js";
import { OffChainStep, OnChainStep } from "./proof-steps.js";
import { Status } from "./status.js";
import { Track } from "./track.js";
import { type GateText, useWords } from "./words.js";

/**
 * The props of `GateView`.
 *
 * @example
 * const aside: GateViewProps["aside"] = ({ address }) => <p>Send the proof from {address}.</p>;
 */
export interface GateViewProps {
  gate: ViewedGate;
  /** Shown while no account is connected: the page's own connect button. */
  connect?: ReactNode;
  /** Shown beside the QR code, for as long as that is. */
  aside?: ((request: { links: Links; address: Address }) => ReactNode) | undefined;
  /** Rendered once the account is admitted or verified. This hides nothing: the backend must guard its actions. */
  children?: ReactNode;
}

/** For a gate of the page's own making, which may have only a status. */
const stepOfStatus: Partial<Record<VisitStatus, GateStep>> = {
  disconnected: "connect",
  "not-proved": "on-chain",
  proved: "admission",
  admitting: "admission",
  admitted: "done",
};
const STAGES = ["submitted", "finality", "admitted", "provable"] as const;

/**
 * Draws the widget, for a page that calls `useVeilgate` itself.
 *
 * @example
 * import type { SigningClient } from "@veilgate/protocol";
 * import { GateView, useVeilgate } from "@veilgate/react";
 *
 * function Members({ client }: { client?: SigningClient }) {
 *   const gate = useVeilgate({ policy: "adult", client });
 *   return <GateView gate={gate}>Welcome, {gate.address}.</GateView>;
 * }
 */
export function GateView({ gate, connect, aside, children }: GateViewProps): ReactNode {
  const { text } = useWords();
  const { status, policy, address, enrolment, stage } = gate;
  const step = gate.step ?? (gate.isClosed && status !== "admitted" ? undefined : stepOfStatus[status]);
  const criteria =
    gate.criteria ?? policy?.requests.map((request): Criterion => ({ ...request, route: "onChain" }));
  const links = step === "on-chain" ? gate.links : gate.scanning;
  const panel = useFocusKeeper(
    `${step}/${enrolment?.status}/${links === undefined}/${gate.canAdmit}/${gate.wrongChainId}`,
  );
  const title = text.title(gate.appName);
  const heading = headingOf(step, gate, text);
  const publicity = criteria?.some(({ route }) => route === "onChain")
    ? text.publicAdmission
    : text.publicAddress;
  const details = criteria && (
    <>
      <Criteria criteria={criteria} gateway={gate.gateway} />
      <p className="veilgate-note">{policy ? `${text.privacy} ${publicity}` : text.privacy}</p>
    </>
  );
  return (
    <>
      <section className="veilgate" data-status={status} data-step={step} aria-label={title}>
        <div className="veilgate-main">
          {step && step !== "done" && criteria && (
            <Track label={text.progress} names={stepsOf(gate, criteria)} words={text.steps} current={step} />
          )}
          {step !== "done" && <h2>{title}</h2>}
          {step !== "done" && details}
          <div className="veilgate-step" ref={panel} tabIndex={-1}>
            {heading && <h3>{heading}</h3>}
            {stage && (
              <Track
                label={text.admissionTitle}
                names={STAGES}
                words={text.stages}
                current={stage}
                endsDone
              />
            )}
            <Status gate={gate} />
            <Notices gate={gate} />
            {step === "connect" && connect}
            {step === "credentials" &&
              (enrolment ? (
                <EnrolmentStep enrolment={enrolment} gate={gate} />
              ) : (
                <CredentialList gate={gate} />
              ))}
            {step === "off-chain" && <OffChainStep gate={gate} />}
            {step === "on-chain" && links && <OnChainStep gate={gate} links={links} />}
            <Action run={gate.canAdmit ? gate.admit : undefined} isBusy={gate.isBusy}>
              {admitLabel(gate, text)}
            </Action>
          </div>
          {step === "done" && details && (
            <details>
              <summary>{text.criteria}</summary>
              {details}
            </details>
          )}
        </div>
        {links && address && aside && <div className="veilgate-aside">{aside({ links, address })}</div>}
      </section>
      {(status === "admitted" || status === "verified") && children}
    </>
  );
}

function stepsOf({ policy }: ViewedGate, criteria: Criterion[]): GateStep[] {
  const uses = (route: Criterion["route"]): boolean =>
    criteria.some((criterion) => criterion.route === route);
  const steps = [
    "connect",
    "credentials",
    uses("offChain") && "off-chain",
    uses("onChain") && "on-chain",
    policy && "admission",
  ] as const;
  return steps.filter((each) => typeof each === "string");
}

function headingOf(
  step: GateStep | undefined,
  { enrolment }: ViewedGate,
  text: GateText,
): string | undefined {
  const headings: Partial<Record<GateStep, string>> = {
    credentials: enrolment ? text.enrolmentTitle(text.typeName(enrolment.type)) : text.credentialsTitle,
    "off-chain": text.offChainTitle,
    "on-chain": text.onChainTitle,
    admission: text.admissionTitle,
  };
  return step && headings[step];
}

function admitLabel({ status, problem }: ViewedGate, text: GateText): string {
  if (problem) return text.retry;
  return status === "expired" || status === "revoked" ? text.admitWithNewProof : text.admit;
}

/** When a new screen removes the control that had the focus, the panel takes it. It takes it from nothing else. */
function useFocusKeeper(screen: string): RefObject<HTMLDivElement | null> {
  const panel = useRef<HTMLDivElement>(null);
  const focused = useRef<EventTarget>(null);
  useEffect(() => {
    const section = panel.current?.closest(".veilgate");
    const note = ({ target }: Event): void => {
      focused.current = target;
    };
    section?.addEventListener("focusin", note);
    return () => section?.removeEventListener("focusin", note);
  }, []);
  useEffect(() => {
    const isGone = focused.current instanceof Node && !focused.current.isConnected;
    if (screen && isGone && document.activeElement === document.body)
      panel.current?.focus({ preventScroll: true });
  }, [screen]);
  return panel;
}
