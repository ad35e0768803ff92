import { VeilgateError } from "@veilgate/protocol/internal/errors";
import { wholeNumber } from "./whole-number.js";

/**
 * The bounds that the verifier puts on a response. Times are in seconds.
 *
 * @example
 * const stricter: Partial<Limits> = { maxProofAge: 600, maxIssuerStateAge: 60 };
 */
export interface Limits {
  maxProofAge: number;
  /** How far a wallet's clock may be from ours: a proof's date ahead of now, or before its request. */
  maxClockSkew: number;
  /** How long an issuer's replaced state still shows that a credential is not revoked. */
  maxIssuerStateAge: number;
  /** How long a replaced GIST root still shows that the holder's key is theirs. */
  maxGistRootAge: number;
  maxTokenBytes: number;
  /** How many query proofs a response may hold, asked for or not. */
  maxProofs: number;
  /** For each disclosed text, which is costly to hash. */
  maxDisclosedBytes: number;
}

/**
 * The `Limits` that you change. The others keep their defaults.
 *
 * @example
 * const limits: LimitOptions = { maxProofAge: 600 };
 */
export type LimitOptions = { [Name in keyof Limits]?: number | undefined };

export const defaultLimits: Readonly<Limits> = Object.freeze({
  maxProofAge: 24 * 60 * 60,
  maxClockSkew: 5 * 60,
  maxIssuerStateAge: 60 * 60,
  maxGistRootAge: 5 * 60,
  maxTokenBytes: 256 * 1024,
  maxProofs: 32,
  maxDisclosedBytes: 4096,
});

/** Fills in the defaults. A misspelt name or a NaN would leave a limit other than the one meant, so both throw. */
export function resolveLimits(options: LimitOptions | undefined): Limits {
  if (options === undefined) return defaultLimits;
  const limits = { ...defaultLimits };
  for (const [name, value] of Object.entries(options)) {
    const field = `limits.${name}`;
    if (!isLimitName(name)) {
      throw new VeilgateError("SETTING_INVALID", `There is no limit named ${name}.`, {
        field,
        hint: `The limits are ${Object.keys(defaultLimits).join(", ")}.`,
      });
    }
    if (value !== undefined) limits[name] = wholeNumber(field, value, 0);
  }
  return limits;
}

function isLimitName(name: string): name is keyof Limits {
  return Object.hasOwn(defaultLimits, name);
}
