import { createHash } from "node:crypto";
import * as dagPb from "@ipld/dag-pb";
import { ipfsPathOf } from "@veilgate/protocol/internal/http";
import { UnixFS } from "ipfs-unixfs";
import { CID } from "multiformats/cid";
import { sha256, sha512 } from "multiformats/hashes/sha2";

const HASH_NAMES = new Map<number, string>([
  [sha256.code, "sha256"],
  [sha512.code, "sha512"],
]);

/** Nothing, unless it begins with a CID that can be checked. `path` is empty, or begins with a slash. */
export function parseIpfsUrl(url: string): { cid: CID; path: string } | undefined {
  const [, root = "", path = ""] = /^([^/]+)(.*)$/.exec(ipfsPathOf(url) ?? "") ?? [];
  try {
    const cid = CID.parse(root);
    return HASH_NAMES.has(cid.multihash.code) ? { cid, path } : undefined;
  } catch {
    return undefined;
  }
}

export function isBlockOf({ multihash }: CID, block: Uint8Array): boolean {
  const name = HASH_NAMES.get(multihash.code);
  return name !== undefined && createHash(name).update(block).digest().equals(multihash.digest);
}

/** Whether the CID is that of these bytes, as a file of one block with no mode or time. */
export function isSmallFileOf(cid: CID, bytes: Uint8Array): boolean {
  if (cid.code !== dagPb.code) return isBlockOf(cid, bytes);
  const node = { Data: new UnixFS({ type: "file", data: bytes }).marshal(), Links: [] };
  return isBlockOf(cid, dagPb.encode(node));
}
