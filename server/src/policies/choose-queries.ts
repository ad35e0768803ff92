import { compileQueryList } from "@veilgate/policy";
import {
  type CompiledPolicy,
  type CompiledProject,
  type CompiledQuery,
  fingerprintOf,
  queriesOn,
  type SessionRequest,
  VeilgateError,
} from "@veilgate/protocol";
import { freezeQuery } from "@veilgate/protocol/circuit-query";
import type { Policies } from "./load-policies.js";

/** What a session asks. With a policy, the queries are that policy's, whatever the caller wrote. */
export interface Asked {
  policy?: CompiledPolicy;
  queries: CompiledQuery[];
}

export function findPolicy({ policies }: CompiledProject, name: string): CompiledPolicy {
  const policy = policies.find((each) => each.name === name);
  if (policy) return policy;
  throw new VeilgateError("POLICY_UNKNOWN", "The gateway has no policy of this name.", {
    field: "policy",
    hint: `It has ${policies.map((each) => each.name).join(", ")}.`,
  });
}

export async function chooseQueries(
  { project, contexts }: Policies,
  request: Pick<SessionRequest, "policy" | "queries">,
  { isTrusted, now }: { isTrusted: boolean; now: number },
): Promise<Asked> {
  if (request.policy !== undefined) {
    const policy = findPolicy(project, request.policy);
    return { policy, queries: policy.queries };
  }
  const queries = await compileQueryList(request.queries, contexts);
  // A whole policy goes before one of which these are only the off-chain part.
  const parts = [
    ...project.policies.map((policy) => ({ policy, part: policy.queries })),
    ...project.policies.map((policy) => ({ policy, part: queriesOn("offChain", policy) })),
  ];
  for (const { policy, part } of parts) {
    const pairs = pairUp(part, queries, now);
    // A policy that is wholly on chain has no session, and may hide one that has.
    if (!pairs || queriesOn("offChain", policy).length === 0) continue;
    return {
      policy,
      queries: policy.queries.map((query) => ({ ...query, id: pairs.get(query)?.id ?? query.id })),
    };
  }
  if (!isTrusted) throw untrusted("These queries are no policy's, so they need");
  if (queriesOn("onChain", { queries }).length > 0) {
    throw new VeilgateError(
      "REQUEST_INVALID",
      "A session can't check an on-chain query that is no policy's.",
      {
        field: "queries",
        hint: "Ask for it with POST /v1/requests.",
      },
    );
  }
  return { queries };
}

export function untrusted(subject: string, field = "queries"): VeilgateError {
  return new VeilgateError(
    "QUERIES_NOT_ALLOWED",
    `${subject} an API key, or an origin that the operator has listed.`,
    {
      field,
    },
  );
}

/** The caller's query for each of a policy's, if the two lists ask the same today, in any order. */
function pairUp(
  own: CompiledQuery[],
  given: CompiledQuery[],
  now: number,
): Map<CompiledQuery, CompiledQuery> | undefined {
  if (own.length !== given.length) return undefined;
  const print = (query: CompiledQuery): string => fingerprintOf(freezeQuery(query, now));
  const left = new Map(given.map((query) => [query, print(query)]));
  const pairs = new Map<CompiledQuery, CompiledQuery>();
  for (const query of own) {
    // Callers can't know the nullifier session that `onePerPerson` adds.
    const forms = [print(query), print({ ...query, nullifierSessionId: undefined })];
    const [match] = [...left].find(([, printed]) => forms.includes(printed)) ?? [];
    if (!match) return undefined;
    left.delete(match);
    pairs.set(query, match);
  }
  return pairs;
}
