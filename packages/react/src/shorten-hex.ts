/**
 * Shortens an address or a hash, as browser wallets do.
 *
 * @example
 * import { shortenHex } from "@veilgate/react";
 *
 * shortenHex("0x70997970C51812dc3A010C7d01b50e0d17dc79C8"); // "0x7099…79C8"
 */
export function shortenHex(hex: string): string {
  return `${hex.slice(0, 6)}…${hex.slice(-4)}`;
}
