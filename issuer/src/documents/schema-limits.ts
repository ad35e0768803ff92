import { VeilgateError } from "@veilgate/protocol";

const MAX_OBJECTS = 1000;
const MAX_VALUES = 10_000;

/** The keywords whose subschemas judge the same value as their parent does, each as one schema or a list. */
const IN_PLACE = ["allOf", "anyOf", "oneOf", "not", "if", "then", "else"];
/** The keywords that hold data, and no subschema. */
const DATA = ["const", "enum", "default", "examples"];
/** The keywords that hold subschemas by name, so that a key in them is no keyword. */
const BY_NAME = [
  "properties",
  "patternProperties",
  "$defs",
  "definitions",
  "dependentSchemas",
  "dependencies",
];

export type SchemaNode = Record<string, unknown>;

export function invalidSchema(fault: string, hint?: string): VeilgateError {
  return new VeilgateError("SCHEMA_INVALID", `credentialSchema ${fault}.`, {
    field: "credentialSchema",
    hint,
  });
}

/** Refuses a schema that would hold the event loop while it is compiled. */
export function checkSchemaSize(schema: object): void {
  let [objects, values] = [0, 0];
  JSON.stringify(schema, (_key, value) => {
    // `true` is a schema too.
    if (isNode(value) || typeof value === "boolean") objects++;
    values++;
    return value;
  });
  if (objects > MAX_OBJECTS) throw invalidSchema(`has over ${MAX_OBJECTS} properties and other subschemas`);
  if (values > MAX_VALUES) throw invalidSchema(`has over ${MAX_VALUES} JSON values`);
}

export function listSubschemas(value: unknown): SchemaNode[] {
  if (Array.isArray(value)) return value.flatMap(listSubschemas);
  if (!isNode(value)) return [];
  const inner = Object.entries(value)
    .filter(([key]) => !DATA.includes(key))
    .map(([key, child]) => (BY_NAME.includes(key) ? Object.values(Object(child)) : child));
  return [value, ...listSubschemas(inner)];
}

/** Refuses a `$ref` that leads back to itself before any field is entered. It follows only JSON pointers. */
export function checkReferences(schema: SchemaNode): void {
  const [open, done] = [new Set<SchemaNode>(), new Set<SchemaNode>()];
  function visit(node: unknown, lastReference: unknown): void {
    if (!isNode(node) || done.has(node)) return;
    if (open.has(node))
      throw invalidSchema(`refers to itself without end, by the $ref ${JSON.stringify(lastReference)}`);
    open.add(node);
    for (const child of IN_PLACE.flatMap((keyword) => node[keyword])) visit(child, lastReference);
    visit(resolvePointer(schema, node.$ref), node.$ref);
    done.add(node);
  }
  for (const node of listSubschemas(schema)) visit(node, undefined);
}

function resolvePointer(schema: SchemaNode, reference: unknown): unknown {
  if (typeof reference !== "string" || !/^#(?:\/|$)/.test(reference)) return undefined;
  const steps = reference.split("/").slice(1);
  return steps.reduce<unknown>(
    (node, step) => Object(node)[step.replaceAll("~1", "/").replaceAll("~0", "~")],
    schema,
  );
}

function isNode(value: unknown): value is SchemaNode {
  return value instanceof Object && !Array.isArray(value);
}
