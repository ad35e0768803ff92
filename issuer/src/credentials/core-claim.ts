import type { W3CCredential } from "@0xpolygonid/js-sdk";
import type { Claim } from "@iden3/js-iden3-core";
import type { Options } from "@iden3/js-jsonld-merklization";
import { rememberingHasher } from "./remembering-hasher.js";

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
  load: (url: string) => Promise<object>,
): Promise<Claim> {
  const merklizeOpts: Options = {
    hasher: rememberingHasher,
    documentLoader: async (url: string) => ({ documentUrl: url, document: await load(url) }),
  };
  const tree = await document.merklize(merklizeOpts);
  // js-sdk would merklize it twice more.
  const merklized: W3CCredential = Object.create(document, { merklize: { value: async () => tree } });
  return merklized.toCoreClaim({
    revNonce: document.credentialStatus.revocationNonce ?? 0,
    version: layout.version ?? 0,
    subjectPosition: layout.subjectPosition ?? "index",
    merklizedRootPosition: layout.merklizedRootPosition ?? "",
    updatable: false,
    merklizeOpts,
  });
}
