import type { CompiledRequest, QueryResult, SessionOutcome, TokenClaims } from "@veilgate/protocol";

/** What a token says of the person. `proofs` answer the request's queries, one for one. */
export function claimsFor(
  { queries }: CompiledRequest,
  { verifiedAt, ...person }: SessionOutcome,
  proofs: QueryResult[],
): Omit<TokenClaims, "iss" | "aud" | "jti" | "exp" | "policy"> {
  // From what was asked and not what came, so that a name means the same in every token of a policy.
  const asked = queries.flatMap(({ conditions }) =>
    conditions.filter(({ operator }) => operator === "$sd").map(({ field }) => field.name),
  );
  const disclosed = proofs.flatMap((proof, index) =>
    Object.entries(proof.disclosed ?? {}).map(([field, value]) => [
      asked.indexOf(field) === asked.lastIndexOf(field) ? field : `${index}.${field}`,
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
