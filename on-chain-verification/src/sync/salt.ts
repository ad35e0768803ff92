import { keccak256, stringToHex } from "viem";

export function saltOf(...parts: (string | number | bigint)[]): string {
  return keccak256(stringToHex(parts.join("/").toLowerCase())).slice(2, 14);
}
