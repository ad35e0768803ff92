import type { W3CCredential } from "@0xpolygonid/js-sdk";
import type { Claim } from "@iden3/js-iden3-core";
import { type LoadContext, merklize } from "../merklizing/merklize.js";
import type { Poseidon } from "../poseidon.js";
import type { Leaf } from "../trees/sparse-tree.js";

export interface ClaimLayout {
  version?: number | undefined;
  subjectPosition?: string | undefined;
  merklizedRootPosition?: string | undefined;
}

/**
 * Builds the core claim: the eight numbers that stand for a credential in a circuit. `load` returns each of its
 * contexts.
 */
export async function toCoreClaim(
  document: W3CCredential,
  layout: ClaimLayout,
  load: LoadContext,
): Promise<Claim> {
  const tree = await merklize(JSON.stringify({ ...document, proof: undefined }), load);
  // js-sdk would merklize it twice itself.
  const merklized: W3CCredential = Object.create(document, { merklize: { value: async () => tree } });
  return merklized.toCoreClaim({
    revNonce: document.credentialStatus.revocationNonce ?? 0,
    version: layout.version ?? 0,
    subjectPosition: layout.subjectPosition ?? "index",
    merklizedRootPosition: layout.merklizedRootPosition ?? "",
    updatable: false,
  });
}

/** The hashes of a claim's index and value, which place it in the claims tree and are what its signature covers. */
export function leafOf(claim: Claim, poseidon: Poseidon): Leaf {
  const slots = claim.rawSlotsAsInts();
  return { key: poseidon(slots.slice(0, 4)), value: poseidon(slots.slice(4)) };
}
