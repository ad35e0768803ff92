"use client";

import type { ReactNode } from "react";
import { type SdkQueryOptions, type UseVeilgateOptions, useVeilgate } from "./use-veilgate.js";
import { GateView, type GateViewProps } from "./view/gate-view.js";

export interface VeilgateProps extends UseVeilgateOptions, Omit<GateViewProps, "gate"> {}

export interface VeilgateQueryProps extends SdkQueryOptions, Omit<GateViewProps, "gate"> {}

/** Takes the connected account through its criteria, and renders its children once that account is through. */
export function Veilgate({
  connect,
  aside,
  children,
  ...options
}: VeilgateProps | VeilgateQueryProps): ReactNode {
  return (
    <GateView gate={useVeilgate(options)} connect={connect} aside={aside}>
      {children}
    </GateView>
  );
}
