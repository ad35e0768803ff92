import type { DID } from "@iden3/js-iden3-core";
import type { DocumentLoader } from "../identity/documents.js";
import type { IdentityStore } from "../identity/identity-store.js";
import type { StackClock } from "../rehearsal/clock.js";
import type { DocumentTrees } from "./document-trees.js";

/** One person's identity, and all that js-sdk keeps for it. */
export interface Holder extends IdentityStore {
  name: string;
  did: DID;
  documentLoader: DocumentLoader;
  documentTrees: DocumentTrees;
  clock: StackClock;
}
