import type { CircuitId } from "@veilgate/protocol";
import { circuits } from "@veilgate/protocol/internal/iden3";

/** The on-chain circuits' public signals, in their order. Sig and MTP have the same ones. */
const orders = {
  sig: [
    "merklized",
    "userId",
    "queryHash",
    "issuerState",
    "requestId",
    "challenge",
    "gistRoot",
    "issuerId",
    "isRevocationChecked",
    "nonRevocationState",
    "timestamp",
  ],
  mtp: [
    "merklized",
    "userId",
    "queryHash",
    "requestId",
    "challenge",
    "gistRoot",
    "issuerId",
    "issuerState",
    "isRevocationChecked",
    "nonRevocationState",
    "timestamp",
  ],
  v3: [
    "userId",
    "queryHash",
    "issuerState",
    "linkId",
    "nullifier",
    "operatorOutput",
    "proofType",
    "requestId",
    "challenge",
    "gistRoot",
    "issuerId",
    "nonRevocationState",
    "timestamp",
    "isBjjAuthEnabled",
  ],
} as const;

export type V2Signals = Record<(typeof orders.sig)[number], bigint>;
export type V3Signals = Record<(typeof orders.v3)[number], bigint>;
export type OnChainSignals = V2Signals | V3Signals;

function signalNamesOf(circuitId: CircuitId): readonly string[] {
  const { family, proofType } = circuits[circuitId];
  if (family === "v3") return orders.v3;
  return proofType === "BJJSignature2021" ? orders.sig : orders.mtp;
}

/** Undefined if the circuit has another number of signals. */
export function nameSignals(circuitId: CircuitId, signals: readonly bigint[]): OnChainSignals | undefined {
  const names = signalNamesOf(circuitId);
  if (signals.length !== names.length) return undefined;
  return Object.fromEntries(names.map((name, index) => [name, signals[index]])) as OnChainSignals;
}
