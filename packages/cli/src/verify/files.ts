import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { encodingOf } from "../encoding.js";

/** Far above the verifier's own limit, which is the one that a large token should meet. */
const MAX_FILE_BYTES = 8 << 20;

const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** The text of the file that a flag names, in UTF-8 or, as PowerShell saves it, UTF-16. */
export async function readText(flag: string, file: string): Promise<string> {
  const bytes = await buffer(createReadStream(file, { end: MAX_FILE_BYTES })).catch((cause: unknown) => {
    throw wrongCall(flag, `Could not read ${file}: ${reasonOf(cause)}.`);
  });
  if (bytes.length > MAX_FILE_BYTES) {
    if (flag !== "--response") throw wrongCall(flag, `${file} is over 8 MB.`);
    throw new VeilgateError("RESPONSE_TOO_LARGE", `${file} is over 8 MB.`);
  }
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (flag !== "--response") throw wrongCall(flag, `${file} is not valid ${encoding.toUpperCase()}.`);
    throw new VeilgateError("RESPONSE_MALFORMED", `${file} is not valid ${encoding.toUpperCase()}.`);
  }
}

/** An integer that a JavaScript number would round comes back as a string. */
export async function readJson(flag: string, file: string): Promise<unknown> {
  const text = await readText(flag, file);
  try {
    JSON.parse(text);
  } catch (cause) {
    throw wrongCall(flag, `${file} is not JSON: ${reasonOf(cause)}.`);
  }
  const isRounded = (token: string): boolean => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
  return JSON.parse(text.replace(JSON_TOKEN, (token) => (isRounded(token) ? `"${token}"` : token)));
}

export function wrongCall(flag: string, message: string): VeilgateError {
  return new VeilgateError("SETTING_INVALID", `${flag}: ${message}`, { field: flag });
}
