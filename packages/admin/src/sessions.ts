import { createHash, randomBytes, randomInt } from "node:crypto";
import { VeilgateError } from "@veilgate/protocol";

/** Crockford's base 32, which has no two characters that look alike. */
const ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
/** 80 bits can't be guessed, so wrong guesses need no lockout, with which a stranger could shut the operator out. */
const CODE_LENGTH = 16;

export interface Sessions {
  /** The code that signs in the next tab. */
  readonly code: string;
  /** Spends the code, and gives the tab's token. */
  signIn(code: string): string;
  has(token: string): boolean;
  signOut(token: string): void;
}

/** Secrets are compared by their hashes, so the time of a comparison tells nothing of them. */
const hashOf = (secret: string): string => createHash("sha256").update(secret).digest("hex");

const normalise = (code: string): string =>
  code
    .toUpperCase()
    .replace(/[^0-9A-Z]/g, "")
    .replace(/O/g, "0")
    .replace(/[IL]/g, "1");

function drawCode(): string {
  const characters = Array.from({ length: CODE_LENGTH }, () => ALPHABET[randomInt(ALPHABET.length)]);
  return characters.join("").replace(/.{4}(?=.)/g, "$&-");
}

/** Sessions are in memory, so they end with the command. */
export function createSessions(): Sessions {
  const tokens = new Set<string>();
  let code = drawCode();
  return {
    get code(): string {
      return code;
    },
    signIn(given): string {
      if (hashOf(normalise(given)) !== hashOf(normalise(code))) {
        throw new VeilgateError("UNAUTHORIZED", "That code is wrong, or has been used.", {
          hint: "Each code works once. Take the last one that the terminal shows.",
        });
      }
      code = drawCode();
      const token = randomBytes(32).toString("base64url");
      tokens.add(hashOf(token));
      return token;
    },
    has: (token) => tokens.has(hashOf(token)),
    signOut: (token) => void tokens.delete(hashOf(token)),
  };
}
