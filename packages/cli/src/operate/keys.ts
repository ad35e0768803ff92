import { readFileSync } from "node:fs";
import { VeilgateError } from "@veilgate/protocol";
import { isDevelopmentAccount } from "@veilgate/protocol/internal/chain";
import { decodeText } from "@veilgate/protocol/internal/text";
import type { LocalAccount } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { createNonces, type Nonces } from "./nonces.js";

export const OWNER_KEY = "VEILGATE_OWNER_KEY";
export const ROLLER_KEY = "VEILGATE_ROLLER_KEY";
export const MODERATOR_KEY = "VEILGATE_MODERATOR_KEY";
export const REFUND_KEY = "VEILGATE_REFUND_KEY";
export const PASS_KEY = "VEILGATE_PASS_KEY";

export type KeyAccount = LocalAccount & { nonceManager: Nonces };

/** The account of the key in the variable `name`, or in the file that `name_FILE` names. No error quotes either. */
export function readKey(name: string, env: NodeJS.ProcessEnv, isPublic: boolean): KeyAccount | undefined {
  const [given, file] = [env[name]?.trim(), env[`${name}_FILE`]?.trim()];
  const text = given || (file && readKeyFile(name, file));
  if (!given && !file) return undefined;
  const source = given ? name : `The file in ${name}_FILE`;
  let account: LocalAccount;
  try {
    account = privateKeyToAccount(`0x${/^(?:0x)?([0-9a-f]{64})$/i.exec(text ?? "")?.[1]}`);
  } catch {
    throw new VeilgateError("SETTING_INVALID", `${source} must be a private key of 64 hex digits.`);
  }
  if (isPublic && isDevelopmentAccount(account.address))
    throw new VeilgateError("SETTING_INVALID", `${source} is a development key, which everyone knows.`);
  return { ...account, nonceManager: createNonces() };
}

function readKeyFile(name: string, file: string): string {
  try {
    return decodeText(readFileSync(file)).trim();
  } catch (error) {
    // Not the path, which may be the key in the wrong variable.
    const { code } = error as NodeJS.ErrnoException;
    throw new VeilgateError("SETTING_INVALID", `The file in ${name}_FILE can't be read (${code}).`);
  }
}
