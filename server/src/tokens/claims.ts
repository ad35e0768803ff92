import type { CompiledRequest, QueryResult, SessionOutcome, TokenClaims } from "@veilgate/protocol";
import { disclosureName } from "@veilgate/protocol/internal/policy";

/** What a token says of the person. `proofs` answer the request's queries, one for one. */
export function claimsFor(
  { queries }: CompiledRequest,
  { verifiedAt, ...person }: SessionOutcome,
  proofs: QueryResult[],
): Omit<TokenClaims, "iss" | "aud" | "jti" | "exp" | "policy"> {
  const disclosed = proofs.flatMap((proof, index) =>
    Object.entries(proof.disclosed ?? {}).map(([field, value]) => [
      disclosureName(queries, index, field),
      value,
    ]),
  );
  return {
    sub: person.nullifier ?? person.did,
    iat: verifiedAt,
    ...person,
    disclosed: Object.fromEntries(disclosed),
    proofs: proofs.map(({ status }) => (status === "verified" ? status : "skipped")),
  };
}
