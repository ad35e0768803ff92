"use client";

import type { SigningClient } from "@veilgate/protocol";
import { useEffect, useSyncExternalStore } from "react";
import { useScope } from "./provider.js";
import type { GateState } from "./state.js";

export interface UseVeilgateOptions {
  /** The policy's name, as `veilgate.yaml` has it. */
  policy: string;
  /** The connected account. Without one, only the policy is read. */
  client?: SigningClient | undefined;
}

export interface Gate extends GateState {
  /** Asks for admission again. It does nothing unless `canAdmit`, and a failure arrives as `problem`. */
  admit(): Promise<void>;
}

/** Follows an account through a policy. When it sees a new proof, it sends `admit` once by itself. */
export function useVeilgate({ policy, client }: UseVeilgateOptions): Gate {
  const session = useScope().sessionFor(policy, client?.account.address);
  useEffect(() => session.signWith(client), [session, client]);
  const state = useSyncExternalStore(session.subscribe, session.getState, session.getState);
  return { ...state, admit: session.admit };
}
