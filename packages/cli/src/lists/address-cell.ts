import { type Address, checksumAddress, zeroAddress } from "viem";

const ADDRESS = /^0x[0-9a-f]{40}$/i;
/** An address of 40 digits, as a spreadsheet shows it once it has taken it for a number. */
const NUMBER = /^\d([.,]\d+)?e\+?[34]\d$|^\d{41,49}$/i;
const NAME = /^[^\s@]+\.eth$/i;

/** Without padding, invisible marks, and the wrappings that keep a spreadsheet from taking text for a number. */
export function cleanCell(cell: string): string {
  // A no-break space that was saved in a code page arrives as U+FFFD.
  const visible = cell
    .replace(/[\p{Cf}]|[^\P{Cc}\n\t]/gu, "")
    .replace(/^\s*\ufffd(?=0x)|(?<=0x\w{40})\ufffd\s*$/g, "")
    .trim();
  return /^=?["'‘’“”]+\s*(0x[^\s"'’”]*)\s*["'’”]*$/i.exec(visible)?.[1] ?? visible;
}

/** Whether a cell is an address, or what is left of one. Such cells tell which column has the addresses. */
export function isAddressCell(cell: string): boolean {
  return /^0x\w{30,50}$|^[0-9a-f]{40}$/i.test(cell) || NUMBER.test(cell) || NAME.test(cell);
}

/** Whether a cell can't be a heading, since it is a mistyped address, a long number or a formula's error. */
export function isRuinedCell(cell: string): boolean {
  return /^\S{0,30}[0-9a-f]{20}\S{0,20}$|^\d{5,}$|^\d([.,]\d+)?e\+\d+$|^#(#+|N\/A|[A-Z/0]+[!?])$/i.test(cell);
}

export function holdsAddress(text: string): boolean {
  return /0x[0-9a-f]{40}(?![0-9a-f])/i.test(text);
}

/** A cell's address, or the end of a sentence that says why it has none. */
export function readAddressCell(cell: string): { address: Address } | { fault: string } {
  if (!ADDRESS.test(cell)) return { fault: describeFault(cell) };
  const digits = cell.slice(2);
  const address = checksumAddress(`0x${digits.toLowerCase()}`);
  if (address === zeroAddress) return { fault: "The zero address is nobody's." };
  const hasOneCase = digits === digits.toLowerCase() || digits === digits.toUpperCase();
  if (hasOneCase || address.endsWith(digits)) return { address };
  return {
    fault: `${cell} fails its checksum, so a character may be mistyped. Copy it again from its source.`,
  };
}

function describeFault(cell: string): string {
  // It is not quoted, since messages end up in logs.
  if (/[0-9a-f]{64}/i.test(cell)) return "The cell is a hash or a private key, and not an address.";
  const shown = JSON.stringify(cell.length > 60 ? `${cell.slice(0, 60)}…` : cell);
  if (holdsAddress(cell)) return `${shown} has more than an address. Give each address a cell of its own.`;
  if (/^[0-9a-f]{40}$/i.test(cell)) return `${shown} lacks its 0x.`;
  if (/^\d([.,]\d+)?e\+?\d+$|^\d{41,}$/i.test(cell))
    return `${shown} is a number. A spreadsheet has rounded the address, so copy it again from its source, into a column that is formatted as text.`;
  if (NAME.test(cell)) return `${shown} is a name. Give the address that it stands for.`;
  if (/^0x[0-9a-f]*$/i.test(cell)) return `${shown} has ${cell.length - 2} digits, and an address has 40.`;
  return `${shown} is not an address, which is 0x and 40 hex digits.`;
}
