import { type ContextStore, type CredentialField, describeCredentialType } from "@veilgate/policy";
import { findSchemas } from "@veilgate/policy/internal/schemas";
import { type CompiledProject, VeilgateError } from "@veilgate/protocol";
import { XSD } from "@veilgate/protocol/internal/iden3";
import { followedTypes } from "@veilgate/protocol/internal/policy";
import { z } from "zod";

export type FieldValue = string | number | boolean;

/** A type of credential that the development issuer can issue. */
export interface IssuableType {
  type: string;
  context: string;
  fields: (CredentialField & { required: boolean; isText?: true })[];
  schemaUrl: string;
  schema: object;
  /** By default the issuer's own. A policy that follows the credential needs `SparseMerkleTreeProof`. */
  statusType?: "SparseMerkleTreeProof" | "Iden3commRevocationStatusV1.0" | undefined;
  /** Set if a policy follows the credential's expiry, so that it must have one. */
  needsExpiry?: boolean | undefined;
}

const STAND_INS = "https://veilgate.example/development/schemas/";

const jsonSchema = z.looseObject({
  $metadata: z.looseObject({
    uris: z.looseObject({ jsonLdContext: z.string() }),
    type: z.string().optional(),
  }),
  properties: z
    .looseObject({
      credentialSubject: z.looseObject({ required: z.array(z.string()).optional() }).optional(),
    })
    .optional(),
});
type JsonSchema = z.infer<typeof jsonSchema>;

/** Every type that a policy asks for. */
export async function findIssuableTypes(
  project: CompiledProject,
  contexts: ContextStore,
): Promise<IssuableType[]> {
  const types: IssuableType[] = [];
  const followed = followedTypes(project);
  for (const { context, type } of project.policies.flatMap((policy) => policy.queries)) {
    if (types.some((known) => known.type === type && known.context === context)) continue;
    const following = followed.find((each) => each.type === type && each.context === context);
    types.push({
      ...(await describeIssuable(contexts, context, type)),
      ...(following && { statusType: "SparseMerkleTreeProof", needsExpiry: following.expiry }),
    });
  }
  return types;
}

/** Every type that has a pinned JSON Schema and a pinned context. */
export async function findSchemaTypes(contexts: ContextStore): Promise<IssuableType[]> {
  const types: IssuableType[] = [];
  for (const url of contexts.urls()) {
    const { type, uris } = jsonSchema.safeParse(await contexts.find(url)).data?.$metadata ?? {};
    if (type && uris) types.push(...(await findPinnedTypes(contexts, type, [uris.jsonLdContext])));
  }
  return types;
}

/** The types of that name in the store's pinned contexts, whether or not a policy asks for them. */
async function findPinnedTypes(
  contexts: ContextStore,
  type: string,
  urls = contexts.urls(),
): Promise<IssuableType[]> {
  const pinnedOnly: ContextStore = {
    ...contexts,
    async load(url: string): Promise<object> {
      const document = await contexts.find(url);
      if (!document) throw new VeilgateError("CONTEXT_INVALID", `${url} is not pinned.`);
      return document;
    },
  };
  const types: IssuableType[] = [];
  for (const url of urls) {
    try {
      types.push(await describeIssuable(pinnedOnly, url, type));
    } catch (error) {
      // The store also holds JSON Schemas, and contexts of other types.
      if (!(error instanceof VeilgateError && error.code === "CONTEXT_INVALID")) throw error;
    }
  }
  return types;
}

async function describeIssuable(
  contexts: ContextStore,
  context: string,
  type: string,
): Promise<IssuableType> {
  const { fields, merklized, schema: hash } = await describeCredentialType(contexts, context, type);
  const [schemaUrl, schema] = (await findSchema(contexts, context, type)) ?? [
    `${STAND_INS}${hash}.json`,
    anySubject(context, type),
  ];
  const required = schema.properties?.credentialSubject?.required ?? [];
  const described = (await findSchemas(contexts, { context, type })).find(({ url }) => url === schemaUrl);
  const marked = fields.map((field) => ({
    ...field,
    required: !merklized || required.includes(field.name),
    // A schema may keep a number or a boolean as text.
    ...(String(described?.fields.get(field.name)?.types) === "string" &&
      !/#(?:string|dateTime)$/.test(field.datatype) && { isText: true as const }),
  }));
  return { type, context, fields: marked, schemaUrl, schema };
}

async function findSchema(
  contexts: ContextStore,
  context: string,
  type: string,
): Promise<[url: string, schema: JsonSchema] | undefined> {
  for (const url of contexts.urls()) {
    const { data } = jsonSchema.safeParse(await contexts.find(url));
    if (data?.$metadata.uris.jsonLdContext === context && data.$metadata.type === type) return [url, data];
  }
  return undefined;
}

/** Stands in where no JSON Schema is pinned for a type. */
function anySubject(context: string, type: string): JsonSchema {
  const $metadata = { uris: { jsonLdContext: context }, type };
  return { $schema: "https://json-schema.org/draft/2020-12/schema", $metadata, type: "object" };
}

export function isStandIn({ schemaUrl }: IssuableType): boolean {
  return schemaUrl.startsWith(STAND_INS);
}

/** A type that a policy asks for comes before one that is only pinned. */
export async function chooseType(
  { types, contexts }: { types: IssuableType[]; contexts: ContextStore },
  type: string,
  context?: string,
): Promise<IssuableType> {
  const fits = (known: IssuableType): boolean =>
    known.type === type && known.context === (context ?? known.context);
  const [match, ...others] = (types.some(fits) ? types : await findPinnedTypes(contexts, type)).filter(fits);
  if (!match) {
    throw invalid(
      `No policy asks for a credential of type ${JSON.stringify(type)}${context ? " in that context" : ""}, and no pinned context defines one.`,
      {
        hint: `The development issuer offers ${[...new Set(types.map((known) => known.type))].join(", ")}.`,
      },
    );
  }
  if (others.length > 0) {
    const hint = `Name its context: ${[match, ...others].map((known) => known.context).join(" or ")}.`;
    throw invalid(`${type} is a type in more than one context.`, { hint });
  }
  return match;
}

/** Reads each field's text by its datatype, and nests the fields that have dotted names. */
export function toSubject(issuable: IssuableType, texts: Record<string, string>): Record<string, unknown> {
  const subject: Record<string, unknown> = {};
  for (const [name, text] of Object.entries(texts)) {
    const field = issuable.fields.find((known) => known.name === name);
    if (!field) {
      const hint = `Its fields are ${issuable.fields.map((known) => known.name).join(", ")}.`;
      throw invalid(`${issuable.type} has no field ${JSON.stringify(name)}.`, { field: name, hint });
    }
    let parent = subject;
    const steps = name.split(".");
    for (const step of steps.slice(0, -1)) {
      if (!Object.hasOwn(parent, step)) parent[step] = {};
      parent = parent[step] as Record<string, unknown>;
    }
    const value = readValue(field, text);
    parent[steps.at(-1) ?? name] = field.isText ? String(value) : value;
  }
  const missing = issuable.fields.find((field) => field.required && !Object.hasOwn(texts, field.name));
  if (missing) throw invalid(`${issuable.type} needs the field ${missing.name}.`, { field: missing.name });
  return subject;
}

function readValue({ name, datatype }: CredentialField, text: string): FieldValue {
  const expected = (what: string): VeilgateError => invalid(`${name} must be ${what}.`, { field: name });
  if (/[iI]nteger$/.test(datatype)) {
    if (!/^-?\d+$/.test(text)) throw expected("a whole number (a date is written YYYYMMDD, as in 19960424)");
    return Number.isSafeInteger(Number(text)) ? Number(text) : text;
  }
  if (datatype === `${XSD}boolean`) {
    if (text !== "true" && text !== "false") throw expected("true or false");
    return text === "true";
  }
  if (datatype === `${XSD}double`) {
    if (text.trim() === "" || !Number.isFinite(Number(text))) throw expected("a number");
    return Number(text);
  }
  if (datatype === `${XSD}dateTime` && Number.isNaN(Date.parse(text)))
    throw expected("a date, as in 1996-04-24");
  return text;
}

function invalid(message: string, details: { field?: string; hint?: string }): VeilgateError {
  return new VeilgateError("CREDENTIAL_INVALID", message, details);
}
