// What the page says to backend/dapp.py, and what that answers.
import { type Address, type Hex, stringToHex } from "viem";

export const MAX_MESSAGE_LENGTH = 280;

/** The input that adds an entry. The guard's rules, in veilgate.yaml, go by its `action`. */
export function encodePost(message: string): Hex {
  return stringToHex(JSON.stringify({ action: "post", message }));
}

export interface Entry {
  id: number;
  author: Address;
  message: string;
}

/** The answer to the inspect query `entries`, newest first. */
export interface Entries {
  entries: Entry[];
}
