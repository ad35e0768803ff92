import type { RollupApp, Whitelist } from "@veilgate/whitelist";
import { type Address, encodeFunctionData, type Hex, parseAbi, zeroAddress } from "viem";
import type { Quota } from "./quota.js";

const abi = parseAbi([
  "function DocumentRegistered(uint32 id, bytes32 documentHash, address owner, address[] signers)",
  "function DocumentCompleted(uint32 id, bytes32 documentHash, address[] signers, uint64 completedAt)",
]);

const MAX_TITLE_BYTES = 200;
const MAX_SIGNERS = 20;
const RECORDS_PER_DOCUMENT = 3;
const PAGE_SIZE = 20;
const VISIBLE = /[^\p{White_Space}\p{Default_Ignorable_Code_Point}\p{Cc}\u2800]/u;

export interface Document {
  id: number;
  documentHash: Hex;
  title: string;
  owner: Address;
  registeredAt: number;
  signers: { address: Address; signedAt?: number }[];
  completedAt?: number;
  /** The input whose notice proves it. */
  completedInput?: number;
  /** In place of that after an upgrade, since a notice stays with the application that emitted it. */
  completedIn?: { application: string; input: number };
}

export interface Registry {
  /** By id. */
  documents: Document[];
  /** This application's address, once a document has been completed in it. Rollups v1.5 doesn't tell it. */
  application?: string | undefined;
}

/** Lets the people admitted under `policy` register a document and name its signers, and those sign it. */
export function addRegistry(
  app: RollupApp,
  whitelist: Whitelist,
  policy: string,
  registry: Registry,
  quota: Quota,
): void {
  const { documents } = registry;
  /** What each address, in lower case, owns or is named in. */
  const documentsOf = new Map<string, Document[]>();

  function index(document: Document): void {
    for (const party of new Set([document.owner, ...document.signers.map(({ address }) => address)])) {
      const theirs = documentsOf.get(party.toLowerCase()) ?? [];
      theirs.push(document);
      documentsOf.set(party.toLowerCase(), theirs);
    }
  }
  for (const restored of documents) index(restored);

  whitelist.guardCall(
    policy,
    "function registerDocument(bytes32 documentHash, string title, address[] signers)",
    async (input) => {
      const {
        args: [documentHash, title, named],
        sender: owner,
        now,
      } = input;
      if (title === "" || Buffer.byteLength(title) > MAX_TITLE_BYTES) {
        return { code: "TITLE_INVALID", message: `A title has 1 to ${MAX_TITLE_BYTES} bytes.` };
      }
      if (!VISIBLE.test(title))
        return { code: "TITLE_INVALID", message: "A title needs a visible character." };
      if (named.length === 0 || named.length > MAX_SIGNERS) {
        return { code: "SIGNERS_INVALID", message: `A document has 1 to ${MAX_SIGNERS} signers.` };
      }
      if (new Set(named).size < named.length || named.includes(zeroAddress)) {
        return { code: "SIGNERS_INVALID", message: "No signer may be named twice, or be the zero address." };
      }
      // Each signer's place is paid for now, so a document can be completed even when the dApp is full.
      const records = RECORDS_PER_DOCUMENT + named.length;
      const noRoom = quota.check(input, records);
      if (noRoom) return noRoom;

      const id = documents.length;
      const args = [id, documentHash, owner, named] as const;
      await app.createNotice({
        payload: encodeFunctionData({ abi, functionName: "DocumentRegistered", args }),
      });

      const signers = named.map((address) => ({ address }));
      const document = { id, documentHash, title, owner, registeredAt: now, signers };
      documents.push(document);
      index(document);
      quota.charge(input, records);
    },
  );

  whitelist.guardCall(
    policy,
    "function addSignature(uint32 id, bytes32 documentHash)",
    async ({ args: [id, documentHash], sender, now, metadata }) => {
      const document = documents[id];
      if (!document) return { code: "DOCUMENT_UNKNOWN", message: `There is no document ${id}.` };
      // A node's answers are not proved, so the signer says what they believe they are signing.
      if (documentHash !== document.documentHash) {
        return { code: "HASH_MISMATCH", message: `Document ${id} has another hash.` };
      }
      const signer = document.signers.find(({ address }) => address === sender);
      if (!signer) return { code: "NOT_A_SIGNER", message: `Document ${id} doesn't name ${sender}.` };
      if (signer.signedAt !== undefined) {
        return { code: "ALREADY_SIGNED", message: `${sender} has already signed this document.` };
      }

      if (document.signers.every((other) => other === signer || other.signedAt !== undefined)) {
        const args = [id, documentHash, document.signers.map(({ address }) => address), BigInt(now)] as const;
        await app.createNotice({
          payload: encodeFunctionData({ abi, functionName: "DocumentCompleted", args }),
        });
        document.completedAt = now;
        document.completedInput = metadata.input_index;
        registry.application = metadata.app_contract;
      }
      signer.signedAt = now;
    },
  );

  addRegistryQueries(whitelist, documents, (address) => documentsOf.get(address) ?? []);
}

/** `documentsOf` takes an address in lower case, and gives its documents, oldest first. */
function addRegistryQueries(
  whitelist: Whitelist,
  documents: Document[],
  documentsOf: (address: string) => Document[],
): void {
  /** Answers `<name>/<address>/<offset>` with a page from the end of a list. */
  function addList(name: string, listOf: (address: string) => Document[]): void {
    whitelist.onInspect(name, (argument) => {
      const [address = "", ...rest] = argument.toLowerCase().split("/");
      const offset = rest.length === 0 ? "0" : rest.join("/");
      if (!/^0x[0-9a-f]{40}$/.test(address)) {
        return {
          code: "ADDRESS_INVALID",
          message: `The query is ${name}/<address>, with 0x and 40 hex digits.`,
        };
      }
      if (!/^\d+$/.test(offset)) {
        return {
          code: "OFFSET_INVALID",
          message: `In ${name}/<address>/<offset>, the offset is a whole number.`,
        };
      }
      const theirs = listOf(address);
      const end = Math.max(0, theirs.length - Number(offset));
      return { total: theirs.length, documents: theirs.slice(Math.max(0, end - PAGE_SIZE), end).reverse() };
    });
  }

  addList("registry", documentsOf);
  addList("inbox", (address) => {
    const isWaiting = ({ signers }: Document): boolean =>
      signers.some((signer) => signer.signedAt === undefined && signer.address.toLowerCase() === address);
    const theirs = documentsOf(address);
    return [...theirs.filter((document) => !isWaiting(document)), ...theirs.filter(isWaiting)];
  });
  whitelist.onInspect("document", (id) => {
    const document = /^\d+$/.test(id) ? documents[Number(id)] : undefined;
    return document ?? { code: "DOCUMENT_UNKNOWN", message: "No document has this id." };
  });
}
