import { type CircuitId, didOfVerifier, knownVerifiers, openVerifier } from "@veilgate/protocol";
import { type Address, type Client, zeroAddress } from "viem";
import type { Registry } from "./generation.js";

/**
 * Where and when a policy's on-chain requests are registered.
 *
 * @example
 * const onDay = (options: RequestOptions, day: Date): RequestOptions => ({ ...options, now: +day / 1000 });
 */
export interface RequestOptions {
  verifier: Address;
  /** iden3's validator for each circuit that is used. */
  validators: Partial<Record<CircuitId, Address>>;
  /** The time at which `$minAge` is frozen, in Unix seconds. */
  now: number;
  /** The DID that asks, on every route. By default the gate's, or else that of a verifier at that address. */
  verifierDid?: string | undefined;
  /** For queries with no `id`, on the current verifier. `whiteList` can't take such an id. */
  hashedIds?: boolean | undefined;
}

/** The DID of a verifier at that address. A gate with no verifier takes that of iden3's current one. */
export function defaultVerifierDid(verifier: Address): string {
  return didOfVerifier(verifier === zeroAddress ? knownVerifiers.current.address : verifier);
}

export async function registryOf(client: Client, options: RequestOptions): Promise<Registry> {
  const { verifier, validators, verifierDid = defaultVerifierDid(verifier) } = options;
  const generation = verifier === zeroAddress ? "current" : (await openVerifier(client, verifier)).generation;
  return { generation, validators, verifierDid };
}
