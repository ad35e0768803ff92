import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { decodeText, findEncodingFault } from "@veilgate/protocol/internal/text";
import { isInteger, parse } from "lossless-json";

/** Far above the verifier's own limit, which is the one that a large token should meet. */
const MAX_FILE_BYTES = 8 << 20;

/** The text of the file that a flag names, in UTF-8 or, as PowerShell saves it, UTF-16. */
export async function readText(flag: string, file: string): Promise<string> {
  const bytes = await buffer(createReadStream(file, { end: MAX_FILE_BYTES })).catch((cause: unknown) => {
    throw wrongCall(flag, `Could not read ${file}: ${reasonOf(cause)}.`);
  });
  if (bytes.length > MAX_FILE_BYTES) {
    if (flag !== "--response") throw wrongCall(flag, `${file} is over 8 MB.`);
    throw new VeilgateError("RESPONSE_TOO_LARGE", `${file} is over 8 MB.`);
  }
  const fault = findEncodingFault(bytes);
  if (!fault) return decodeText(bytes);
  if (flag !== "--response") throw wrongCall(flag, `${file} is not valid ${fault.encoding}.`);
  throw new VeilgateError("RESPONSE_MALFORMED", `${file} is not valid ${fault.encoding}.`);
}

/** An integer that a JavaScript number would round comes back as a string. */
export async function readJson(flag: string, file: string): Promise<unknown> {
  const text = await readText(flag, file);
  try {
    // Of two equal keys the last counts, as it does for a wallet's JSON.parse.
    return parse(text, null, { parseNumber, onDuplicateKey: ({ newValue }) => newValue });
  } catch (cause) {
    throw wrongCall(flag, `${file} is not JSON: ${reasonOf(cause)}.`);
  }
}

function parseNumber(digits: string): number | string {
  return isInteger(digits) && !Number.isSafeInteger(Number(digits)) ? digits : Number(digits);
}

export function wrongCall(flag: string, message: string): VeilgateError {
  return new VeilgateError("SETTING_INVALID", `${flag}: ${message}`, { field: flag });
}
