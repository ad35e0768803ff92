import { VerifiableConstants } from "@0xpolygonid/js-sdk";
import { SchemaHash } from "@iden3/js-iden3-core";
import { Merklizer } from "@iden3/js-jsonld-merklization";
import { type ContextStore, describeCredentialType } from "@veilgate/policy";
import { VeilgateError } from "@veilgate/protocol";
import QuickLRU from "quick-lru";
import { z } from "zod";
import { rememberingHasher } from "../credentials/remembering-hasher.js";
import { documentUrl } from "../credentials/request.js";
import type { BirthdayForm } from "./birthdays.js";
import type { DocumentStore } from "./document-store.js";
import { type Fetcher, parseObject } from "./fetcher.js";
import type { Format } from "./formats.js";
import { findBirthdays, findImpliedFormats } from "./implied-formats.js";
import { explainJsonLd } from "./json-ld-faults.js";
import { compileJsonSchema } from "./json-schema.js";
import type { SchemaName } from "./schema-name.js";

export interface CredentialSchema extends SchemaName {
  hash: SchemaHash;
  merklized: boolean;
  /** Each field's XSD type, by its dotted name. */
  datatypes: Map<string, string>;
  /** The formats that `validate` doesn't know of, by dotted name. */
  impliedFormats: Map<string, Format>;
  birthdays: Map<string, BirthdayForm>;
  validate(document: object): void;
}

/** A JSON Schema and a type in its context, checked. What it fetched for them is stored, and never fetched again. */
export type SchemaLoader = (url: string, type: string) => Promise<CredentialSchema>;

const FIELD = "credentialSchema";
const MAX_FETCHES = 8;

const described = z.looseObject({
  $schema: z.string().optional(),
  $metadata: z.looseObject({ uris: z.looseObject({ jsonLdContext: documentUrl }) }),
});

export function createSchemaLoader(documents: DocumentStore, fetcher: Fetcher): SchemaLoader {
  const known = new QuickLRU<string, Promise<CredentialSchema>>({ maxSize: 128 });

  async function build(url: string, type: string): Promise<CredentialSchema> {
    // The documents are stored only after every check has passed, so that a faulty one can still be mended at its URL.
    const fetched = new Map<string, object>();
    async function load(wanted: string): Promise<object> {
      const document = fetched.get(wanted) ?? (await documents.find(wanted));
      if (document) return structuredClone(document);
      if (fetched.size >= MAX_FETCHES) throw invalid(`needs over ${MAX_FETCHES} documents to be fetched`);
      const parsed = parseObject(await fetcher.fetch(wanted, FIELD));
      if (!parsed) throw invalid(`needs ${wanted}, which is not a JSON object`);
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

async function describe(contexts: ContextStore, url: string, type: string): Promise<CredentialSchema> {
  const { data } = described.safeParse(await contexts.load(url));
  if (!data) throw invalid("must be a JSON Schema that names its context in $metadata.uris.jsonLdContext");
  const context = data.$metadata.uris.jsonLdContext;
  const validate = compileJsonSchema(data);
  const explain = explainJsonLd("SCHEMA_INVALID");
  const { schema, merklized, fields } = await describeCredentialType(contexts, context, type).catch(explain);
  const hash = SchemaHash.newSchemaHashFromInt(schema);
  // In the claims tree, such a credential would give its subject's key the power to sign for the issuer.
  if (schema === SchemaHash.authSchemaHash.bigInt())
    throw invalid("is that of a key, which only create-auth-credential adds");
  await tryBesideCoreContexts(contexts, context, type).catch(explain);
  const datatypes = new Map(fields.map(({ name, datatype }) => [name, datatype]));
  const impliedFormats = findImpliedFormats({ type, context, datatypes });
  const birthdays = findBirthdays({ type, context, datatypes }, data);
  return { url, context, type, hash, merklized, datatypes, impliedFormats, birthdays, validate };
}

/** A context that is sound alone may clash with those that every credential has before it. */
async function tryBesideCoreContexts(contexts: ContextStore, context: string, type: string): Promise<void> {
  const { W3C_CREDENTIAL_2018, IDEN3_CREDENTIAL } = VerifiableConstants.JSONLD_SCHEMA;
  const skeleton = {
    "@context": [W3C_CREDENTIAL_2018, IDEN3_CREDENTIAL, context],
    id: "urn:veilgate:trial",
    type: ["VerifiableCredential", type],
    credentialSubject: { id: "urn:veilgate:holder", type },
  };
  await Merklizer.merklizeJSONLD(JSON.stringify(skeleton), {
    hasher: rememberingHasher,
    documentLoader: async (url: string) => ({ documentUrl: url, document: await contexts.load(url) }),
  });
}

function invalid(fault: string): VeilgateError {
  return new VeilgateError("SCHEMA_INVALID", `${FIELD} ${fault}.`, { field: FIELD });
}
