import { createHmac, randomBytes } from "node:crypto";
import type { CompiledPolicy, TokenClaims } from "@veilgate/protocol";
import { disclosureName } from "@veilgate/protocol/internal/policy";
import type { Database } from "../tables.js";

/** The claims of the gateway's token that a client gets too. No other leaves the gateway. */
export const PASSED_CLAIMS = ["policy", "disclosed", "proofs", "proved", "simulated"];

/** Names that mean something to JWT, OAuth or OpenID Connect libraries. An issuer's field must not pose as one. */
const RESERVED = new Set([
  ...PASSED_CLAIMS,
  ...["iss", "sub", "aud", "exp", "nbf", "iat", "jti", "typ", "cnf", "act", "may_act", "scope", "client_id"],
  ...["azp", "nonce", "auth_time", "acr", "amr", "sid", "events", "sub_jwk", "at_hash", "c_hash", "s_hash"],
  ...["_claim_names", "_claim_sources", "error", "error_description"],
]);

/** In any case of letters, since a proxy passes claims on as headers. */
const isFree = (name: string): boolean => !RESERVED.has(name.toLowerCase()) && !(name in Object.prototype);

/** What a client is told of a person, besides `sub`. */
export function claimsOf(token: TokenClaims): Record<string, unknown> {
  return Object.fromEntries([
    ...Object.entries(token.disclosed).filter(([name]) => isFree(name)),
    ...Object.entries(token).filter(([name]) => PASSED_CLAIMS.includes(name)),
  ]);
}

/** The disclosed fields that are claims of their own. */
export function disclosedClaimsOf({ queries }: CompiledPolicy): string[] {
  return queries
    .flatMap(({ conditions }, index) =>
      conditions.flatMap((condition) =>
        condition.operator === "$sd" ? disclosureName(queries, index, condition.field.name) : [],
      ),
    )
    .filter(isFree);
}

/**
 * The salt of every `sub`. Nullifiers and DIDs can be public, so without it a client could tell whose `sub` it has. It is
 * not encrypted, since `sub` must outlive `VEILGATE_SECRET`.
 */
export async function readSalt(db: Database): Promise<string> {
  await db
    .insertInto("gateway_oidc_salt")
    .values({ salt: randomBytes(32).toString("hex") })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return (await db.selectFrom("gateway_oidc_salt").select("salt").executeTakeFirstOrThrow()).salt;
}

/** Apps keep their accounts under this value, so it must never change. `person` is a nullifier or a DID. */
export function subjectOf(salt: string, clientId: string, person: string): string {
  return createHmac("sha256", salt).update(`${clientId} ${person}`).digest("hex");
}
