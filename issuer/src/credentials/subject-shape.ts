import { invalidField } from "./invalid-field.js";

const MAX_DEPTH = 8;
/** iden3's library takes time that is quadratic in the values to merklize them, here and in each wallet. */
const MAX_VALUES = 500;
/** JSON-LD copies the whole context for each object. */
const MAX_OBJECTS = 100;

/** A nested object of a subject. */
interface Nested {
  field: string;
  /** What JSON-LD's canonical order first tells objects apart by: their names and their own values. */
  look: string;
  children: Nested[];
}

/**
 * Refuses a subject that can't be merklized, or not in bounded time, and gives each value to `checkValue`.
 * `credentialId` is the credential's own URN.
 */
export function walkSubject(
  subject: Record<string, unknown>,
  credentialId: string | undefined,
  checkValue: (path: string[], value: unknown) => void,
): void {
  const objects: Nested[] = [];
  const ids = new Set<unknown>([subject.id]);
  let count = 0;

  /** Gives the values and objects under one name. JSON-LD flattens a list of lists. */
  function visit(value: unknown, path: string[], depth: number): (string | Nested)[] {
    const field = ["credentialSubject", ...path].join(".");
    if (depth > MAX_DEPTH) throw invalidField(field, "is nested too deeply");
    if (/^@|^__proto__$/.test(path.at(-1) ?? "")) throw invalidField(field, "can't be the name of a field");
    if (Array.isArray(value)) return value.flatMap((item) => visit(item, path, depth + 1));
    if (depth > 0 && ++count > MAX_VALUES)
      throw invalidField(field, `takes the subject past its limit of ${MAX_VALUES} values`);
    // iden3's library would follow such a link round and round.
    if (value === credentialId && value !== undefined)
      throw invalidField(field, "can't be the credential's own id");
    if (!(value instanceof Object)) {
      checkValue(path, value);
      return [String(value)];
    }
    const members = Object.entries(value).flatMap(([name, item]) =>
      visit(item, [...path, name], depth + 1).map((member) => ({ name, member })),
    );
    if (depth === 0) return [];
    if (members.length === 0) throw invalidField(field, "is empty", "Leave the field out.");
    if ("id" in value) checkId(`${field}.id`, value.id, members.length > 1);
    const children = members.flatMap(({ member }) => (typeof member === "string" ? [] : member));
    const own = members.map(({ name, member }) =>
      JSON.stringify([name, typeof member === "string" && member]),
    );
    const nested = { field, children, look: [path.at(-1), ...new Set(own.sort())].join() };
    if (objects.push(nested) > MAX_OBJECTS)
      throw invalidField(field, `takes the subject past its limit of ${MAX_OBJECTS} objects`);
    return [nested];
  }

  function checkId(field: string, id: unknown, hasFields: boolean): void {
    if (typeof id !== "string" || !URL.canParse(id))
      throw invalidField(field, "must be a URL, a URN or a DID");
    if (id === subject.id || (hasFields && ids.has(id)))
      throw invalidField(field, "is the id of another object too");
    ids.add(id);
  }

  visit(subject, [], 0);
  checkLookalikes(objects);
}

/** To order lookalikes within lookalikes, JSON-LD tries every permutation of them. */
function checkLookalikes(objects: Nested[]): void {
  const isRepeatedIn = (all: Nested[], one: Nested): boolean =>
    all.some((other) => other !== one && other.look === one.look);
  for (const parent of objects) {
    const repeated = parent.children.find((child) => isRepeatedIn(parent.children, child));
    if (repeated && isRepeatedIn(objects, parent)) {
      throw invalidField(
        repeated.field,
        "has objects with the same values, within objects with the same values",
        `Give each ${parent.field} a field that tells it apart.`,
      );
    }
  }
}
