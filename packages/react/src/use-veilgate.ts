"use client";

import type { SigningClient } from "@veilgate/protocol";
import { useEffect, useRef, useState, useSyncExternalStore } from "react";
import type { Address } from "viem";
import type { Ask, SdkQuery } from "./flow/ask.js";
import type { Problem } from "./problem.js";
import { useScope } from "./provider.js";
import type { VeilgateResult } from "./result-types.js";
import type { GateActions, GateState, VisitState } from "./state.js";
import { useWords, wordsFor } from "./view/words.js";

interface Options extends Ask {
  /** The connected account. Without one, the widget only lists the policy's queries. */
  client?: SigningClient | undefined;
  /** The page is still reconnecting an account, so the status is `loading` and not `disconnected`. */
  isConnecting?: boolean | undefined;
  /** Called once for each admission or verification, also one from an earlier visit. */
  onSuccess?: ((result: VeilgateResult) => void) | undefined;
  /** Called once for each problem. The widget stays on the page, and offers a next step if there is one. */
  onError?: ((reason: string, problem: Problem) => void) | undefined;
}

/**
 * The options of `useVeilgate`, for a named policy.
 *
 * @example
 * const options: UseVeilgateOptions = { policy: "adult", onError: (reason) => console.warn(reason) };
 */
export interface UseVeilgateOptions extends Options {
  policy: string;
  sdkQuery?: undefined;
}

/**
 * The options of `useVeilgate`, for a list of queries in place of a policy.
 *
 * @example
 * import type { SdkQuery } from "@veilgate/react";
 *
 * declare const sdkQuery: SdkQuery[];
 * const options: SdkQueryOptions = { sdkQuery, appName: "Document signing" };
 */
export interface SdkQueryOptions extends Options {
  sdkQuery: SdkQuery[];
  policy?: undefined;
}

/**
 * What `GateView` draws: the result of `useVeilgate`. A page that makes its own may leave out any action but
 * `admit`.
 *
 * @example
 * const gate: ViewedGate = { status: "loading", canAdmit: false, admit: async () => {} };
 */
export interface ViewedGate
  extends VisitState,
    Pick<GateActions, "admit">,
    Partial<Omit<GateActions, "admit">> {}

/**
 * Takes the connected account through a policy, as `Veilgate` does, and draws nothing. When it sees a new proof, it
 * asks for the admission once by itself. Throws unless a `VeilgateProvider` is above it.
 *
 * @example
 * import type { SigningClient } from "@veilgate/protocol";
 * import { QrCode, useVeilgate } from "@veilgate/react";
 *
 * function Status({ client }: { client?: SigningClient }) {
 *   const { status, scanning, problem } = useVeilgate({ policy: "adult", client });
 *   if (scanning) return <QrCode value={scanning.universalLink} label="Scan with your identity wallet" />;
 *   return <p>{problem?.message ?? status}</p>;
 * }
 */
export function useVeilgate(options: UseVeilgateOptions): GateState & GateActions;
export function useVeilgate(options: UseVeilgateOptions | SdkQueryOptions): VisitState & GateActions;
export function useVeilgate(options: Options): VisitState & GateActions {
  const { policy, sdkQuery, appName, onChainMetaData, enrolUrls, client } = options;
  const address = client?.account.address;
  const session = useScope().sessionFor({ policy, sdkQuery, appName, onChainMetaData, enrolUrls }, address);
  useEffect(() => session.signWith(client), [session, client]);
  const state = useSyncExternalStore(session.subscribe, session.getState, session.getFirstState);
  useOutcome(state, options);
  const isAwaited = options.isConnecting && state.status === "disconnected";
  return {
    ...state,
    ...(isAwaited && { status: "loading", step: undefined }),
    ...session.actions,
    switchedFrom: useSwitchedFrom(address),
  };
}

function useSwitchedFrom(address: Address | undefined): Address | undefined {
  const [seen, setSeen] = useState<{ address: Address | undefined; before?: Address | undefined }>({
    address,
  });
  if (seen.address?.toLowerCase() !== address?.toLowerCase())
    setSeen({ address, before: address && seen.address });
  return seen.before;
}

function useOutcome(state: VisitState, { policy, sdkQuery, onSuccess, onError }: Options): void {
  const { text } = useWords();
  const { status, result, expiresAt, address, canAdmit } = state;
  // A ref outlives Strict Mode's second run of the effects.
  const told = useRef({ address, success: "", error: "" });
  const isClosed = !canAdmit && (status === "banned" || status === "expired" || status === "revoked");
  const ending = status === "revoked" && !state.needsRoll ? text.revokedForNow : text.status[status];
  const problem = state.problem ?? (isClosed ? { code: status.toUpperCase(), message: ending } : undefined);

  useEffect(() => {
    if (told.current.address !== address) told.current = { address, success: "", error: "" };
    const success = JSON.stringify([
      expiresAt,
      policy,
      sdkQuery?.map?.((entry) => [String(entry?.id), entry?.query]),
    ]);
    if (result && told.current.success !== success) {
      told.current.success = success;
      onSuccess?.(result);
    }
    const error = problem ? `${problem.code}/${problem.message}` : "";
    const isNews = told.current.error !== error;
    told.current.error = error;
    if (problem && isNews) onError?.(wordsFor(problem, text), problem);
  });
}
