import { SchemaHash } from "@iden3/js-iden3-core";
import { type ContextStore, describeCredentialType } from "@veilgate/policy";
import type { VeilgateError } from "@veilgate/protocol";
import type { FieldForm } from "@veilgate/protocol/internal/issuer";
import QuickLRU from "quick-lru";
import { z } from "zod";
import { documentUrl, line } from "../credentials/request.js";
import type { BirthdayForm } from "./birthdays.js";
import type { DocumentStore } from "./document-store.js";
import { type Fetcher, parseObject } from "./fetcher.js";
import { findFieldForms } from "./field-forms.js";
import type { Format } from "./formats.js";
import { findBirthdays, findImpliedFormats } from "./implied-formats.js";
import { isRefreshable, requireIssuable } from "./issuable.js";
import { explainJsonLd } from "./json-ld-faults.js";
import { compileJsonSchema, explain } from "./json-schema.js";
import { invalidSchema } from "./schema-limits.js";
import type { SchemaName } from "./schema-name.js";

export interface SchemaType extends SchemaName {
  hash: SchemaHash;
  merklized: boolean;
  /** Each field's XSD type, by its dotted name. */
  datatypes: Map<string, string>;
}

export interface CredentialSchema extends SchemaType {
  /** The formats that `validate` doesn't know of, by dotted name. */
  impliedFormats: Map<string, Format>;
  birthdays: Map<string, BirthdayForm>;
  title: string | undefined;
  forms: FieldForm[];
  /** False if the schema has no room for a refresh service. */
  isRefreshable: boolean;
  validate(document: object): void;
  /** All that `validate` would throw the first of. */
  explainFaults(document: object): VeilgateError[];
}

/** A JSON Schema and a type in its context, checked. What it fetched for them is stored, and never fetched again. */
export type SchemaLoader = (url: string, type: string) => Promise<CredentialSchema>;

/** Reads only a schema's type. A schema that an earlier version stored can be shown so, even if it is refused today. */
export type SchemaTypeLoader = (url: string, type: string) => Promise<SchemaType>;

const FIELD = "credentialSchema";
const MAX_FETCHES = 8;

const described = z.looseObject({
  $schema: z.string().optional(),
  $metadata: z.looseObject({ uris: z.looseObject({ jsonLdContext: documentUrl }) }),
});

export function createSchemaLoader(documents: DocumentStore, fetcher: Fetcher): SchemaLoader {
  return createLoader(documents, fetcher, describeSchema);
}

export function createSchemaTypeLoader(documents: DocumentStore, fetcher: Fetcher): SchemaTypeLoader {
  return createLoader(documents, fetcher, describeType);
}

function createLoader<Description>(
  documents: DocumentStore,
  fetcher: Fetcher,
  describe: (contexts: ContextStore, url: string, type: string) => Promise<Description>,
): (url: string, type: string) => Promise<Description> {
  const known = new QuickLRU<string, Promise<Description>>({ maxSize: 128 });

  async function build(url: string, type: string): Promise<Description> {
    // The documents are stored only after every check has passed, so that a faulty one can still be mended at its URL.
    const fetched = new Map<string, object>();
    async function load(wanted: string): Promise<object> {
      const document = fetched.get(wanted) ?? (await documents.find(wanted));
      if (document) return structuredClone(document);
      if (fetched.size >= MAX_FETCHES)
        throw invalidSchema(`needs over ${MAX_FETCHES} documents to be fetched`);
      const parsed = parseObject(await fetcher.fetch(wanted, FIELD));
      if (!parsed) throw invalidSchema(`needs ${wanted}, which is not a JSON object`);
      fetched.set(wanted, parsed);
      return structuredClone(parsed);
    }
    const schema = await describe({ load, find: documents.find, urls: () => [] }, url, type);
    return (await documents.keep(fetched)) ? schema : build(url, type);
  }

  return (url, type) => {
    const key = `${url} ${type}`;
    const schema = known.get(key) ?? build(url, type);
    known.set(key, schema);
    schema.catch(() => known.delete(key));
    return schema;
  };
}

async function describeSchema(contexts: ContextStore, url: string, type: string): Promise<CredentialSchema> {
  const json = await loadJsonSchema(contexts, url);
  const compiled = compileJsonSchema(json);
  const schemaType = await describeType(contexts, url, type);
  // In the claims tree, such a credential would give its subject's key the power to sign for the issuer.
  if (schemaType.hash.bigInt() === SchemaHash.authSchemaHash.bigInt())
    throw invalidSchema("is that of a key, which only create-auth-credential adds");
  await requireIssuable(contexts, schemaType, compiled);
  const birthdays = findBirthdays(schemaType, json);
  return {
    ...schemaType,
    title: line().safeParse(json.title).data,
    forms: findFieldForms(schemaType.datatypes, birthdays, json),
    isRefreshable: isRefreshable(schemaType, compiled),
    impliedFormats: findImpliedFormats(schemaType),
    birthdays,
    validate: compiled.validate,
    explainFaults: (document) => compiled.listFaults(document).map(explain),
  };
}

async function describeType(contexts: ContextStore, url: string, type: string): Promise<SchemaType> {
  const context = (await loadJsonSchema(contexts, url)).$metadata.uris.jsonLdContext;
  const { schema, merklized, fields } = await describeCredentialType(contexts, context, type).catch(
    explainJsonLd("SCHEMA_INVALID"),
  );
  const datatypes = new Map(fields.map(({ name, datatype }) => [name, datatype]));
  return { url, context, type, hash: SchemaHash.newSchemaHashFromInt(schema), merklized, datatypes };
}

async function loadJsonSchema(contexts: ContextStore, url: string): Promise<z.output<typeof described>> {
  const { data } = described.safeParse(await contexts.load(url));
  if (!data)
    throw invalidSchema("must be a JSON Schema that names its context in $metadata.uris.jsonLdContext");
  return data;
}
