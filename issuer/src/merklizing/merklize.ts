import { Merklizer, Path } from "@iden3/js-jsonld-merklization";
import { Hash } from "@iden3/js-merkletree";
import { loadWithImports } from "@veilgate/policy/internal";
import { isOrdered, XSD } from "@veilgate/protocol/internal/iden3";
import createProcessor, { type Processor } from "jsonld";
import { Parser } from "n3";
import { loadPoseidon } from "../poseidon.js";
import { insertLeaves, type Leaf } from "../trees/sparse-tree.js";
import { type Entry, listEntries } from "./entries.js";
import { remembering, rememberingHasher } from "./remembering-hasher.js";

const format = "application/n-quads";

/** Gives the context at a URL, which must be the same each time. */
export type LoadContext = (url: string) => Promise<object>;

/** A processor remembers contexts by their URLs, so each source of contexts has its own. */
const processors = new WeakMap<LoadContext, Processor>();

/** What js-sdk reads of a merklized document to build its claim. It can make no proof. */
export type Merklized = Pick<Merklizer, "options" | "rawValue" | "resolveDocPath" | "root"> & {
  entry(path: Path): Promise<{ getValueMtEntry(): Promise<bigint> }>;
};

/**
 * Gives the root and the values that iden3's `Merklizer.merklizeJSONLD` gives. That expands the document twice, and
 * hashes a leaf's ancestors again as it adds each leaf. This expands it once, and hashes each node once.
 */
export async function merklize(json: string, load: LoadContext): Promise<Merklized> {
  const jsonld = processors.get(load) ?? createProcessor();
  processors.set(load, jsonld);
  const documentLoader = async (url: string) => ({
    documentUrl: url,
    document: await loadWithImports(url, load),
  });
  const loadOnce = async (url: string): Promise<object> => ({
    ...(await documentLoader(url)),
    tag: "static",
  });
  // In safe mode, a field that no context defines is an error. It would otherwise be dropped, and go unsigned.
  const options = { documentLoader: loadOnce, base: null, safe: true };
  const expanded = await jsonld.expand(JSON.parse(json), options);
  const compacted = await jsonld.compact(expanded, {}, { ...options, skipExpansion: true });
  const quads = await jsonld.canonize(expanded, { ...options, skipExpansion: true, format });

  const leaves: Leaf[] = [];
  for (const entry of listEntries(new Parser({ format }).parse(quads)))
    leaves.push({
      key: await new Path(entry.path, rememberingHasher).mtEntry(),
      value: await hashValue(entry),
    });
  const { root } = insertLeaves(new Map(), 0n, leaves, remembering(await loadPoseidon()));

  const reader = new Merklizer(json, null, rememberingHasher, new Map(), compacted, documentLoader);
  return {
    options: reader.options,
    rawValue: (path) => reader.rawValue(path),
    resolveDocPath: (path, pathOptions) => reader.resolveDocPath(path, pathOptions),
    root: async () => Hash.fromBigInt(root),
    async entry(path) {
      const wanted = await path.mtEntry();
      const leaf = leaves.find(({ key }) => key === wanted);
      // js-sdk looks for these words.
      if (!leaf) throw new Error("entry not found");
      return { getValueMtEntry: async () => leaf.value };
    },
  };
}

function hashValue({ text, datatype = "" }: Entry): Promise<bigint> {
  if (isOrdered(datatype) || datatype === `${XSD}boolean`) return Merklizer.hashValue(datatype, text);
  return rememberingHasher.hashBytes(Buffer.from(datatype === `${XSD}double` ? writeDouble(text) : text));
}

/** XSD's canonical form, to 16 digits, such as 1.5E0. */
function writeDouble(text: string): string {
  return Number.parseFloat(text)
    .toExponential(15)
    .replace(/0{0,14}e\+?/, "E");
}
