import { type CircuitId, circuits, type VeilgateError } from "@veilgate/protocol";
import { z } from "zod";
import type { ParsedYaml } from "./parse-yaml.js";
import type { Key, Place } from "./place.js";
import { readBoolean, readDuration, readInteger, showValue } from "./scalars.js";

const MAX_UINT32 = 2n ** 32n - 1n;
const MAX_UINT64 = 2n ** 64n - 1n;
const V3_CIRCUIT = /^(?:credentialAtomicQueryV3|linkedMultiQuery)/;
const circuitIds = Object.keys(circuits) as [CircuitId, ...CircuitId[]];

/** A value that `read` understands. What it doesn't is passed on, for `schema` to refuse. */
function readAs<Schema extends z.ZodType>(read: (value: unknown) => unknown, schema: Schema) {
  return z.preprocess((value) => read(value) ?? value, schema);
}

/** An object whose unknown keys are errors. Their message is the hint. */
function mapping<Shape extends z.ZodRawShape>(shape: Shape) {
  const hint = `The keys here are ${Object.keys(shape).join(", ")}.`;
  return z.strictObject(shape, { error: ({ code }) => (code === "unrecognized_keys" ? hint : undefined) });
}

const text = z.string().trim().min(1);

const querySchema = mapping({
  allowedIssuers: z.array(text).min(1),
  context: text,
  type: text,
  credentialSubject: z.record(z.string(), z.record(z.string(), z.unknown())).optional(),
  skipClaimRevocationCheck: readAs(readBoolean, z.boolean()).optional(),
  proofType: text.optional(),
});

const entrySchema = mapping({
  id: readAs(readInteger, z.bigint().min(1n).max(MAX_UINT64)).optional(),
  subjectTitle: text.optional(),
  circuitId: z.enum(circuitIds),
  query: querySchema,
});

const policySchema = mapping({
  // Not `readAs`: a bare number is no duration, as its unit would be a guess.
  validFor: z.unknown().transform(readDuration).pipe(z.bigint().min(1n).max(MAX_UINT32)),
  queries: z.array(entrySchema).min(1),
});

const projectSchema = mapping({
  name: text,
  policies: z
    // A name of dots alone would be a step in a URL's path; one of digits would lose its place in an object.
    .record(z.string().regex(/^(?!\.{1,2}$|\d+$)[\w.~-]{1,64}$/), policySchema)
    .refine((policies) => Object.keys(policies).length > 0),
});

export type QueryEntry = z.output<typeof entrySchema>;
export type ProjectShape = z.output<typeof projectSchema>;

/** What belongs at each place, by its last key (`*` for a name or an index): a description and a hint. */
const expectations: Record<string, [expected: string, hint: string]> = {
  "": ["a mapping", "A policy file has a name and policies."],
  name: ["text", "Name the project, in quotes if the name is a number."],
  policies: ["a mapping of names to policies", "Give at least one policy, with validFor and queries."],
  "policies.*": ["a mapping", "A policy has validFor and queries."],
  validFor: [
    `a duration from 1s to ${MAX_UINT32}s`,
    "Write a whole number and a unit: 90d, 12h, 30m or 45s.",
  ],
  queries: ["a list", "List at least one query, each after a dash."],
  "queries.*": ["a mapping", "An entry has a circuitId and a query."],
  id: [`a whole number from 1 to ${MAX_UINT64}`, "An id is optional: you can leave it out."],
  subjectTitle: ["text", "Say in a few words what is proved, or leave subjectTitle out."],
  circuitId: ["a supported circuit", `Use one of ${circuitIds.join(", ")}.`],
  query: ["a mapping", "A query has allowedIssuers, context, type and credentialSubject."],
  allowedIssuers: ["a list", 'List the DIDs that you trust. ["*"] trusts anyone, the holder included.'],
  "allowedIssuers.*": ['a DID or "*"', "One looks like did:iden3:privado:main: and about 42 characters."],
  context: ["a URL", "Give the URL of the credential's JSON-LD context."],
  type: ["text", "Give the credential's type, as its context names it."],
  credentialSubject: ["a mapping", "Write field: { $eq: value }, or leave it out to prove possession only."],
  "credentialSubject.*": ["a mapping", "Write an operator and its value, such as { $eq: 1 }."],
  skipClaimRevocationCheck: ["true or false", "Leave it out, and revoked credentials are refused."],
  proofType: ["text", "The circuit implies it: you can leave it out."],
};

/** Keys that iden3 knows and we don't. Ignoring one would change who gets in. */
const unsupportedKeys = new Map([
  ["optional", "Every query of a policy must be proved. Remove optional, or make this a policy of its own."],
  ["groupId", "Linked queries need a V3 circuit. Remove groupId."],
  ["params", "Nullifiers need a V3 circuit. Remove params."],
  ["nullifierSessionId", "Nullifiers need a V3 circuit. Remove nullifierSessionId."],
  ["nullifierSessionID", "Nullifiers need a V3 circuit. Remove nullifierSessionID."],
]);

/** Checks all that can be checked without a JSON-LD context, and throws the most telling problem. */
export function checkProjectShape({ value, root }: ParsedYaml): ProjectShape {
  const result = projectSchema.safeParse(value);
  if (result.success) return result.data;
  const { issues } = result.error;
  // A V3 circuit explains the keys that come with it, and a misspelt key explains a missing one.
  const issue =
    issues.find(({ code }) => code === "invalid_value") ??
    issues.find(({ code }) => code === "unrecognized_keys") ??
    issues[0];
  if (issue === undefined) throw result.error;
  const path = issue.path.filter((key) => typeof key !== "symbol");
  return refuse(issue, root.at(...path), valueAt(value, path));
}

function refuse(issue: z.core.$ZodIssue, place: Place, found: unknown): never {
  if (issue.code === "unrecognized_keys") throw unknownKey(issue.keys[0] ?? "", issue.message, place);
  if (issue.code === "invalid_key") {
    throw place.error(
      `${showValue(place.path.at(-1))} can't be a policy's name.`,
      "A name goes into URLs: use 1 to 64 ASCII letters, digits and - _ . ~, and not digits alone.",
    );
  }
  const [expected, hint] = expectations[expectationKey(place.path)] ?? ["something else", issue.message];
  const subject = subjectOf(place.path);
  if (found === undefined) throw place.error(`${subject} is missing.`, hint);
  const isEmpty = found === null || found === "" || (typeof found === "object" && !Object.keys(found).length);
  if (isEmpty) throw place.error(`${subject} is empty.`, hint);
  if (issue.code === "invalid_value" && typeof found === "string" && V3_CIRCUIT.test(found)) {
    throw place.error(`The circuit ${found} is not supported.`, hint);
  }
  throw place.error(`${subject} must be ${expected}, not ${showValue(found)}.`, hint);
}

function unknownKey(key: string, knownKeys: string, place: Place): VeilgateError {
  const hint = unsupportedKeys.get(key);
  return hint === undefined
    ? place.at(key).error(`The key ${showValue(key)} is unknown.`, knownKeys)
    : place.at(key).error(`${key} is not supported.`, hint);
}

function expectationKey(path: readonly Key[]): string {
  const [parent, last = ""] = [path.at(-2), path.at(-1)];
  const isNamedByAuthor = path.length === 2 || (path.length > 3 && parent === "credentialSubject");
  return isNamedByAuthor || typeof last === "number" ? `${parent}.*` : last;
}

function subjectOf(path: readonly Key[]): string {
  const last = path.at(-1) ?? "The policy file";
  return typeof last === "number" ? `Entry ${last + 1} of ${path.at(-2)}` : last;
}

function valueAt(value: unknown, path: readonly Key[]): unknown {
  return path.reduce(
    (parent, key) => (parent instanceof Object ? Reflect.get(parent, key) : undefined),
    value,
  );
}
