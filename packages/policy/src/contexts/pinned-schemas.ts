// A context says what a field means. Only the credential's JSON Schema says how issuers write it.
import { limits } from "../limits.js";
import { valueAt } from "../read/shape.js";
import type { ContextStore } from "./context-store.js";

/** References can make a small schema stand for any number of fields. Those past this many are not read. */
const MAX_NODES = 20_000;

/** What a JSON Schema says of one field of the subject. */
export interface SchemaField {
  /** The JSON types that it may have. It is empty if the schema names none. */
  types: string[];
  /** The only values that it may have, if the schema lists them. */
  choices?: unknown[];
  isList: boolean;
}

export interface PinnedSchema {
  url: string;
  /** Its context's URL. */
  context: string;
  /** Older schemas don't name their type. */
  type: string | undefined;
  title: unknown;
  /** By dotted name. An object is listed too, before its own fields. */
  fields: Map<string, SchemaField>;
}

const listed = new WeakMap<ContextStore, { count: number; schemas: PinnedSchema[] }>();

/** The pinned documents that are JSON Schemas of credentials. Nothing is fetched. */
export async function listSchemas(contexts: ContextStore): Promise<PinnedSchema[]> {
  const urls = contexts.urls();
  const earlier = listed.get(contexts);
  if (earlier?.count === urls.length) return earlier.schemas;
  const schemas: PinnedSchema[] = [];
  for (const url of urls) {
    const document = await contexts.find(url);
    const context = valueAt(document, ["$metadata", "uris", "jsonLdContext"]);
    if (typeof context !== "string") continue;
    const [type, title] = [valueAt(document, ["$metadata", "type"]), valueAt(document, ["title"])];
    schemas.push({
      url,
      context,
      type: typeof type === "string" ? type : undefined,
      title,
      fields: readFields(document),
    });
  }
  listed.set(contexts, { count: urls.length, schemas });
  return schemas;
}

/** A type has several schemas if several versions are pinned. */
export async function findSchemas(
  contexts: ContextStore,
  { context, type }: { context: string; type: string },
): Promise<PinnedSchema[]> {
  return (await listSchemas(contexts)).filter(
    (schema) =>
      schema.context === context &&
      (schema.type === undefined ? schema.title === type || schema.url.includes(type) : schema.type === type),
  );
}

export function readFields(document: unknown): Map<string, SchemaField> {
  const fields = new Map<string, SchemaField>();
  let budget = MAX_NODES;

  /** The subschemas that all apply where `nodes` do. The set grows as it is walked. */
  function applying(nodes: unknown[]): Record<string, unknown>[] {
    const all = new Set(nodes);
    for (const node of all) {
      budget -= 1;
      if (budget < 0) return [];
      const { $ref, allOf } = Object(node);
      if (typeof $ref === "string" && $ref.startsWith("#")) all.add(valueAt(document, pointerOf($ref)));
      if (Array.isArray(allOf)) for (const each of allOf) all.add(each);
    }
    return [...all].map(Object);
  }

  function propertiesOf(parts: Record<string, unknown>[]): Map<string, unknown[]> {
    const properties = new Map<string, unknown[]>();
    for (const [name, node] of parts.flatMap((part) => Object.entries(Object(part.properties))))
      properties.set(name, [...(properties.get(name) ?? []), node]);
    return properties;
  }

  function visit(parts: Record<string, unknown>[], parents: string[]): void {
    if (parents.length >= limits.fieldDepth) return;
    for (const [name, nodes] of propertiesOf(parts)) {
      if (budget < 0) return;
      const own = applying(nodes);
      const items = own.flatMap((part) => part.items ?? []);
      const isList = items.length > 0 || typesOf(own).includes("array");
      const members = isList ? applying(items) : own;
      const choices = members.map(choicesOf).find(Boolean);
      const path = [...parents, name];
      fields.set(path.join("."), { types: typesOf(members), isList, ...(choices && { choices }) });
      visit(members, path);
    }
  }

  visit(applying(propertiesOf(applying([document])).get("credentialSubject") ?? []), []);
  return fields;
}

function pointerOf(reference: string): string[] {
  const steps = reference.split("/").slice(1);
  return steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

function typesOf(parts: Record<string, unknown>[]): string[] {
  const named = parts.flatMap((part) => part.type ?? []).map(String);
  const choices = named.length > 0 ? [] : (parts.map(choicesOf).find(Boolean) ?? []);
  return [...new Set([...named, ...choices.map((choice) => typeof choice)])].filter(
    (type) => type !== "null",
  );
}

/** A list of `const`s is how a schema gives each choice a title. */
function choicesOf(part: Record<string, unknown>): unknown[] | undefined {
  if (Array.isArray(part.enum)) return part.enum.filter((choice) => choice !== null);
  if ("const" in part) return [part.const];
  const branches = part.oneOf ?? part.anyOf;
  if (!Array.isArray(branches) || !branches.every((each) => "const" in Object(each))) return undefined;
  return branches.map((each) => each.const);
}
