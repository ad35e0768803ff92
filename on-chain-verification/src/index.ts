export { findValidators } from "./client/find-validators.js";
export { createGateClient, type DeployGateOptions, deployGate, type GateClient } from "./client/gate.js";
/**
 * The gate's whole ABI. Use it to read the gate and its events, and `createGateClient` to send transactions.
 *
 * @example
 * import { gateAbi } from "@veilgate/on-chain-verification";
 * import { type Address, createPublicClient, getContract, http } from "viem";
 *
 * declare const gate: Address;
 *
 * const client = createPublicClient({ transport: http(process.env.RPC_URL) });
 * const [revision, validFor] = await getContract({ abi: gateAbi, address: gate, client }).read.getPolicy(["adult"]);
 */
export { gateAbi } from "./generated/gate.js";
export { passDigestOf } from "./sync/pass-digest.js";
export { type PinOptions, registerPolicy } from "./sync/register-policy.js";
export type { RequestOptions } from "./sync/request-options.js";
export { type PinnedRules, rulesOf } from "./sync/rules.js";
export { planSync } from "./sync/sync.js";
export type { Cadence, SyncOptions, SyncStep } from "./sync/sync-step.js";
export { termsOf } from "./sync/terms.js";
export type { Move, SnapshotRecord } from "./upgrade/moves.js";
export { planUpgrade, type UpgradeOptions, type UpgradeStep } from "./upgrade/upgrade.js";
