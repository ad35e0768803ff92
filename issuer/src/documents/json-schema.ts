import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { Ajv, type ErrorObject, type KeywordErrorDefinition, type Options } from "ajv";
import { Ajv2019 } from "ajv/dist/2019.js";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { invalidField } from "../credentials/invalid-field.js";
import { addedFormats } from "./formats.js";
import { isMultipleOf } from "./multiple-of.js";
import { compilePattern, type Pattern } from "./patterns.js";
import {
  checkReferences,
  checkSchemaSize,
  invalidSchema,
  listSubschemas,
  type SchemaNode,
} from "./schema-limits.js";

export interface JsonSchema {
  /** Throws for the first field that breaks the schema. */
  validate(document: object): void;
  listFaults(document: object): ErrorObject[];
}

const LONGEST_PATTERN = 2000;
const MAX_PATTERN_SIZES = 50_000;
/** The standard formats are tested by backtracking, which for some takes time that is quadratic in the text. */
const LONGEST_FORMATTED = 2048;
/** These may be long, as a `data:` URL is, and their tests are linear. */
const UNLIMITED_FORMATS = ["uri", "byte", "binary", "password"];
/** The work that one validation may take. A pattern takes its size for each character. */
const MAX_STEPS = 10_000_000;
const STEPS_OF_A_REFERENCE = 2000;
/** Our own keyword, which is put beside each reference to count how often it is followed. */
const COUNTED = "veilgateReference";

const standard = addFormats(new Ajv({ strict: false, logger: false }));

const formatError: KeywordErrorDefinition = {
  message: ({ schema: format }) => addedFormats.get(format)?.rule ?? `must match format "${format}"`,
};

/** A format that nobody defines is only an annotation, as JSON Schema has it. */
function compileFormat(name: string): (value: unknown) => boolean {
  const added = addedFormats.get(name);
  if (added) return (value) => value instanceof Object || added.fits(String(value));
  if (!Object.hasOwn(standard.formats, name)) return () => true;
  if (!standard.getSchema(name)) standard.addSchema({ format: name }, name);
  const longest = UNLIMITED_FORMATS.includes(name) ? Infinity : LONGEST_FORMATTED;
  return (value) => !(typeof value === "string" && value.length > longest) && standard.validate(name, value);
}

/** Throws `SCHEMA_INVALID` for a schema that is malformed, is past a limit, or has a `$ref` to another document. */
export function compileJsonSchema({ $schema = "", ...rest }: { $schema?: string | undefined }): JsonSchema {
  checkSchemaSize(rest);
  // An asynchronous validator would return a promise, which is truthy and so would accept everything.
  const schema: SchemaNode = { ...structuredClone(rest), $async: false };
  checkReferences(schema);
  for (const node of listSubschemas(schema))
    if (node.$ref ?? node.$dynamicRef ?? node.$recursiveRef) node[COUNTED] = true;

  let steps = 0;
  function spend(more: number): true {
    steps += more;
    if (steps > MAX_STEPS) throw new RangeError("The validation takes too many steps.");
    return true;
  }

  function listFaults(document: object): ErrorObject[] {
    steps = 0;
    try {
      return compiled(JSON.parse(JSON.stringify(document))) ? [] : (compiled.errors ?? []);
    } catch (error) {
      // A loop of references that `checkReferences` can't follow may overflow the stack first.
      if (!(error instanceof RangeError)) throw error;
      throw invalidSchema(
        `takes over ${MAX_STEPS} steps to check a credential`,
        "Look for a $ref that leads back to itself, or for a long text under a large pattern.",
      );
    }
  }

  const compiled = compile(createAjv($schema, spend), schema);
  return {
    listFaults,
    validate(document) {
      const [fault] = listFaults(document);
      if (fault) throw explain(fault);
    },
  };
}

function compile(ajv: Ajv, schema: SchemaNode): ReturnType<Ajv["compile"]> {
  try {
    return ajv.compile(schema);
  } catch (cause) {
    throw cause instanceof VeilgateError
      ? cause
      : invalidSchema(`is not a valid JSON Schema: ${reasonOf(cause)}`);
  }
}

/** Each schema gets its own Ajv, which would otherwise confuse two schemas with the same $id. */
function createAjv($schema: string, spend: (steps: number) => true): Ajv {
  const Draft = $schema.includes("2020-12") ? Ajv2020 : $schema.includes("2019-09") ? Ajv2019 : Ajv;
  const ajv = new Draft({
    strict: false,
    logger: false,
    // With these three options the generated code is flat, and the time to compile it is linear in the schema.
    allErrors: true,
    inlineRefs: false,
    code: { optimize: false, regExp: createPatternEngine(spend) },
  });
  return (
    addFormats(ajv)
      // Ajv tests a format on one JSON type only, so "8400" in quotes would pass for a country's number.
      .removeKeyword("format")
      .addKeyword({
        keyword: "format",
        schemaType: "string",
        errors: false,
        compile: compileFormat,
        error: formatError,
      })
      .removeKeyword("multipleOf")
      .addKeyword({
        keyword: "multipleOf",
        type: "number",
        schemaType: "number",
        errors: false,
        validate: isMultipleOf,
        error: { message: ({ schema }) => `must be a multiple of ${schema}` },
      })
      .addKeyword({
        keyword: COUNTED,
        before: "$ref",
        errors: false,
        validate: () => spend(STEPS_OF_A_REFERENCE),
      })
  );
}

function createPatternEngine(spend: (steps: number) => true): NonNullable<Options["code"]>["regExp"] {
  const known = new Map<string, Pattern>();
  let sizes = 0;
  function engine(source: string): { test(text: string): boolean; toString(): string } {
    const pattern = known.get(source) ?? readPattern(source);
    if (!known.has(source)) sizes += pattern.size;
    if (sizes > MAX_PATTERN_SIZES)
      throw invalidSchema(`has patterns that compile to over ${MAX_PATTERN_SIZES} instructions`);
    known.set(source, pattern);
    // Ajv tells patterns apart by their text.
    return {
      test: (text) => spend(pattern.size * text.length) && pattern.test(text),
      toString: () => source,
    };
  }
  // Ajv reads `code` only when it writes a validator to a file.
  return Object.assign(engine, { code: "" });
}

function readPattern(source: string): Pattern {
  if (source.length > LONGEST_PATTERN)
    throw invalidSchema(`has a pattern of over ${LONGEST_PATTERN} characters`);
  try {
    return compilePattern(source);
  } catch (cause) {
    throw invalidSchema(
      `has the pattern ${JSON.stringify(source)}, which can't be used: ${reasonOf(cause)}`,
      "Patterns are matched in linear time. That rules out a backreference, a count above 1000, and a lookahead beside a lookbehind.",
    );
  }
}

export function explain({ instancePath, params, message = "breaks the schema" }: ErrorObject): VeilgateError {
  const path = instancePath.split("/").slice(1);
  // A request gives this date under another name.
  if (path.length === 0 && params.missingProperty === "expirationDate")
    return invalidField("expiration", "is required, since the schema requires an expirationDate");
  if (params.missingProperty) return invalidField([...path, params.missingProperty].join("."), "is required");
  if (params.additionalProperty)
    return invalidField([...path, params.additionalProperty].join("."), "is not in the schema");
  return invalidField(
    path.join(".") || "The credential",
    message,
    params.allowedValues && `They are ${JSON.stringify(params.allowedValues)}.`,
  );
}
