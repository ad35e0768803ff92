import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { Ajv, type ErrorObject, type KeywordErrorDefinition } from "ajv";
import { Ajv2019 } from "ajv/dist/2019.js";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { invalidField } from "../credentials/invalid-field.js";
import { addedFormats } from "./formats.js";

const standard = addFormats(new Ajv({ strict: false, logger: false }));

const error: KeywordErrorDefinition = {
  message: ({ schema: format }) => addedFormats.get(format)?.rule ?? `must match format "${format}"`,
};

/** A format that nobody defines is only an annotation, as JSON Schema has it. */
function compileFormat(name: string): (value: unknown) => boolean {
  const added = addedFormats.get(name);
  if (added) return (value) => value instanceof Object || added.fits(String(value));
  if (!Object.hasOwn(standard.formats, name)) return () => true;
  if (!standard.getSchema(name)) standard.addSchema({ format: name }, name);
  return (value) => standard.validate(name, value);
}

/** Gives a function that throws for the first field that breaks the schema. A `$ref` to another document is refused. */
export function compileJsonSchema({
  $schema = "",
  ...schema
}: {
  $schema?: string | undefined;
}): (document: object) => void {
  const Draft = $schema.includes("2020-12") ? Ajv2020 : $schema.includes("2019-09") ? Ajv2019 : Ajv;
  // Each schema gets its own Ajv, which would otherwise confuse two schemas with the same $id.
  const ajv = addFormats(new Draft({ strict: false, logger: false }))
    // Ajv tests a format on one JSON type only, so "8400" in quotes would pass for a country's number.
    .removeKeyword("format")
    .addKeyword({ keyword: "format", schemaType: "string", errors: false, compile: compileFormat, error });
  try {
    // An asynchronous validator would return a promise, which is truthy and so would accept everything.
    const validate = ajv.compile({ ...schema, $async: false });
    return (document) => {
      const [fault] = validate(JSON.parse(JSON.stringify(document))) ? [] : (validate.errors ?? []);
      if (fault) throw explain(fault);
    };
  } catch (cause) {
    throw new VeilgateError(
      "SCHEMA_INVALID",
      `credentialSchema is not a valid JSON Schema: ${reasonOf(cause)}.`,
      { field: "credentialSchema" },
    );
  }
}

function explain({ instancePath, params, message = "breaks the schema" }: ErrorObject): VeilgateError {
  const path = instancePath.split("/").slice(1);
  if (params.missingProperty) return invalidField([...path, params.missingProperty].join("."), "is required");
  if (params.additionalProperty)
    return invalidField([...path, params.additionalProperty].join("."), "is not in the schema");
  return invalidField(
    path.join(".") || "The credential",
    message,
    params.allowedValues && `They are ${JSON.stringify(params.allowedValues)}.`,
  );
}
