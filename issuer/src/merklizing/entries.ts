import type { Quad } from "n3";

/** A value of a document, with the names and list indexes that lead to it. It becomes one leaf of the tree. */
export interface Entry {
  path: (string | number)[];
  text: string;
  /** An IRI has none. */
  datatype: string | undefined;
}

/** A path is hashed in one Poseidon. The limit also ends a walk round nodes that link to each other. */
const LONGEST_PATH = 16;

/** Lists a document's entries as iden3's merklizer does. The quads must be canonical, and in canonical order. */
export function listEntries(canonical: Quad[]): Entry[] {
  if (!canonical.some(({ graph }) => graph.termType === "DefaultGraph"))
    throw new Error("The document is empty.");
  if (canonical.some(({ graph }) => graph.termType === "NamedNode")) throw new Error("A graph has a name.");
  const parents = findParents(canonical);
  const quadsOf = groupBy(canonical, fieldOf);
  const childrenOf = new Map<string, string[]>();
  for (const quad of canonical.toSorted((a, b) => a.graph.value.localeCompare(b.graph.value))) {
    const parent = parents.get(quad);
    if (!parent) continue;
    const children = childrenOf.get(fieldOf(parent)) ?? [];
    if (!children.includes(quad.subject.id)) childrenOf.set(fieldOf(parent), [...children, quad.subject.id]);
  }

  function pathTo(quad: Quad, below: Entry["path"]): Entry["path"] {
    const path = [quad.predicate.value, ...below];
    if (path.length > LONGEST_PATH) throw new RangeError("A value is nested too deeply.");
    const parent = parents.get(quad);
    if (!parent) return path;
    const children = childrenOf.get(fieldOf(parent)) as string[];
    return pathTo(parent, children.length === 1 ? path : [children.indexOf(quad.subject.id), ...path]);
  }

  return [...quadsOf].flatMap(([field, quads]) => {
    // An object with no id has no value of its own.
    const valued = quads.filter(({ object }) => object.termType !== "BlankNode");
    if (valued.length < quads.length && !childrenOf.has(field)) throw new Error("An object is empty.");
    return valued.map((quad, index) => ({
      path: pathTo(quad, quads.length === 1 ? [] : [index]),
      text: quad.object.value,
      datatype: quad.object.termType === "Literal" ? quad.object.datatype.value : undefined,
    }));
  });
}

/** A quad's parent links to its subject from the same graph, or else to its graph. */
function findParents(quads: Quad[]): Map<Quad, Quad | undefined> {
  const linksTo = groupBy(quads, ({ object }) => (object.termType === "Literal" ? undefined : object.id));
  function onlyLink(quad: Quad, node: Quad["subject"], isInReach: (link: Quad) => boolean): Quad | undefined {
    const [link, another] = linksTo.get(node.id)?.filter((each) => each !== quad && isInReach(each)) ?? [];
    if (another) throw new Error("An object has two parents.");
    return link;
  }
  function parentOf(quad: Quad): Quad | undefined {
    const inGraph = onlyLink(quad, quad.subject, ({ graph }) => graph.id === quad.graph.id);
    if (inGraph || quad.graph.termType === "DefaultGraph") return inGraph;
    const ofGraph = onlyLink(quad, quad.graph, () => true);
    if (!ofGraph) throw new Error("A graph has no parent.");
    return ofGraph;
  }
  return new Map(quads.map((quad) => [quad, parentOf(quad)]));
}

/** What the values of one list have in common. No IRI holds a space. */
function fieldOf({ graph, subject, predicate }: Quad): string {
  return `${graph.id} ${subject.id} ${predicate.id}`;
}

function groupBy<Key>(quads: Quad[], keyOf: (quad: Quad) => Key): Map<Key, Quad[]> {
  const groups = new Map<Key, Quad[]>();
  for (const quad of quads) {
    const key = keyOf(quad);
    if (!groups.get(key)?.push(quad)) groups.set(key, [quad]);
  }
  return groups;
}
