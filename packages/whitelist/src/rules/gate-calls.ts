import type { RefusalReport } from "@veilgate/protocol";
import { whitelistInputsAbi } from "@veilgate/protocol/internal/rollup";
import { type Hex, toFunctionSelector } from "viem";
import { type Call, decodeCall, selectorOf } from "../calls.js";
import type { Change } from "../ledger/changes.js";

/** One of the gate's counted inputs, decoded. */
export type GateCall = Call<(typeof whitelistInputsAbi)[number]>;
export type ArgsOf<Name> = Extract<GateCall, { functionName: Name }>["args"];
export type Attestation = ArgsOf<"attest">[0];
/** What a call changes, or why it is refused. */
export type Decision = Change[] | RefusalReport;

const bySelector = new Map<string, (typeof whitelistInputsAbi)[number]>(
  whitelistInputsAbi.map((item) => [toFunctionSelector(item), item]),
);

/** Decodes a lower-case payload. Gives undefined unless it has the selector of a counted input. */
export function decodeGateCall(payload: Hex): GateCall | RefusalReport | undefined {
  const item = bySelector.get(selectorOf(payload));
  return item && decodeCall(item, payload);
}
