"use client";

import type { ReactNode } from "react";
import { type SdkQueryOptions, type UseVeilgateOptions, useVeilgate } from "./use-veilgate.js";
import { GateView, type GateViewProps } from "./view/gate-view.js";

/**
 * The props of `Veilgate`, for a named policy.
 *
 * @example
 * const props: VeilgateProps = { policy: "adult", connect: <p>Connect an account first.</p> };
 */
export interface VeilgateProps extends UseVeilgateOptions, Omit<GateViewProps, "gate"> {}

/**
 * The props of `Veilgate`, for a list of queries in place of a policy.
 *
 * @example
 * import type { SdkQuery } from "@veilgate/react";
 *
 * declare const sdkQuery: SdkQuery[];
 * const props: VeilgateQueryProps = { sdkQuery, onSuccess: ({ proofs }) => console.log(proofs) };
 */
export interface VeilgateQueryProps extends SdkQueryOptions, Omit<GateViewProps, "gate"> {}

/**
 * Takes the connected account through a policy, and renders its children once that account is admitted or verified.
 * It protects nothing by itself: the backend must guard each action. Throws unless a `VeilgateProvider` is above it.
 *
 * @example
 * import type { SigningClient } from "@veilgate/protocol";
 * import { Veilgate } from "@veilgate/react";
 * import "@veilgate/react/styles.css";
 *
 * function Members({ client }: { client?: SigningClient }) {
 *   return (
 *     <Veilgate policy="adult" client={client} connect={<p>Connect an account first.</p>}>
 *       <p>Welcome.</p>
 *     </Veilgate>
 *   );
 * }
 */
export function Veilgate({
  connect,
  aside,
  asideLabel,
  children,
  ...options
}: VeilgateProps | VeilgateQueryProps): ReactNode {
  return (
    <GateView gate={useVeilgate(options)} connect={connect} aside={aside} asideLabel={asideLabel}>
      {children}
    </GateView>
  );
}
