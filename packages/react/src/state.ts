import type { Links, PinnedPolicy } from "@veilgate/protocol";
import type { Address, Hash } from "viem";
import type { Problem } from "./problem.js";

export type GateStatus =
  | "loading"
  | "disconnected"
  | "not-proved"
  | "proved"
  | "admitting"
  | "admitted"
  | "expired"
  | "revoked"
  | "banned";

/** Where an address stands with a policy. It is for display: the backend decides. */
export interface GateState {
  status: GateStatus;
  /** The address that must send the proof, and that is admitted. */
  address?: Address | undefined;
  policy?: PinnedPolicy | undefined;
  links?: Links | undefined;
  /** While admitted, the first Unix second at which the admission no longer counts. */
  expiresAt?: number | undefined;
  /** The `admit` transaction, once this page has seen it mined. */
  txHash?: Hash | undefined;
  /** Whether the verifier holds a proof that may yet be accepted, so that `admit` is worth offering. */
  canAdmit: boolean;
  problem?: Problem | undefined;
}
