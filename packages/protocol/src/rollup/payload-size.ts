import type { Hex } from "viem";
import { VeilgateError } from "../errors.js";

/** The InputBox takes 65,536 bytes. Its envelope has 292 of them, and pads the payload to whole words of 32. */
export const MAX_PAYLOAD_BYTES = 65_216;

/** Throws `INPUT_TOO_LARGE` for a payload that the InputBox would refuse. */
export function requirePayloadFits(payload: Hex): void {
  const bytes = Math.ceil(payload.length / 2) - 1;
  if (bytes <= MAX_PAYLOAD_BYTES) return;
  throw new VeilgateError(
    "INPUT_TOO_LARGE",
    `The input has ${bytes} bytes, and at most ${MAX_PAYLOAD_BYTES} fit. Nothing was sent.`,
  );
}
