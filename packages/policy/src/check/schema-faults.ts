// Where a pinned JSON Schema disagrees with a policy, or with its own context.
import { type QueryScalar, VeilgateError } from "@veilgate/protocol";
import { XSD } from "@veilgate/protocol/internal/iden3";
import { datatypes } from "../compile/datatypes.js";
import type { PlacedQuery } from "../compile/placed-query.js";
import type { ContextStore } from "../contexts/context-store.js";
import { resolveType } from "../contexts/credential-type.js";
import { followField } from "../contexts/field-steps.js";
import { readLdContext } from "../contexts/ld-context.js";
import { findSchemas, listSchemas, type PinnedSchema } from "../contexts/pinned-schemas.js";
import { didYouMean, findNearest, listSome } from "../read/suggest.js";
import type { Warning } from "./warnings.js";

const EQUALITY = ["$eq", "$ne", "$in", "$nin"];
/** The contexts that every credential has define these. */
const CORE_KEYS = ["id", "type", "@id", "@type"];
/** A schema with more faults than this is of another context, and a longer list would say no more. */
const MAX_MISMATCHES = 20;

/** An error for each value that no credential can have. A slip in a `$nin` would let in whom it should keep out. */
export async function findUnlistedValues(
  { query, place }: PlacedQuery,
  contexts: ContextStore,
): Promise<VeilgateError[]> {
  const schemas = await findSchemas(contexts, query);
  return query.conditions.flatMap((condition) => {
    if (condition.operator === "$minAge" || !EQUALITY.includes(condition.operator)) return [];
    const { field, operator, operand } = condition;
    const lists = schemas.map(({ fields }) => fields.get(field.name)?.choices);
    if (lists.length === 0 || lists.includes(undefined)) return [];
    const choices = [...new Set(lists.flat().map(String))];
    const allowed = new Set(choices.map((choice) => keyOf(field.datatype, choice)));
    const values = [operand ?? []].flat();
    return [...new Set(values)]
      .filter((value) => !allowed.has(keyOf(field.datatype, value)))
      .map((value) =>
        place
          .at("query", "credentialSubject", field.name, operator)
          .at(...(Array.isArray(operand) ? [values.indexOf(value)] : []))
          .error(
            `The schema allows no ${field.name} of ${JSON.stringify(value)}. The nearest value is ${findNearest(String(value), choices) ?? "none"}.`,
            `${schemas[0]?.url} lists ${listSome(choices)}.`,
          ),
      );
  });
}

/** One text for all the spellings of a value. */
function keyOf(datatype: string, value: QueryScalar): string {
  const scalar = datatypes.get(datatype)?.read(String(value)) ?? value;
  return String(datatype === `${XSD}dateTime` ? Date.parse(String(scalar)) : scalar);
}

/** A warning for each field that a pinned schema has and its pinned context lacks, at the first query of its type. */
export async function findSchemaMismatches(
  contexts: ContextStore,
  placed: PlacedQuery[],
): Promise<Warning[]> {
  const places = new Map<PinnedSchema, PlacedQuery>();
  for (const each of placed.toReversed())
    for (const schema of await findSchemas(contexts, each.query)) places.set(schema, each);
  const warnings: Warning[] = [];
  for (const schema of await listSchemas(contexts)) {
    const first = places.get(schema);
    const type = schema.type ?? first?.query.type;
    if (type === undefined || !contexts.urls().includes(schema.context)) continue;
    const place = first?.place.at("query", "type");
    const messages = await compareWithContext(contexts, schema, type).catch((error) => {
      if (!(error instanceof VeilgateError)) throw error;
      return [`The schema ${schema.url} can't be read against its context. ${error.message}`];
    });
    const hint = 'Make the schema and the context agree, and run "veilgate schema pin".';
    for (const message of messages)
      warnings.push({ code: "SCHEMA_MISMATCH", message, hint, field: place?.field, line: place?.line });
  }
  return warnings;
}

async function compareWithContext(
  contexts: ContextStore,
  schema: PinnedSchema,
  typeName: string,
): Promise<string[]> {
  const context = await readLdContext(contexts, schema.context);
  const type = await resolveType(context, typeName);
  const unmatched = type.description.fields
    .map(({ name }) => name)
    .filter((name) => !schema.fields.has(name));
  const messages: string[] = [];
  for (const name of schema.fields.keys()) {
    const keys = name.split(".");
    // An object that names its own type brings that type's terms.
    const isTyped = keys.length > 1 && schema.fields.has([...keys.slice(0, -1), "type"].join("."));
    if (isTyped || CORE_KEYS.includes(keys.at(-1) ?? "") || name.includes(":")) continue;
    const steps = await followField(context, type, name);
    const firstLacking = steps.find(
      ({ issued, scope }) => issued?.["@type"] === "@json" || (!issued && !scope["@vocab"]),
    );
    if (firstLacking?.name !== name || firstLacking.issued) continue;
    messages.push(
      `The schema ${schema.url} has the field ${name}, which its context lacks, so no credential with it can be issued.${didYouMean(name, unmatched)}`,
    );
    if (messages.length === MAX_MISMATCHES) break;
  }
  return messages;
}
