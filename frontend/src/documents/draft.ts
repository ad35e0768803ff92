import { type Address, getAddress, isAddress, stringToBytes, zeroAddress } from "viem";
import { MAX_SIGNERS, MAX_TITLE_BYTES } from "./registry";

// The backend checks the same. Asking first spares the visitor a fee, and a long wait for a refusal.

export function checkTitle(title: string): string | undefined {
  if (title === "") return "Give the document a title.";
  if (stringToBytes(title).length > MAX_TITLE_BYTES) {
    return `The title is too long. It may have ${MAX_TITLE_BYTES} bytes.`;
  }
  return undefined;
}

/** Reads one address a line. */
export function parseSigners(text: string): { signers: Address[]; error?: string } {
  const signers: Address[] = [];
  for (const [index, line] of text.split("\n").entries()) {
    const typed = line.trim();
    if (typed === "") continue;
    if (!isAddress(typed) || typed === zeroAddress) {
      return { signers, error: `Line ${index + 1} is not a valid address. Check it for a typo.` };
    }
    const signer = getAddress(typed);
    if (signers.includes(signer)) return { signers, error: `Line ${index + 1} repeats an address.` };
    signers.push(signer);
  }
  if (signers.length > 0 && signers.length <= MAX_SIGNERS) return { signers };
  return { signers, error: `Name 1 to ${MAX_SIGNERS} signers.` };
}
