import type { RefusalReport, RollupClient } from "@veilgate/protocol";
import { type Address, type Hash, parseAbi } from "viem";
import type { Page } from "../common/paged-list";

// The page's side of backend/src/registry.ts.

export const MAX_TITLE_BYTES = 200;
export const MAX_SIGNERS = 20;
export const PAGE_SIZE = 20;

export const registryInputsAbi = parseAbi([
  "function registerDocument(bytes32 documentHash, string title, address[] signers)",
  "function addSignature(uint32 id, bytes32 documentHash)",
]);

export const registryNoticesAbi = parseAbi([
  "function DocumentRegistered(uint32 id, bytes32 documentHash, address owner, address[] signers)",
  "function DocumentCompleted(uint32 id, bytes32 documentHash, address[] signers, uint64 completedAt)",
]);

export interface RegisteredDocument {
  id: number;
  documentHash: Hash;
  title: string;
  owner: Address;
  registeredAt: number;
  signers: { address: Address; signedAt?: number }[];
  completedAt?: number;
  /** The input whose notice proves it. */
  completedInput?: number;
  /** In place of that after an upgrade: the former application and the input that have the notice. */
  completedIn?: { application: string; input: number };
}

/**
 * What an address owns or is named in: first those that wait for its signature, and then the others, each newest first.
 * This is the node's word, and is not proved.
 */
export async function readDocuments(
  rollup: RollupClient,
  address: Address,
  offset: number,
): Promise<Page<RegisteredDocument>> {
  const answer = await rollup.inspect<{ total: number; documents: RegisteredDocument[] } | RefusalReport>(
    `inbox/${address}/${offset}`,
  );
  if ("code" in answer) throw new Error(answer.message);
  return { rows: answer.documents, total: answer.total, offset };
}

/** Null if there is no such document. */
export async function readDocument(
  rollup: RollupClient,
  id: number | string,
): Promise<RegisteredDocument | null> {
  const answer = await rollup.inspect<RegisteredDocument | RefusalReport>(`document/${id}`);
  if (!("code" in answer)) return answer;
  if (answer.code === "DOCUMENT_UNKNOWN") return null;
  throw new Error(answer.message);
}
