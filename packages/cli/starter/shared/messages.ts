// What the page and the backend say to each other.
import { type Address, encodeFunctionData, type Hex, parseAbi } from "viem";

/** The input that adds an entry. */
export const POST = "function post(string message)";

export function encodePost(message: string): Hex {
  return encodeFunctionData({ abi: parseAbi([POST]), args: [message] });
}

/** The notice of a new entry, which a contract can check. */
export const POSTED = "function Posted(address author, string message)";

export const MAX_MESSAGE_LENGTH = 280;

export interface Entry {
  id: number;
  author: Address;
  message: string;
}

/** The answer to the inspect query `entries`, newest first. */
export interface Entries {
  entries: Entry[];
}
