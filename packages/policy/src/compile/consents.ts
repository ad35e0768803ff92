// What would leak a value, or judge people wrongly, is refused unless a line of the policy file allows it.
import type { CompiledCondition, CompiledPolicy, CompiledQuery, VeilgateError } from "@veilgate/protocol";
import { XSD } from "@veilgate/protocol/internal/iden3";
import { routeOf } from "@veilgate/protocol/internal/policy";
import { writtenOperator } from "./describe-query.js";
import type { PlacedQuery } from "./placed-query.js";

export const BIRTHDAY = /birth_?(?:day|date)|date_?of_?birth|(?:^|\.)(?:dob|born)$/i;

/** An error for each condition that lacks the line that it needs. `queries` are all of the policy's. */
export function findUnallowed(
  { entry, query, place }: PlacedQuery,
  queries: CompiledQuery[],
): VeilgateError[] {
  return query.conditions.flatMap((condition) => {
    const { name } = condition.field;
    const here = place.at("query", "credentialSubject", name);
    if (condition.operator === "$sd" && routeOf(query) !== "offChain" && !entry.allowPublicDisclosure) {
      return here.error(
        `${name} would be disclosed on chain, where it is public for good.`,
        "With route: offChain, only the gateway and your app see it. To publish it, write allowPublicDisclosure: true beside query.",
      );
    }
    if (shutsOutTheOld(condition, query, queries) && !entry.allowNegative) {
      return here
        .at(condition.operator)
        .error(
          `${name} is a dateTime, so everyone born before 1970 would fail ${condition.operator}.`,
          "Use a credential that writes the birthday as the integer YYYYMMDD. To shut them out all the same, write allowNegative: true beside query.",
        );
    }
    return [];
  });
}

/** Circuits see a time before 1970 as later than every other. With a lower bound too, such a birthday should fail. */
export function shutsOutTheOld(
  condition: CompiledCondition,
  query: CompiledQuery,
  queries: CompiledQuery[],
): boolean {
  const { name, datatype } = condition.field;
  const operator = writtenOperator(condition);
  if (datatype !== `${XSD}dateTime` || !BIRTHDAY.test(name) || (operator !== "$lt" && operator !== "$lte"))
    return false;
  const group = queries.filter(({ groupId }) => groupId !== undefined && groupId === query.groupId);
  return ![query, ...group]
    .flatMap(({ conditions }) => conditions)
    .some((other) => other.field.name === name && (other.operator === "$gt" || other.operator === "$gte"));
}

/** `sync` on a public network and a gateway in production refuse this. The local stack takes it, for trials. */
export function findWildcard(
  policy: CompiledPolicy,
  { query, place }: PlacedQuery,
): VeilgateError | undefined {
  if (policy.allowAnyIssuer || !query.allowedIssuers.includes("*")) return undefined;
  return place
    .at("query", "allowedIssuers")
    .error(
      'With the wildcard issuer "*", people can issue this credential to themselves.',
      "List the issuers' DIDs. To trust anyone all the same, give the policy allowAnyIssuer: true.",
    );
}
