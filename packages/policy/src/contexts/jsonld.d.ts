/** The little that we use of jsonld, which ships no types. */
declare module "jsonld" {
  export interface TermDefinition {
    "@id"?: string | null;
    "@type"?: string;
    "@context"?: unknown;
    "@container"?: string[];
    "@nest"?: string;
    reverse?: boolean;
  }

  export interface ActiveContext {
    mappings: Map<string, TermDefinition | null>;
    "@vocab"?: string;
  }

  const jsonld: {
    processContext(active: ActiveContext | null, local: unknown, options: object): Promise<ActiveContext>;
  };
  export default jsonld;
}
