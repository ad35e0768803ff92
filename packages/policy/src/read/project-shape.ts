import { z } from "zod";
import { limits } from "../limits.js";
import { entryExpectations, flag, itemSchema, routeSchema } from "./entry-shape.js";
import type { ParsedYaml } from "./parse-yaml.js";
import { readBoolean, readDuration } from "./scalars.js";
import { checkShape, type Expectations, type Form, mapping, text, valueAt } from "./shape.js";

const MAX_UINT32 = 2n ** 32n - 1n;

/** `true` is short for `{ expiry: true }`. */
const followingSchema = z.preprocess(
  (value) => (readBoolean(value) ? { expiry: true } : (readBoolean(value) ?? value)),
  z.union([z.literal(false), mapping({ expiry: flag })]),
);

export const policySchema = mapping({
  // Not `readAs`: a bare number is no duration, as its unit would be a guess.
  validFor: z.unknown().transform(readDuration).pipe(z.bigint().min(1n).max(MAX_UINT32)),
  route: routeSchema.optional(),
  queries: z.array(itemSchema).min(1),
  onePerPerson: flag.optional(),
  followCredential: followingSchema.optional(),
  allowAnyIssuer: flag.optional(),
});

export const projectSchema = mapping({
  // For editors, in a JSON file.
  $schema: z.string().optional(),
  name: text,
  policies: z
    // A name of dots alone would be a step in a URL's path; one of digits would lose its place in an object.
    .record(z.string().regex(/^(?!\.{1,2}$|\d+$)[\w.~-]{1,64}$/), policySchema)
    .refine((policies) => Object.keys(policies).length > 0),
  // `compileGuardRules` checks it.
  guard: z.unknown().optional(),
});

export type ProjectShape = z.output<typeof projectSchema>;

const expectations: Expectations = {
  ...entryExpectations,
  "": ["a mapping", "A policy file has a name and policies."],
  name: ["text", "Name the project, in quotes if the name is a number."],
  policies: ["a mapping of names to policies", "Give at least one policy, with validFor and queries."],
  "policies.*": ["a mapping", "A policy has validFor and queries."],
  validFor: [
    `a duration from 1s to ${MAX_UINT32}s`,
    "Write a whole number and a unit: 90d, 12h, 30m or 45s.",
  ],
  onePerPerson: ["true or false", "Leave it out, and one person may admit several addresses."],
  followCredential: [
    "true, false or { expiry: false }",
    "With true, access ends with the credential. { expiry: false } does the same for a type that has no expiry.",
  ],
  expiry: ["true or false", "Write followCredential: { expiry: false } for a type that has no expiry."],
  allowAnyIssuer: ["true or false", 'Leave it out, and production refuses allowedIssuers: ["*"].'],
  queries: ["a list", "List at least one query, each after a dash."],
  "queries.*": ["a mapping", "An entry has a route or a circuitId, and a query."],
};

export const projectForm: Form = { name: "The policy file", expectations };

export function checkPolicyCount({ value, root }: ParsedYaml): void {
  const policies = valueAt(value, ["policies"]);
  const count = policies instanceof Object ? Object.keys(policies).length : 0;
  if (count <= limits.policies) return;
  throw root
    .at("policies")
    .error(`There are ${count} policies, and the limit is ${limits.policies}.`, "Split the project.");
}

/** Checks all that can be checked without a JSON-LD context. */
export function checkProjectShape({ value, root }: ParsedYaml): ProjectShape {
  checkPolicyCount({ value, root });
  return checkShape(projectSchema, value, root, projectForm);
}
