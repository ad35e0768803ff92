import type { CircuitId, ProofType, QueryOption } from "@veilgate/protocol";
import { circuits, FIELD_ORDER, proofTypeCodes } from "@veilgate/protocol/internal/iden3";
import { z } from "zod";
import { readBoolean, readInteger, readName } from "./scalars.js";
import { type Expectations, mapping, readAs, text } from "./shape.js";

const MAX_UINT64 = 2n ** 64n - 1n;
const circuitIds = Object.keys(circuits) as [CircuitId, ...CircuitId[]];
const proofTypes = Object.keys(proofTypeCodes) as [ProofType, ...ProofType[]];

export const flag = readAs(readBoolean, z.boolean());
export const fieldElement = readAs(readInteger, z.bigint().min(0n).lt(FIELD_ORDER));

export const querySchema = mapping({
  allowedIssuers: z.array(text).min(1),
  context: text,
  type: text,
  credentialSubject: z.record(z.string(), z.record(z.string(), z.unknown())).optional(),
  skipClaimRevocationCheck: flag.optional(),
  proofType: z.enum(proofTypes).optional(),
  groupId: readAs(readInteger, z.bigint().min(0n).max(BigInt(Number.MAX_SAFE_INTEGER))).optional(),
});

/** One query, as a policy or a request's scope holds it. */
export const entrySchema = mapping({
  id: readAs(readInteger, z.bigint().min(1n).max(MAX_UINT64)).optional(),
  subjectTitle: text.optional(),
  circuitId: z.enum(circuitIds),
  optional: flag.optional(),
  allowNegative: flag.optional(),
  // iden3's own docs have both spellings.
  params: mapping({
    nullifierSessionId: fieldElement.optional(),
    nullifierSessionID: fieldElement.optional(),
  }).optional(),
  query: querySchema,
});

const routes = ["onChain", "offChain", "machine"] as const;
export const routeSchema = readAs((value) => readName(value, routes), z.enum(routes));

/** The gate holds 16 of them in 1,024 bytes, between commas. They also go into URLs and spreadsheets. */
const optionName = z
  .string()
  .trim()
  .regex(/^[A-Za-z][\w-]{0,62}$/);

/** In a policy file, `route` may stand in for `circuitId`. */
export const policyEntrySchema = mapping({
  ...entrySchema.shape,
  circuitId: readAs((value) => readName(value, circuitIds), entrySchema.shape.circuitId).optional(),
  route: routeSchema.optional(),
  allowPublicDisclosure: flag.optional(),
  name: optionName.optional(),
});

const { optional: _, ...alternativeShape } = policyEntrySchema.shape;
export const alternativeSchema = mapping({ ...alternativeShape, name: optionName });
export const anyOfSchema = mapping({
  anyOf: z.array(alternativeSchema).min(1),
  route: routeSchema.optional(),
});

/** A near miss counts, so that its error is about the key, and not about a missing query. */
export function isAnyOf(item: unknown): boolean {
  return Object.keys(Object(item)).some((key) => /^(?:any|one)[-_ ]?of$/i.test(key));
}

/** An item of a policy's `queries`. A union would report the faults of both forms. */
export const itemSchema = z.unknown().transform((item, context) => {
  const { data, error } = (isAnyOf(item) ? anyOfSchema : policyEntrySchema).safeParse(item);
  for (const issue of error?.issues ?? []) context.issues.push({ ...issue, input: undefined });
  return data ?? z.NEVER;
});

export type PolicyEntry = z.output<typeof policyEntrySchema> & QueryOption;
export type QueryEntry = z.output<typeof entrySchema> &
  Pick<PolicyEntry, "allowPublicDisclosure" | keyof QueryOption>;

const session: Expectations[string] = [
  "a whole number below the field's order",
  "Write it in decimal, in quotes.",
];

export const entryExpectations: Expectations = {
  id: [`a whole number from 1 to ${MAX_UINT64}`, "An id is optional: you can leave it out."],
  anyOf: ["a list", "List the alternatives, each after a dash, with a name and a query."],
  "anyOf.*": ["a mapping", "An alternative has a name and a query."],
  "queries.*.name": [
    "1 to 63 ASCII letters, digits, - and _, with a letter first",
    "Admissions and tokens say by this name that it was proved. Put what people read in subjectTitle.",
  ],
  subjectTitle: ["text", "Say in a few words what is proved, or leave subjectTitle out."],
  circuitId: ["a supported circuit", `Use one of ${circuitIds.join(", ")}.`],
  route: [
    "onChain, offChain or machine",
    "Say who checks the proof: iden3's contracts, the gateway, or the backend.",
  ],
  query: ["a mapping", "A query has allowedIssuers, context, type and credentialSubject."],
  allowedIssuers: ["a list", 'List the DIDs that you trust. ["*"] trusts anyone, the holder included.'],
  "allowedIssuers.*": ['a DID or "*"', "One looks like did:iden3:privado:main: and about 42 characters."],
  context: ["a URL", "Give the URL of the credential's JSON-LD context."],
  type: ["text", "Give the credential's type, as its context names it."],
  credentialSubject: ["a mapping", "Write field: { $eq: value }, or leave it out to prove possession only."],
  "credentialSubject.*": ["a mapping", "Write an operator and its value, such as { $eq: 1 }."],
  skipClaimRevocationCheck: ["true or false", "Leave it out, and revoked credentials are refused."],
  proofType: [proofTypes.join(" or "), "You can leave it out."],
  groupId: ["a whole number", "Give the same number to the queries that are about one credential."],
  optional: ["true or false", "Leave it out, and the query must be proved."],
  allowNegative: ["true or false", "Leave it out, and no negative value passes $gt or $gte."],
  allowPublicDisclosure: ["true or false", "Leave it out, and no value can be disclosed on chain."],
  params: ["a mapping", "Write params: { nullifierSessionId: 1 }."],
  nullifierSessionId: session,
  nullifierSessionID: session,
};
