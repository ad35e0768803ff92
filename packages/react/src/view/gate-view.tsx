"use client";

import type { Links } from "@veilgate/protocol";
import { type ReactNode, useRef } from "react";
import type { Address } from "viem";
import type { Criterion, GateStep, VisitStatus } from "../state.js";
import type { ViewedGate } from "../use-veilgate.js";
import { Action } from "./action.js";
import { AdmissionStep } from "./admission-step.js";
import { Alternatives } from "./alternatives.js";
import { CredentialList, EnrolmentStep } from "./credentials-step.js";
import { Criteria } from "./criteria.js";
import { Notices } from "./notices.js";
import { OffChainStep, OnChainStep } from "./proof-steps.js";
import { Status } from "./status.js";
import { Track } from "./track.js";
import { useFocusKeeper } from "./use-focus-keeper.js";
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
  /** The words of the button that leads to the `aside`, on a screen too narrow to have it beside the code. */
  asideLabel?: string | undefined;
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
export function GateView({ gate, connect, aside, asideLabel, children }: GateViewProps): ReactNode {
  const { text } = useWords();
  const { status, policy, address, enrolment, stage } = gate;
  const step = gate.step ?? (gate.isClosed && status !== "admitted" ? undefined : stepOfStatus[status]);
  const criteria =
    gate.criteria ?? policy?.requests.map((request): Criterion => ({ ...request, route: "onChain" }));
  const links = gate.scanning ?? (step === "on-chain" ? gate.links : undefined);
  const panel = useFocusKeeper();
  const asideBox = useRef<HTMLDivElement>(null);
  const hasAside = links && address && aside;
  const title = text.title(gate.appName);
  const heading = headingOf(step, gate, text);
  const publicity = criteria?.some(({ route }) => route === "onChain")
    ? text.publicAdmission
    : text.publicAddress;
  const details = criteria && (
    <>
      <Criteria criteria={criteria} gateway={gate.gateway} />
      <p className="veilgate-note">
        {policy ? `${text.privacy} ${publicity}` : text.privacy}
        {policy && criteria.some(({ name }) => name) && ` ${text.publicNames}`}
      </p>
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
          <Alternatives gate={gate} />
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
            {hasAside && (
              <button
                type="button"
                className="veilgate-quiet veilgate-to-aside"
                onClick={() => asideBox.current?.focus()}
              >
                {asideLabel ?? text.toAside} <span aria-hidden="true">↓</span>
              </button>
            )}
            {step === "connect" && connect}
            {step === "credentials" &&
              (enrolment ? (
                <EnrolmentStep enrolment={enrolment} gate={gate} />
              ) : (
                <CredentialList gate={gate} />
              ))}
            {step === "off-chain" && <OffChainStep gate={gate} links={links} />}
            {step === "on-chain" && <OnChainStep gate={gate} links={links} />}
            <AdmissionStep gate={gate} />
          </div>
          {step === "done" && details && (
            <details>
              <summary>{text.criteria}</summary>
              {details}
              <Action isQuiet isBusy={gate.isBusy} run={gate.canProveAnother ? gate.renew : undefined}>
                {text.proveAnother}
              </Action>
            </details>
          )}
        </div>
        {hasAside && (
          <div className="veilgate-aside" ref={asideBox} tabIndex={-1}>
            {aside({ links, address })}
          </div>
        )}
      </section>
      {(status === "admitted" || status === "verified") && children}
    </>
  );
}

function stepsOf({ policy, address, step }: ViewedGate, criteria: Criterion[]): GateStep[] {
  const uses = (route: Criterion["route"]): boolean =>
    criteria.some((criterion) => criterion.route === route);
  const steps = [
    // A sign-in has no account.
    (policy || address || step === "connect") && "connect",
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
