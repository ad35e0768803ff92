import { z } from "zod";
import { statusTypes } from "../tables.js";

export const SIGNATURE_PROOF = "BJJSignature2021";
export const MERKLE_PROOF = "Iden3SparseMerkleTreeProof";
export const BASIC_DISPLAY = "Iden3BasicDisplayMethodV1";

/** 1 January 10000, after which a date has no form in JSON-LD. A time in milliseconds is beyond it. */
export const END_OF_TIME = 253_402_300_800;

/** Go and Python clients write null, or empty text, for what they leave out. */
export function omittable<Value>(schema: z.ZodType<Value>): z.ZodOptional<z.ZodType<Value | undefined>> {
  return z
    .preprocess((value) => (value === null || value === "" ? undefined : value), schema.optional())
    .optional();
}

export function line(longest = 200): z.ZodString {
  return z
    .string()
    .min(1)
    .max(longest)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, "must have no control characters");
}

/** The value is written into a credential as an IRI, which allows no spaces, quotes or brackets. */
export const documentUrl = z
  .string()
  .max(2000)
  .regex(/^(?:https?|ipfs):\/\/[^\s\p{Cc}\p{Cs}<>"{}|\\^`]+$/u, "must be an HTTP, HTTPS or ipfs:// URL")
  .refine((url) => URL.canParse(url), "must be an HTTP, HTTPS or ipfs:// URL");

const NONCE_RULE = "must be a whole number from 0 to 2^53 - 1, since wallets round a larger one";
export const nonce = z
  .union([z.number(NONCE_RULE), z.string().regex(/^\d+$/, NONCE_RULE)], NONCE_RULE)
  .transform(Number)
  .refine((value) => Number.isSafeInteger(value) && value >= 0, NONCE_RULE);

export const version = z
  .int()
  .min(0)
  .max(2 ** 32 - 1);
export const unixTime = z.int().min(1).lt(END_OF_TIME, "must be in seconds since 1970");
export const statusType = z.enum(statusTypes, `this issuer offers ${statusTypes.join(" and ")}`);
export const displayMethod = z.object({ id: documentUrl, type: z.literal(BASIC_DISPLAY) });
export const refreshService = z.object({ id: documentUrl, type: z.literal("Iden3RefreshService2023") });
/** The object is passed on unparsed, since zod would silently drop a key named __proto__. */
export const subjectFields = z
  .unknown()
  .refine((value) => value instanceof Object && !Array.isArray(value), "must be an object")
  .meta({ type: "object" }) as z.ZodType<Record<string, unknown>>;

/** For a request that can't tie a person. An unknown key would be dropped, and the caller would think the person tied. */
export const noPersonRef = omittable(
  z.never("can't be given here. An invitation, from people/import, ties a credential to a person"),
).describe("Refused. An invitation or an enrolment ties a credential to a person.");

const position = z.enum(["index", "value"]);

export const credentialRequest = z.object({
  credentialSchema: documentUrl,
  type: line(),
  credentialSubject: subjectFields,
  expiration: omittable(unixTime),
  revNonce: omittable(nonce),
  version: omittable(version),
  claimID: omittable(
    z
      .guid()
      .toLowerCase()
      .refine((id) => !/^[f-]+$/.test(id), "is reserved"),
  ),
  proofs: omittable(z.array(z.enum([SIGNATURE_PROOF, MERKLE_PROOF])).min(1)),
  credentialStatusType: omittable(statusType),
  displayMethod: omittable(displayMethod),
  refreshService: omittable(refreshService),
  subjectPosition: omittable(position),
  merklizedRootPosition: omittable(z.union([position, z.literal("none").transform(() => undefined)])),
  encryptionKey: omittable(z.looseObject({ kty: z.string() })),
});

export type CredentialRequest = z.output<typeof credentialRequest>;
