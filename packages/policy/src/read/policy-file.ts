import { createReadStream } from "node:fs";
import { readdir } from "node:fs/promises";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { decodeText, findEncodingFault } from "@veilgate/protocol/internal/text";
import { limits } from "../limits.js";

const FILE_NAMES = ["veilgate.yaml", "veilgate.yml", "veilgate.json"];

/**
 * Gives the path of the policy file in a folder. Throws `POLICY_FILE_UNREADABLE` unless there is exactly one.
 *
 * @example
 * import { findPolicyFile } from "@veilgate/policy";
 *
 * const file = await findPolicyFile("."); // "veilgate.yaml"
 */
export async function findPolicyFile(folder: string): Promise<string> {
  const names = await readdir(folder).catch((cause: unknown) => {
    throw unreadable(folder, cause);
  });
  const [name, ...others] = FILE_NAMES.filter((candidate) => names.includes(candidate));
  if (name === undefined) {
    throw new VeilgateError("POLICY_FILE_UNREADABLE", `There is no policy file in ${path.resolve(folder)}.`, {
      hint: "Go to the folder that holds veilgate.yaml, veilgate.yml or veilgate.json.",
    });
  }
  if (others.length > 0) {
    const found = [name, ...others].join(", ");
    throw new VeilgateError("POLICY_FILE_UNREADABLE", `There is more than one policy file: ${found}.`, {
      hint: `Keep only one in ${path.resolve(folder)}.`,
    });
  }
  return path.join(folder, name);
}

/** A policy file's text, whether it was saved as UTF-8 or UTF-16. */
export async function readPolicyFile(file: string): Promise<string> {
  // `end` is inclusive: one byte past the limit is read, and no more.
  const bytes = await buffer(createReadStream(file, { end: limits.policyBytes })).catch((cause: unknown) => {
    throw unreadable(file, cause);
  });
  checkPolicySize(bytes.length);
  const fault = findEncodingFault(bytes);
  if (!fault) return decodeText(bytes);
  throw new VeilgateError("POLICY_FILE_UNREADABLE", `${file} is not valid ${fault.encoding}.`, {
    line: fault.line,
    hint: "Save it as UTF-8.",
  });
}

/** Gives a policy file's text to `use`, and names the file in any error. */
export async function withPolicyFile<Result>(
  file: string,
  use: (text: string) => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await use(await readPolicyFile(file));
  } catch (error) {
    if (!(error instanceof VeilgateError)) throw error;
    throw new VeilgateError(error.code, error.message, { ...error.toJSON(), file, cause: error.cause });
  }
}

export function checkPolicySize(bytes: number): void {
  if (bytes > limits.policyBytes) {
    throw new VeilgateError("POLICY_FILE_UNREADABLE", "The policy file is over 1 MB.", {
      hint: "Is it the right file? A policy takes a few lines.",
    });
  }
}

function unreadable(target: string, cause: unknown): VeilgateError {
  return new VeilgateError("POLICY_FILE_UNREADABLE", `Could not read ${target}: ${reasonOf(cause)}.`, {
    hint: "Check the path and its permissions.",
    cause,
  });
}
