import { gateInputsAbi } from "@veilgate/protocol";
import { applicationInputsAbi } from "@veilgate/protocol/internal/rollup";
import { type Address, getAbiItem, getAddress, type Hex, slice, toFunctionSelector, zeroAddress } from "viem";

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

/** Which word of an input's arguments holds its signer. Decoding a million inputs whole would take minutes. */
const SIGNER_WORDS = [
  ["attest", 8],
  ["attestBatch", 2],
] as const;

/** The keys whose passes these inputs bring. */
export function signersOf(inputs: { payload: Hex }[]): Address[] {
  const signers = SIGNER_WORDS.flatMap(([name, word]) => {
    const end = 4 + 32 * (word + 1);
    return inputs.filter(callsOf(name)).map(({ payload }) => slice(payload, end - 20, end));
  });
  return [...new Set(signers)].filter((signer) => signer !== zeroAddress).map((signer) => getAddress(signer));
}
