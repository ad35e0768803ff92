import type { CircuitId } from "@veilgate/protocol";
import { circuits, MAX_QUERY_VALUES } from "@veilgate/protocol/internal/iden3";

/** What every proof about a credential and its issuer makes public. */
interface CredentialSignals {
  merklized: bigint;
  userId: bigint;
  requestId: bigint;
  issuerId: bigint;
  /** The state that holds the issuer's key, or for an MTP proof the credential itself. */
  issuerState: bigint;
  isRevocationChecked: bigint;
  nonRevocationState: bigint;
  timestamp: bigint;
  schema: bigint;
  pathKey: bigint;
  slotIndex: bigint;
  operator: bigint;
  values: readonly bigint[];
}

export interface V2Signals extends CredentialSignals {
  family: "v2";
  pathNotExists: bigint;
}

export interface V3Signals extends CredentialSignals {
  family: "v3";
  linkId: bigint;
  nullifier: bigint;
  operatorOutput: bigint;
  proofType: bigint;
  valueCount: bigint;
  verifierId: bigint;
  nullifierSessionId: bigint;
}

export type AtomicSignals = V2Signals | V3Signals;

export interface LinkedSignals {
  linkId: bigint;
  merklized: bigint;
  operatorOutputs: readonly bigint[];
  conditionHashes: readonly bigint[];
}

export const AUTH_SIGNAL_COUNT = 3;

/** Of an off-chain circuit. */
export function signalCountOf(circuitId: CircuitId): number {
  const { family, room } = circuits[circuitId];
  if (family === "linked") return 2 + 2 * room;
  return MAX_QUERY_VALUES + (family === "v2" ? 13 : 19);
}

export function nameAuthSignals(signals: readonly bigint[]) {
  const at = reader(signals);
  return { userId: at(0), challenge: at(1), gistRoot: at(2) };
}

export function nameV2Signals(signals: readonly bigint[], circuitId: CircuitId): V2Signals {
  const at = reader(signals);
  const signed = circuits[circuitId].proofType === "BJJSignature2021";
  return {
    family: "v2",
    merklized: at(0),
    userId: at(1),
    issuerState: at(signed ? 2 : 4),
    requestId: at(signed ? 3 : 2),
    issuerId: at(signed ? 4 : 3),
    isRevocationChecked: at(5),
    nonRevocationState: at(6),
    timestamp: at(7),
    schema: at(8),
    pathNotExists: at(9),
    pathKey: at(10),
    slotIndex: at(11),
    operator: at(12),
    values: signals.slice(13),
  };
}

export function nameV3Signals(signals: readonly bigint[]): V3Signals {
  const at = reader(signals);
  return {
    family: "v3",
    merklized: at(0),
    userId: at(1),
    issuerState: at(2),
    linkId: at(3),
    nullifier: at(4),
    operatorOutput: at(5),
    proofType: at(6),
    requestId: at(7),
    issuerId: at(8),
    isRevocationChecked: at(9),
    nonRevocationState: at(10),
    timestamp: at(11),
    schema: at(12),
    pathKey: at(13),
    slotIndex: at(14),
    operator: at(15),
    values: signals.slice(16, 80),
    valueCount: at(80),
    verifierId: at(81),
    nullifierSessionId: at(82),
  };
}

export function nameLinkedSignals(signals: readonly bigint[], circuitId: CircuitId): LinkedSignals {
  const at = reader(signals);
  const middle = 2 + circuits[circuitId].room;
  return {
    linkId: at(0),
    merklized: at(1),
    operatorOutputs: signals.slice(2, middle),
    conditionHashes: signals.slice(middle),
  };
}

function reader(signals: readonly bigint[]): (index: number) => bigint {
  return (index) => {
    const signal = signals[index];
    if (signal === undefined) throw new RangeError(`There is no signal ${index}.`);
    return signal;
  };
}
