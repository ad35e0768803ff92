import type { ContractFunctionArgs } from "viem";
import type { gateAbi } from "../generated/gate.js";

/** What a new gate inherits of one policy. */
export interface Bequest {
  name: string;
  inherited: ContractFunctionArgs<typeof gateAbi, "nonpayable", "inheritPolicy">[1];
  conditions: string;
  /** Beside the policy file. Only under `changed` may someone who was admitted not meet the file's policy.
   * `reworded` and `recompiled` have new requests for the same conditions, and the second refuses what once passed. */
  standing: "same" | "reworded" | "recompiled" | "retired" | "changed";
}
