import type { CompiledRequest } from "@veilgate/protocol";
import type { Address } from "viem";
import type { PassTerms } from "../passes/gate.js";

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
  /** Until when its sign-in with Ethereum may open another session in its place. */
  renewableUntil?: number | undefined;
}

export function writeTerms(terms: Terms): string {
  return JSON.stringify(terms, (_, value) =>
    typeof value === "bigint" ? { $bigint: String(value) } : value,
  );
}

/** No key in it is a caller's, so none can pass for the tag. */
export function readTerms(text: string): Terms {
  return JSON.parse(text, (_, value) => (value?.$bigint === undefined ? value : BigInt(value.$bigint)));
}
