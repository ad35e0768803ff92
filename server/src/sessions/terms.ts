import { type CompiledRequest, VeilgateError } from "@veilgate/protocol";
import type { Address } from "viem";
import type { PassTerms } from "../passes/gate.js";
import { fromStoredRequest, type StoredRequest, toStoredRequest } from "./stored-request.js";

/** All that a session was opened under, so that any replica can finish it, whatever its own policy file says. */
export interface Terms {
  compiled: CompiledRequest;
  onePerPerson: boolean;
  /** Set if a caller without an API key chose the queries. Anyone can pose as one, by sending a listed Origin. */
  hasUntrustedQueries?: boolean | undefined;
  address?: Address | undefined;
  validFor?: number | undefined;
  /** Set if the session earns a token. */
  audience?: string | undefined;
  pass?: PassTerms | undefined;
  /** The revision that its token is earned under, if that is known. */
  revision?: number | undefined;
  /** Until when its sign-in with Ethereum may open another session in its place. */
  renewableUntil?: number | undefined;
  /** The names of a pass's option bits, if the policy has any. */
  optionNames?: string[] | undefined;
  /** What the visitor chose, for a renewal to ask the same. */
  alternatives?: string[] | undefined;
}

/** The terms, as the database holds them. A key whose value is undefined is left out of the JSON. */
interface StoredTerms {
  /** Version 1 writes no number. Version 2 is for a policy with names, whose `anyOf` an earlier gateway would not check. */
  version?: number;
  compiled: StoredRequest;
  onePerPerson: boolean;
  hasUntrustedQueries?: boolean | undefined;
  address?: Address | undefined;
  validFor?: number | undefined;
  audience?: string | undefined;
  pass?: { chainId: number; gate: Address; revision: number } | undefined;
  revision?: number | undefined;
  renewableUntil?: number | undefined;
  optionNames?: string[] | undefined;
  alternatives?: string[] | undefined;
}

function versionOf({ optionNames }: StoredTerms): number | undefined {
  return optionNames && 2;
}

export function writeTerms(terms: Terms): string {
  const { onePerPerson, hasUntrustedQueries, address, validFor, audience, pass, revision, renewableUntil } =
    terms;
  const stored: StoredTerms = {
    compiled: toStoredRequest(terms.compiled),
    onePerPerson,
    hasUntrustedQueries,
    address,
    validFor,
    audience,
    pass: pass && { chainId: pass.chainId, gate: pass.gate, revision: pass.revision },
    revision,
    renewableUntil,
    optionNames: terms.optionNames,
    alternatives: terms.alternatives,
  } satisfies Record<keyof Terms, unknown>;
  return JSON.stringify({ version: versionOf(stored), ...stored });
}

export function readTerms(text: string): Terms {
  const stored: StoredTerms = JSON.parse(text);
  // Later terms may ask for something that this gateway would not check.
  if (stored.version !== versionOf(stored)) {
    throw new VeilgateError("SESSION_EXPIRED", "A later version of the gateway opened this session.", {
      hint: "Ask the page for a new code.",
    });
  }
  const { onePerPerson, hasUntrustedQueries, address, validFor, audience, pass, revision, renewableUntil } =
    stored;
  return {
    compiled: fromStoredRequest(stored.compiled),
    onePerPerson,
    hasUntrustedQueries,
    address,
    validFor,
    audience,
    pass: pass && { chainId: pass.chainId, gate: pass.gate, revision: pass.revision },
    revision,
    renewableUntil,
    optionNames: stored.optionNames,
    alternatives: stored.alternatives,
  } satisfies Record<keyof Terms, unknown>;
}
