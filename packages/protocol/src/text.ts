import { getBOMEncoding, legacyHookDecode } from "@exodus/bytes/encoding-lite.js";

/**
 * The text of a file that a person saved, in UTF-8 or UTF-16, without its byte order mark. Bytes that are not valid
 * become U+FFFD. It takes a string too, since Node leaves the mark in a file that it reads as UTF-8.
 */
export function decodeText(source: Uint8Array | string): string {
  if (typeof source === "string") return legacyHookDecode(new TextEncoder().encode(source));
  return legacyHookDecode(source, unmarkedEncodingOf(source));
}

/** The encoding that the bytes break, and the first line that `decodeText` garbles; or nothing, if they are valid. */
export function findEncodingFault(bytes: Uint8Array): { encoding: string; line: number } | undefined {
  const encoding = getBOMEncoding(bytes) ?? unmarkedEncodingOf(bytes);
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return undefined;
  } catch {
    const lines = decodeText(bytes).split("\n");
    return { encoding: encoding.toUpperCase(), line: lines.findIndex((line) => line.includes("\ufffd")) + 1 };
  }
}

/** YAML 1.2 has UTF-16 without a mark, and tells it by the zero byte of an ASCII first character. */
function unmarkedEncodingOf([first, second]: Uint8Array): string {
  if (first === 0) return "utf-16be";
  return second === 0 ? "utf-16le" : "utf-8";
}
