// The little that we use of two libraries that ship no types.

declare module "jsonld" {
  export interface Processor {
    expand(document: object, options: object): Promise<object[]>;
    compact(document: object, context: object, options: object): Promise<object>;
    canonize(document: object, options: object): Promise<string>;
  }

  /** Makes a processor with a cache of its own. */
  export default function createProcessor(): Processor;
}

declare module "n3" {
  interface Node {
    termType: "NamedNode" | "BlankNode" | "DefaultGraph";
    value: string;
    /** Unlike `value`, it tells a blank node from a named one. */
    id: string;
  }

  export interface Quad {
    subject: Node;
    predicate: Node;
    object: Node | { termType: "Literal"; value: string; datatype: Node };
    graph: Node;
  }

  export class Parser {
    constructor(options: { format: string });
    parse(text: string): Quad[];
  }
}
