import { gateInputsAbi } from "@veilgate/protocol";
import { applicationInputsAbi } from "@veilgate/protocol/internal/rollup";
import { getAbiItem, type Hex, toFunctionSelector } from "viem";

type InputName = (typeof gateInputsAbi)[number]["name"];

const uncounted = applicationInputsAbi.map(toFunctionSelector);

/** Whether a gate's input shapes the whitelist, and so is counted, carried and in snapshots. */
export function isCounted({ payload }: { payload: Hex }): boolean {
  return !uncounted.some((selector) => payload.startsWith(selector));
}

export function callsOf(name: InputName): (input: { payload: Hex }) => boolean {
  const selector = toFunctionSelector(getAbiItem({ abi: gateInputsAbi, name }));
  return ({ payload }) => payload.startsWith(selector);
}
