import type {
  NewSession,
  QueryResult,
  SessionRequest,
  SessionState,
  SignedPass,
  TokenClaims,
} from "@veilgate/protocol";
import { isDid } from "@veilgate/protocol/internal/iden3";
import { MAX_OPTIONS } from "@veilgate/protocol/internal/policy";
import type { Hex } from "viem";
import { z } from "zod";
import { findExcess } from "./query-limits.js";

const MAX_QUERIES = 16;
/** A passkey's signature for an account that is not yet deployed has about 2,000 bytes. */
const MAX_SIGNATURE_BYTES = 16_384;

const hex = (pattern: RegExp, what: string): z.ZodType<Hex> =>
  z.string().regex(pattern, `expected ${what}`) as z.ZodType<Hex>;
export const address = hex(/^0x[0-9a-fA-F]{40}$/, "an address");
export const bytes = hex(/^0x(?:[0-9a-fA-F]{2})+$/, "bytes in hex");
export const time = z.int().describe("Unix seconds.");
export const empty = z.object({});
export const decimal = z.string().regex(/^\d+$/);
const disclosed = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]));
const words = z.string().min(1).max(500);

const optionName = z.string().max(63);

const did = z.string().max(200).refine(isDid, "expected an iden3 DID");

/** What a request of either kind may be given. */
export const requestFields = {
  queries: z
    .array(z.unknown().describe("A query, as a policy file has it."))
    .min(1)
    .max(MAX_QUERIES)
    .superRefine((queries, context) => {
      const excess = findExcess(queries);
      if (excess) context.addIssue(excess);
    }),
  expiresIn: z.int().min(1).optional().describe("Seconds, up to the gateway's own limit."),
  to: did.optional().describe("The only holder who may answer."),
  from: did.optional().describe("The verifier's DID, for queries that are no policy's."),
  reason: words.optional().describe("What the wallet shows, in place of the queries' titles."),
};

/** A contract account may take an empty one. */
const signature = z
  .string()
  .max(2 + 2 * MAX_SIGNATURE_BYTES, `expected at most ${MAX_SIGNATURE_BYTES} bytes`)
  .regex(/^0x(?:[0-9a-fA-F]{2})*$/, "expected bytes in hex") as z.ZodType<Hex>;

export const sessionRequest = z
  .strictObject({
    policy: z.string().optional().describe("A policy's name."),
    alternatives: z
      .array(optionName)
      .max(MAX_OPTIONS)
      .optional()
      .describe("The names that the visitor chose. Of their anyOfs, the wallet is asked for these alone."),
    ...requestFields,
    queries: requestFields.queries.optional(),
    identify: z.literal(true).optional().describe("Asks for no credential, only for the wallet's DID."),
    siwe: z
      .strictObject({ message: z.string().max(4096), signature })
      .optional()
      .describe("A signed EIP-4361 message, for a pass."),
    audience: z.string().optional().describe("The token's aud."),
    message: words.optional().describe("Text that the wallet's proof must cover."),
  })
  .refine(
    ({ policy, queries, identify }) =>
      [policy, queries, identify].filter((each) => each !== undefined).length === 1,
    "give either policy or queries, or else identify",
  )
  .meta({ id: "SessionRequest" }) satisfies z.ZodType<SessionRequest>;

export const requestLinks = z.object({
  deepLink: z.string(),
  universalLink: z.string(),
  requestUri: z.string(),
  expiresAt: time,
});

export const newSession = z
  .object({ id: z.string(), secret: z.string(), ...requestLinks.shape })
  .meta({ id: "NewSession" }) satisfies z.ZodType<NewSession>;

const queryResult = z
  .object({
    id: z.union([z.int(), decimal]),
    subjectTitle: z.string(),
    circuitId: z.string(),
    type: z.string(),
    status: z.enum(["pending", "verified", "skipped", "onChain"]),
    scopeId: z.union([z.int(), decimal]).optional(),
    issuer: z.string().optional(),
    provedAt: time.optional(),
    nullifier: decimal.optional(),
    linkId: decimal.optional(),
    disclosed: disclosed.optional(),
  })
  .meta({ id: "QueryResult" }) satisfies z.ZodType<QueryResult>;

const pass = z
  .object({
    chainId: z.int(),
    gate: address,
    user: address,
    policy: z.string(),
    revision: z.int(),
    provedAt: time,
    expiresAt: time.optional().describe("Only where the policy follows the credential."),
    options: z
      .int()
      .optional()
      .describe("A bit for each name that was proved, in the order of the sorted names."),
    userId: decimal,
    nullifier: decimal,
    deadline: time,
    signature: bytes,
  })
  .meta({ id: "Pass" }) satisfies z.ZodType<SignedPass>;

const person = {
  address: address.optional(),
  nullifier: decimal.optional(),
  proved: z
    .array(z.string())
    .optional()
    .describe("The names of the alternatives and optional queries that were proved."),
  simulated: z.literal(true).optional(),
};

export const sessionState = z
  .object({
    id: z.string(),
    status: z.enum(["pending", "scanned", "verified", "expired"]),
    policy: z.string().nullable(),
    expiresAt: time,
    lastFailure: z.object({ code: z.string(), message: z.string() }).nullable(),
    proofs: z.array(queryResult),
    did: z.string().optional(),
    verifiedAt: time.optional(),
    ...person,
    token: z.string().optional(),
    pass: pass.optional(),
    jwz: z.string().optional(),
  })
  .meta({ id: "Session" }) satisfies z.ZodType<SessionState>;

export const tokenClaims = z
  .object({
    iss: z.string(),
    aud: z.string(),
    sub: z.string(),
    jti: z.string(),
    iat: time,
    exp: time,
    did: z.string(),
    policy: z.string(),
    revision: z
      .int()
      .optional()
      .describe("The revision of the policy that earned it. Its eviction ends the token."),
    disclosed,
    proofs: z.array(z.enum(["verified", "skipped"])),
    followed: z.literal(true).optional().describe("The token ends early if its credential is revoked."),
    ...person,
  })
  .meta({ id: "TokenClaims" }) satisfies z.ZodType<TokenClaims>;

export const walletMessage = z
  .object({ id: z.string(), thid: z.string(), typ: z.string(), type: z.string(), body: z.unknown() })
  .meta({ id: "WalletMessage", description: "A plain iden3comm message." });
