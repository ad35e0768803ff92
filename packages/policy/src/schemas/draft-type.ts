import { VeilgateError } from "@veilgate/protocol";
import { XSD } from "@veilgate/protocol/internal/iden3";
import { limits } from "../limits.js";
import { readName, showValue } from "../read/scalars.js";
import { didYouMean } from "../read/suggest.js";

/** The datatypes that wallets can compare: what the context says of each, and what the JSON Schema does. */
const datatypes = {
  string: { xsd: "string", schema: { type: "string", minLength: 1 } },
  integer: { xsd: "integer", schema: { type: "integer" } },
  nonNegativeInteger: { xsd: "nonNegativeInteger", schema: { type: "integer", minimum: 0 } },
  positiveInteger: { xsd: "positiveInteger", schema: { type: "integer", minimum: 1 } },
  yyyymmdd: { xsd: "integer", schema: { type: "integer", format: "yyyymmdd" } },
  dateTime: { xsd: "dateTime", schema: { type: "string", format: "date-time" } },
  boolean: { xsd: "boolean", schema: { type: "boolean" } },
  double: { xsd: "double", schema: { type: "number" } },
} as const;
type Datatype = keyof typeof datatypes;
const datatypeNames = Object.keys(datatypes) as Datatype[];

/** The contexts that every credential has protect these terms, so a credential that redefines one can't be hashed. */
export const RESERVED_NAMES = [
  ...["id", "type", "cred", "sec", "xsd", "proof", "evidence", "holder", "issued", "issuer", "termsOfUse"],
  ...["credentialSchema", "credentialStatus", "credentialSubject", "refreshService", "displayMethod"],
  ...["issuanceDate", "expirationDate", "validFrom", "validUntil", "iden3_serialization"],
  ...["VerifiableCredential", "VerifiablePresentation", "JsonSchema2023", "SparseMerkleTreeProof"],
  ...["BJJSignature2021", "Ed25519Signature2018", "RsaSignature2018"],
  ...["EcdsaSecp256k1Signature2019", "EcdsaSecp256r1Signature2019"],
  ...["Iden3SparseMerkleTreeProof", "Iden3ReverseSparseMerkleTreeProof", "Iden3RefreshService2023"],
  ...["Iden3OnchainSparseMerkleTreeProof2023", "Iden3BasicDisplayMethodV1"],
];

const NAME = /^[A-Za-z]\w{0,63}$/;

type Fields = Map<string, Datatype | Fields>;

export interface DraftDocument {
  /** Its name in `contexts/`, with which its URL ends too. */
  file: string;
  url: string;
  document: object;
}

/** The context and the JSON Schema of a new type of credential. `fields` are written `FIELD:DATATYPE`. */
export function draftType(
  type: string,
  fields: string[],
  baseUrl: string,
): Record<"context" | "schema", DraftDocument> {
  checkName(type, "type");
  const tree = readFields(type, fields);
  const stem = type.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|_+/g, "-").toLowerCase();
  const base = readBaseUrl(baseUrl);
  const place = (file: string): Omit<DraftDocument, "document"> => ({ file, url: `${base}/${file}` });
  const [context, schema] = [place(`${stem}.jsonld`), place(`${stem}.schema.json`)];
  const definition = { "@id": `${context.url}#${type}`, "@context": termsOf(tree, `${context.url}#`) };
  const subject = schemaOf(tree);
  const id = { description: "The holder's DID.", type: "string", format: "uri" };
  return {
    context: {
      ...context,
      // A phone wallet looks for the type in the first member of a list.
      document: {
        "@context": [{ "@version": 1.1, "@protected": true, id: "@id", type: "@type", [type]: definition }],
      },
    },
    schema: {
      ...schema,
      document: {
        $schema: "https://json-schema.org/draft/2020-12/schema",
        $metadata: { type, version: "1", uris: { jsonLdContext: context.url, jsonSchema: schema.url } },
        title: type,
        type: "object",
        required: ["credentialSubject"],
        properties: {
          credentialSubject: {
            type: "object",
            required: ["id", ...subject.required],
            properties: { id, ...subject.properties },
          },
        },
      },
    },
  };
}

function readFields(type: string, written: string[]): Fields {
  const tree: Fields = new Map();
  for (const text of written) {
    const [, name = text, typed] = /^([^:]*):(?:xsd:)?(.*)$/is.exec(text) ?? [];
    const keys = name.split(".");
    for (const key of keys) checkName(key, "field");
    if (keys.includes(type)) throw invalid(`A field can't have the type's own name, ${type}.`, "Rename one.");
    if (keys.length > limits.fieldDepth)
      throw invalid(`${name} has over ${limits.fieldDepth} steps.`, "Nest it less deeply.");
    const datatype = readDatatype(name, typed);
    let parent = tree;
    for (const [index, key] of keys.entries()) {
      const isLast = index === keys.length - 1;
      const earlier = parent.get(key);
      if (earlier !== undefined && (isLast || typeof earlier === "string"))
        throw invalid(
          `${keys.slice(0, index + 1).join(".")} is given twice.`,
          "Give each field one datatype.",
        );
      const child: Fields = earlier instanceof Map ? earlier : new Map();
      parent.set(key, isLast ? datatype : child);
      parent = child;
    }
  }
  return tree;
}

function readDatatype(field: string, typed: string | undefined): Datatype {
  const datatype = readName(typed, datatypeNames);
  if (datatype) return datatype;
  const fault = typed
    ? `${showValue(typed)} is not a datatype that wallets can compare.${didYouMean(typed, datatypeNames)}`
    : `${field} has no datatype.`;
  throw invalid(
    fault,
    `Write ${field}:DATATYPE, with one of ${datatypeNames.join(", ")}. For a birthday, use yyyymmdd.`,
  );
}

function checkName(name: string, what: "type" | "field"): void {
  if (!NAME.test(name)) {
    throw invalid(
      `${showValue(name)} can't be the name of a ${what}.`,
      `A name is an ASCII letter, and then up to 63 letters, digits and underscores. Write: veilgate schema new TYPE FIELD:DATATYPE`,
    );
  }
  if (RESERVED_NAMES.includes(name) || name in Object.prototype)
    throw invalid(`${name} can't be the name of a ${what}, since it is reserved.`, "Choose another name.");
}

function readBaseUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password && !/[?#]/.test(text))
    return url.href.replace(/\/+$/, "");
  throw invalid(
    "The base URL must be an HTTPS or HTTP URL, with no password, query or fragment.",
    "Give the URL of the folder that will serve the two files, such as your issuer's /documents.",
  );
}

/** Every IRI is written in full, because a prefix of the type's context would not reach into a nested object. */
function termsOf(fields: Fields, prefix: string): object {
  return Object.fromEntries(
    [...fields].map(([key, field]) => [
      key,
      typeof field === "string"
        ? { "@id": prefix + key, "@type": XSD + datatypes[field].xsd }
        : { "@id": prefix + key, "@context": termsOf(field, `${prefix}${key}.`) },
    ]),
  );
}

function schemaOf(fields: Fields): { type: "object"; required: string[]; properties: object } {
  const properties = [...fields].map(([key, field]) => [
    key,
    typeof field === "string" ? datatypes[field].schema : schemaOf(field),
  ]);
  return { type: "object", required: [...fields.keys()], properties: Object.fromEntries(properties) };
}

function invalid(message: string, hint: string): VeilgateError {
  return new VeilgateError("SCHEMA_INVALID", message, { hint });
}
