import { type Address, getAddress, isAddress, stringToBytes, zeroAddress } from "viem";
import { MAX_SIGNERS, MAX_TITLE_BYTES } from "./registry";

// The backend checks the same. Asking first spares the visitor a fee, and a long wait for a refusal.

const VISIBLE = /[^\p{White_Space}\p{Default_Ignorable_Code_Point}\p{Cc}\u2800]/u;

export function checkTitle(title: string): string | undefined {
  if (title === "") return "Give the document a title.";
  if (!VISIBLE.test(title)) return "The title has only invisible characters. Type one that can be read.";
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
    const fault = checkAddress(typed);
    if (fault) return { signers, error: `Line ${index + 1} ${fault}` };
    const signer = getAddress(typed);
    if (signers.includes(signer)) return { signers, error: `Line ${index + 1} repeats an address.` };
    signers.push(signer);
  }
  if (signers.length > 0 && signers.length <= MAX_SIGNERS) return { signers };
  return { signers, error: `Name 1 to ${MAX_SIGNERS} signers.` };
}

/** Ends a sentence about a line. */
function checkAddress(line: string): string | undefined {
  if (/[,;]/.test(line))
    return "has a comma or a semicolon. Put each address on a line of its own, with neither.";
  if (/\s0x/i.test(line)) return "has more than one word. Put each address on a line of its own.";
  if (!isAddress(line, { strict: false })) return "is not a valid address, which is 0x and 40 hex digits.";
  if (!isAddress(line)) return "has a typo: its capital letters don't match its checksum.";
  return line === zeroAddress ? "is the zero address, which can't sign." : undefined;
}
