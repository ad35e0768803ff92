/** An address or a hash as wallets show it: `0x7099…79C8`. */
export function shortenHex(hex: string): string {
  return `${hex.slice(0, 6)}…${hex.slice(-4)}`;
}
