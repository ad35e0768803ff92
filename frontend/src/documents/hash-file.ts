import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex, type Hash } from "viem";

/** The page is blocked while one slice is hashed, for about 10 ms. */
const SLICE_BYTES = 1 << 20;

/** Hashes a file of any size in slices, so that the page keeps answering, and never holds more than one. */
export async function hashFile(
  file: Blob,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<Hash> {
  const hash = sha256.create();
  for (let start = 0; start < file.size; start += SLICE_BYTES) {
    const slice = await file.slice(start, start + SLICE_BYTES).arrayBuffer();
    signal.throwIfAborted();
    hash.update(new Uint8Array(slice));
    onProgress((start + slice.byteLength) / file.size);
  }
  return bytesToHex(hash.digest());
}
