import type { Address } from "viem";
import type { Signatures } from "./documents.js";
import type { Usage } from "./quota.js";
import type { Document, Registry } from "./registry.js";

/** All that the dApp remembers. */
export interface State {
  signatures: Signatures;
  registry: Registry;
  usage: Usage;
}

/**
 * What an upgrade carries to the next application, as JSON. A later build must be able to read it, so it has a version.
 * It holds no balance: funds stay in the application that they were deposited in.
 */
interface SavedState {
  version: number;
  signatures: [documentHash: string, signers: [Address, number][]][];
  documents: Document[];
  usage: [person: string, records: number][];
}

const VERSION = 1;

export function emptyState(): State {
  return { signatures: new Map(), registry: { documents: [] }, usage: new Map() };
}

export function saveState({
  signatures,
  registry: { documents, application = "" },
  usage,
}: State): Uint8Array {
  const saved: SavedState = {
    version: VERSION,
    signatures: [...signatures].map(([documentHash, signers]) => [documentHash, [...signers]]),
    // The next application counts its inputs from 0 again, so an index alone would name the wrong one.
    documents: documents.map(({ completedInput: input, ...document }) =>
      input === undefined ? document : { ...document, completedIn: { application, input } },
    ),
    usage: [...usage],
  };
  return Buffer.from(JSON.stringify(saved));
}

export function restoreState(bytes: Uint8Array): State {
  const { version, signatures, documents, usage }: SavedState = JSON.parse(new TextDecoder().decode(bytes));
  if (version !== VERSION) throw new Error(`The saved state is of version ${version}, and not ${VERSION}.`);
  return {
    signatures: new Map(signatures.map(([documentHash, signers]) => [documentHash, new Map(signers)])),
    registry: { documents },
    usage: new Map(usage),
  };
}
