// A phone wallet reads a context as plain JSON, and not as JSON-LD. This is the form that it can read, as
// `ProofRequestFiltersMapper` of iden3's polygonid-flutter-sdk has it.

export interface PhoneFault {
  reason: string;
  fix: string;
}

/** Why a phone wallet can't read these fields of a type in a context, if it can't. */
export function whyPhoneCantRead(document: unknown, type: string, fields: string[]): PhoneFault | undefined {
  const members = memberOf(document, "@context");
  if (!Array.isArray(members)) {
    return {
      reason: "its @context is not a list",
      fix: "Put [ ] around the value of @context. That changes no hash, so credentials and deployments are not affected.",
    };
  }
  const definition = memberOf(members[0], type);
  if (definition === undefined)
    return { reason: `${type} is not in the first member of its @context`, fix: `Define ${type} there.` };
  const scoped = memberOf(definition, "@context");
  if (!isObject(scoped)) {
    return {
      reason: `the @context of ${type} is not an object`,
      fix: "Write the type's fields out in one object, with no list or URL.",
    };
  }
  const lost = fields.find((field) => !hasField(scoped, field.split(".")));
  if (lost === undefined) return undefined;
  return {
    reason: `${lost} is not an object with an @type, directly in ${lost.includes(".") ? "its parent's @context" : `the @context of ${type}`}`,
    fix: `Define ${lost} there, with its @id and @type.`,
  };
}

function hasField(scope: unknown, [key = "", ...rest]: string[]): boolean {
  const term = memberOf(scope, key);
  const inner = memberOf(term, "@context");
  if (inner !== undefined) return rest.length > 0 && hasField(inner, rest);
  return typeof memberOf(term, "@type") === "string";
}

function memberOf(parent: unknown, key: string): unknown {
  return isObject(parent) && Object.hasOwn(parent, key) ? Reflect.get(parent, key) : undefined;
}

function isObject(value: unknown): value is object {
  return value instanceof Object && !Array.isArray(value);
}
