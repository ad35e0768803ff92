import { z } from "zod";
import type { Key, Place } from "./place.js";
import { showValue } from "./scalars.js";

/** What belongs at each place, by its last key (`*` for a name or an index): a description and a hint. */
export type Expectations = Record<string, [expected: string, hint: string]>;

/** How errors speak of a document. */
export interface Form {
  name: string;
  expectations: Expectations;
}

export const text = z.string().trim().min(1);

/** A value that `read` understands. What it doesn't is passed on, for `schema` to refuse. */
export function readAs<Schema extends z.ZodType>(read: (value: unknown) => unknown, schema: Schema) {
  return z.preprocess((value) => read(value) ?? value, schema);
}

/** An object whose unknown keys are errors. Their message is the hint. */
export function mapping<Shape extends z.ZodRawShape>(shape: Shape) {
  const hint = `The keys here are ${Object.keys(shape).join(", ")}.`;
  return z.strictObject(shape, { error: ({ code }) => (code === "unrecognized_keys" ? hint : undefined) });
}

/** Checks a value against its schema, and throws the most telling problem. */
export function checkShape<Shape>(schema: z.ZodType<Shape>, value: unknown, root: Place, form: Form): Shape {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { issues } = result.error;
  // An unknown circuit explains the keys that come with it, and a misspelt key explains a missing one.
  const issue =
    issues.find(({ code, path }) => code === "invalid_value" && valueAt(value, path) !== undefined) ??
    issues.find(({ code }) => code === "unrecognized_keys") ??
    issues[0];
  if (issue === undefined) throw result.error;
  const path = issue.path.filter((key) => typeof key !== "symbol");
  return refuse(issue, root.at(...path), valueAt(value, path), form);
}

function refuse(issue: z.core.$ZodIssue, place: Place, found: unknown, form: Form): never {
  if (issue.code === "unrecognized_keys") {
    const [key = ""] = issue.keys;
    throw place.at(key).error(`The key ${showValue(key)} is unknown.`, issue.message);
  }
  if (issue.code === "invalid_key") {
    throw place.error(
      `${showValue(place.path.at(-1))} can't be a policy's name.`,
      "A name goes into URLs: use 1 to 64 ASCII letters, digits and - _ . ~, and not digits alone.",
    );
  }
  const [expected, hint] = form.expectations[expectationKey(place.path)] ?? ["something else", issue.message];
  const subject = subjectOf(place.path) ?? form.name;
  if (found === undefined) throw place.error(`${subject} is missing.`, hint);
  const isEmpty = found === null || found === "" || (typeof found === "object" && !Object.keys(found).length);
  if (isEmpty) throw place.error(`${subject} is empty.`, hint);
  throw place.error(`${subject} must be ${expected}, not ${showValue(found)}.`, hint);
}

function expectationKey(path: readonly Key[]): string {
  const [parent, last = ""] = [path.at(-2), path.at(-1)];
  const isNamedByAuthor =
    (path.length === 2 && parent === "policies") || (path.length > 3 && parent === "credentialSubject");
  return isNamedByAuthor || typeof last === "number" ? `${parent}.*` : last;
}

function subjectOf(path: readonly Key[]): string | undefined {
  const last = path.at(-1);
  return typeof last === "number" ? `Entry ${last + 1} of ${path.at(-2)}` : last;
}

function valueAt(value: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce<unknown>(
    (parent, key) => (parent instanceof Object ? Reflect.get(parent, key) : undefined),
    value,
  );
}
