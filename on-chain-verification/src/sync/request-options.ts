import { type CircuitId, didOfVerifier, openVerifier } from "@veilgate/protocol";
import { type Address, bytesToHex, type Client, zeroAddress } from "viem";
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
  /** The DID that asks, on every route. By default the gate's, or else a new one, which the gate records. */
  verifierDid?: string | undefined;
  /** For queries with no `id`, on the current verifier. `whiteList` can't take such an id. */
  hashedIds?: boolean | undefined;
}

/**
 * A DID that no other dApp asks under. A wallet keeps one profile for each DID that asks, so a shared DID would show
 * all those dApps the same user id. Nobody needs its key.
 */
export function newVerifierDid(): string {
  return didOfVerifier(bytesToHex(crypto.getRandomValues(new Uint8Array(20))));
}

export async function registryOf(client: Client, options: RequestOptions): Promise<Registry> {
  const { verifier, validators, verifierDid = newVerifierDid() } = options;
  if (verifier === zeroAddress) return { generation: "current", validators, verifierDid };
  const { generation, version, canProveAgain } = await openVerifier(client, verifier);
  const hashesGroups = generation === "current" && /^2\.[0-2]\./.test(version);
  return { generation, validators, verifierDid, canProveAgain, hashesGroups };
}
