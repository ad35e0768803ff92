import { VeilgateError } from "@veilgate/protocol";
import { type Address, getAddress, isAddress, zeroAddress } from "viem";
import { lowerHex } from "./rollup-app.js";

/** The checksummed form of an address in any letter case, or undefined if the text is no address. */
export function parseAddress(text: string): Address | undefined {
  const lower = lowerHex(text);
  return isAddress(lower) ? getAddress(lower) : undefined;
}

/**
 * Reads the gate's address from a setting. Throws `SETTING_INVALID`, naming `field`, if the text is not such an
 * address.
 *
 * @example
 * import { parseGateAddress } from "@veilgate/whitelist";
 *
 * const gate = parseGateAddress(process.env.VEILGATE_GATE_ADDRESS);
 */
export function parseGateAddress(text: string | undefined, field = "gate"): Address {
  const gate = parseAddress(text ?? "");
  if (gate && gate !== zeroAddress) return gate;
  // The text is not quoted, in case it is a private key pasted into the wrong setting.
  const problem = text ? "must be 0x and 40 hex digits, not all zero" : "is not set";
  throw new VeilgateError("SETTING_INVALID", `${field} ${problem}.`, {
    field,
    hint: "Set it to the address of the deployed gate contract.",
  });
}
