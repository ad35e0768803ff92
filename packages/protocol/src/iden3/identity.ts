import { base58 } from "@scure/base";

/**
 * DID networks of your own, each with the byte that stands for it in a user id. A network whose DIDs have a method
 * other than `iden3` or `polygonid` also gives that method, and its byte.
 *
 * @example
 * const networkFlags: NetworkFlags = {
 *   "acme:main": 0xc1,
 *   "redbelly:testnet": { networkFlag: 131, method: "receptor", methodByte: 131 },
 * };
 */
export type NetworkFlags = Readonly<
  Record<string, number | { networkFlag: number; method: string; methodByte: number }>
>;

/** An iden3 id is 31 little-endian bytes: a method, a network, 27 of genesis and 2 of checksum. */
export interface Identity {
  id: bigint;
  did: string;
  network: string;
}

const methods = new Map([
  [1, "iden3"],
  [2, "polygonid"],
]);

const networksByFlag = new Map([
  [0x11, "polygon:main"],
  [0x12, "polygon:mumbai"],
  [0x13, "polygon:amoy"],
  [0x14, "polygon:zkevm"],
  [0x15, "polygon:cardona"],
  [0x21, "eth:main"],
  [0x22, "eth:goerli"],
  [0x23, "eth:sepolia"],
  [0x48, "linea:sepolia"],
  [0x49, "linea:main"],
  [0x51, "base:main"],
  [0x52, "base:sepolia"],
  [0x61, "bnb:main"],
  [0x62, "bnb:test"],
  [0xa1, "privado:main"],
  [0xa2, "privado:test"],
  [0xb1, "billions:main"],
  [0xb2, "billions:test"],
  [0xf1, "local:dev"],
]);

const ID_BYTES = 31;

/** The network comes from the id, which proofs bind, and never from the words of a DID, which they don't. */
export function identityOf(id: bigint, networkFlags: NetworkFlags = {}): Identity | "malformed" | "foreign" {
  const hex = id.toString(16).padStart(2 * ID_BYTES, "0");
  if (hex.length > 2 * ID_BYTES) return "malformed";
  const bytes: number[] = [];
  for (let end = hex.length; end > 0; end -= 2) bytes.push(Number.parseInt(hex.slice(end - 2, end), 16));
  const sum = bytes.slice(0, -2).reduce((total, byte) => total + byte, 0);
  if (sum !== Number.parseInt(hex.slice(0, 4), 16)) return "malformed";

  const [methodByte = 0, flag = 0] = bytes;
  const named = nameBytes(methodByte, flag, networkFlags);
  if (!named) return "foreign";
  const { method, network } = named;
  return { id, did: `did:${method}:${network}:${base58.encode(Uint8Array.from(bytes))}`, network };
}

/** Each method numbers its own networks, so a flag means nothing under another method. */
function nameBytes(
  methodByte: number,
  flag: number,
  networkFlags: NetworkFlags,
): { method: string; network: string } | undefined {
  const method = methods.get(methodByte);
  for (const [network, added] of Object.entries(networkFlags)) {
    if (typeof added === "number") {
      if (method && added === flag) return { method, network };
    } else if (added.methodByte === methodByte && added.networkFlag === flag) {
      return { method: added.method, network };
    }
  }
  const network = networksByFlag.get(flag);
  return method && network ? { method, network } : undefined;
}

/** An id's genesis is the top 27 bytes of its first state. */
export function isGenesisState(id: bigint, state: bigint): boolean {
  return BigInt.asUintN(216, id >> 16n) === state >> 40n;
}
