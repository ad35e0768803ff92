import type { RefusalReport } from "@veilgate/protocol";
import {
  type AbiFunction,
  type DecodeAbiParametersReturnType,
  decodeAbiParameters,
  encodeAbiParameters,
  type Hex,
  size,
} from "viem";
import { hasCanonicalLayout } from "./abi-layout.js";
import { refusal } from "./refusal.js";

/** A decoded call. Given a union of functions, it is a union that `functionName` narrows. */
export type Call<Item extends AbiFunction> = Item extends AbiFunction
  ? { functionName: Item["name"]; args: DecodeAbiParametersReturnType<Item["inputs"]> }
  : never;

const SELECTOR_LENGTH = "0x12345678".length;
/** viem takes 32 bytes of heap to decode one, and an input of Rollups v1.5 may have 2 MiB. */
const MAX_CALL_BYTES = 2 ** 18;

export function selectorOf(payload: Hex): string {
  return payload.slice(0, SELECTOR_LENGTH);
}

/**
 * Decodes a lower-case payload that has `item`'s selector. A decoder alone overlooks trailing bytes, dirty
 * padding, odd offsets and broken UTF-8, so only a payload that encodes back to itself is taken.
 */
export function decodeCall<Item extends AbiFunction>(item: Item, payload: Hex): Call<Item> | RefusalReport {
  const { name, inputs }: AbiFunction = item;
  if (size(payload) > MAX_CALL_BYTES)
    return refusal("INPUT_MALFORMED", `A call to ${name} may have at most ${MAX_CALL_BYTES} bytes.`);
  const encoded: Hex = `0x${payload.slice(SELECTOR_LENGTH)}`;
  try {
    const args = hasCanonicalLayout(inputs, encoded) && decodeAbiParameters(inputs, encoded);
    if (args && encodeAbiParameters(inputs, args) === encoded)
      return { functionName: name, args } as Call<Item>;
  } catch {
    // The decoder's error quotes the payload, which may hold disclosed values.
  }
  return refusal("INPUT_MALFORMED", `The input is not a canonical ABI encoding of a call to ${name}.`);
}
