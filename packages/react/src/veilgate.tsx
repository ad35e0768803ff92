"use client";

import type { ReactNode } from "react";
import { GateView, type GateViewProps } from "./gate-view.js";
import { type UseVeilgateOptions, useVeilgate } from "./use-veilgate.js";

export interface VeilgateProps extends UseVeilgateOptions, Omit<GateViewProps, "gate"> {}

/** Takes the connected account through a policy, and renders its children once that account is admitted. */
export function Veilgate({ policy, client, ...view }: VeilgateProps): ReactNode {
  return <GateView gate={useVeilgate({ policy, client })} {...view} />;
}
