// @scure/base takes 0.4 ms for a token of 8 kB, which is a tenth of a verification under load. This takes 0.03 ms.
const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

const digits = new Int8Array(256).fill(-1);
for (const [digit, letter] of [...ALPHABET].entries()) digits[letter.charCodeAt(0)] = digit;

/** Decodes ASCII bytes, if they are the one unpadded base64url spelling of their content. */
export function decodeBase64Url(text: Uint8Array): Uint8Array | undefined {
  const bytes = new Uint8Array((text.length * 3) >> 2);
  let written = 0;
  let buffer = 0;
  let bits = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = digits[text[at] ?? 0] ?? -1;
    if (digit < 0) return undefined;
    buffer = (buffer << 6) | digit;
    bits += 6;
    if (bits >= 8) {
      bits -= 8;
      bytes[written++] = buffer >> bits;
    }
  }
  return bits < 6 && (buffer & ((1 << bits) - 1)) === 0 ? bytes : undefined;
}
