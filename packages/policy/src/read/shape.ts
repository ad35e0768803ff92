import type { VeilgateError } from "@veilgate/protocol";
import { z } from "zod";
import type { Key, Place } from "./place.js";
import { showValue } from "./scalars.js";
import { didYouMean, findMeant } from "./suggest.js";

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

/** An issue of `mapping` carries the keys that are allowed, which zod's own does not. */
type UnknownKeysIssue = z.core.$ZodIssueUnrecognizedKeys & { knownKeys?: string[] };

/** An object whose unknown keys are errors. Their message is the hint. */
export function mapping<Shape extends z.ZodRawShape>(shape: Shape) {
  const knownKeys = Object.keys(shape);
  return z.strictObject(shape, {
    error(issue) {
      if (issue.code !== "unrecognized_keys") return undefined;
      Object.assign(issue, { knownKeys });
      return `The keys here are ${knownKeys.join(", ")}.`;
    },
  });
}

/** Checks a value against its schema, and throws the most telling problem. */
export function checkShape<Shape>(schema: z.ZodType<Shape>, value: unknown, root: Place, form: Form): Shape {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw describeIssues(result.error.issues, value, root, form)[0]?.error ?? result.error;
}

/** One problem for each place at fault, the most telling first. */
export function describeIssues(
  issues: z.core.$ZodIssue[],
  value: unknown,
  root: Place,
  form: Form,
): { path: Key[]; error: VeilgateError }[] {
  // An unknown circuit explains the keys that come with it, and a misspelt key explains a missing one.
  const rank = ({ code, path }: z.core.$ZodIssue): number =>
    code === "invalid_value" && valueAt(value, path) !== undefined ? 0 : code === "unrecognized_keys" ? 1 : 2;
  const explained = new Set<string>();
  return issues
    .toSorted((one, other) => rank(one) - rank(other))
    .flatMap((issue) => {
      const path = issue.path.filter((key) => typeof key !== "symbol");
      if (issue.code !== "unrecognized_keys") {
        const found = valueAt(value, path);
        return found === undefined && explained.has(path.join())
          ? []
          : { path, error: describe(issue, root.at(...path), found, form) };
      }
      const { knownKeys = [] }: UnknownKeysIssue = issue;
      return issue.keys.map((key) => {
        const guess = didYouMean(key, knownKeys);
        const meant = findMeant(key, knownKeys);
        if (meant) explained.add([...path, meant].join());
        return {
          path: [...path, key],
          error: root.at(...path, key).error(`The key ${showValue(key)} is unknown.${guess}`, issue.message),
        };
      });
    });
}

function describe(issue: z.core.$ZodIssue, place: Place, found: unknown, form: Form): VeilgateError {
  if (issue.code === "invalid_key") {
    return place.error(
      `${showValue(place.path.at(-1))} can't be a policy's name.`,
      "A name goes into URLs: use 1 to 64 ASCII letters, digits and - _ . ~, and not digits alone.",
    );
  }
  const [expected, hint] = form.expectations[expectationKey(place.path)] ?? ["something else", issue.message];
  const subject = subjectOf(place.path) ?? form.name;
  if (found === undefined) return place.error(`${subject} is missing.`, hint);
  const isEmpty = found === null || found === "" || (typeof found === "object" && !Object.keys(found).length);
  if (isEmpty) return place.error(`${subject} is empty.`, hint);
  const guess = issue.code === "invalid_value" ? didYouMean(found, issue.values.map(String)) : "";
  return place.error(`${subject} must be ${expected}, not ${showValue(found)}.${guess}`, hint);
}

function expectationKey(path: readonly Key[]): string {
  const [parent, last = ""] = [path.at(-2), path.at(-1)];
  if (last === "name" && typeof parent === "number") return "queries.*.name";
  const isNamedByAuthor =
    (path.length === 2 && parent === "policies") || (path.length > 3 && parent === "credentialSubject");
  return isNamedByAuthor || typeof last === "number" ? `${parent}.*` : last;
}

function subjectOf(path: readonly Key[]): string | undefined {
  const last = path.at(-1);
  return typeof last === "number" ? `Entry ${last + 1} of ${path.at(-2)}` : last;
}

export function valueAt(value: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce<unknown>(
    (parent, key) => (parent instanceof Object ? Reflect.get(parent, key) : undefined),
    value,
  );
}
