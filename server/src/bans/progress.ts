import type { HistoryPosition } from "@veilgate/on-chain-verification/internal";
import type { WhitelistMirror } from "@veilgate/whitelist/internal";
import { type Client, type Hash, type Hex, toHex } from "viem";

export interface Marker {
  number: number;
  hash: Hash;
}

/** How far this replica has followed the gate. It is plain JSON, since checkpoints store it. */
export interface Progress {
  position: HistoryPosition;
  /** While this block stands, so does every input that has been taken. */
  anchor: Marker;
  /** A later block by which the gate had sent no more, and how many inputs the application had by then. */
  quiet?: (Marker & { nextIndex: number }) | undefined;
}

export interface Followed extends Progress {
  mirror: WhitelistMirror;
}

/** Throws if the RPC lacks the block, so that a node which lags is not taken for a reorganisation. */
export async function readMarker(client: Client, block: Hex | "latest"): Promise<Marker> {
  const found = await client.request({ method: "eth_getBlockByNumber", params: [block, false] });
  if (!found?.hash) throw new Error(`The RPC has no block ${block}.`);
  return { number: Number(found.number), hash: found.hash };
}

/** Whether a block is in the chain that ends at `head`. */
export async function stands(client: Client, { number, hash }: Marker, head: Marker): Promise<boolean> {
  if (number >= head.number) return hash === head.hash;
  return (await readMarker(client, toHex(number))).hash === hash;
}
