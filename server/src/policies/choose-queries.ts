import { isOnChainPolicy } from "@veilgate/on-chain-verification/internal";
import {
  type CompiledPolicy,
  type CompiledProject,
  type CompiledQuery,
  type PolicyMatch,
  type SessionRequest,
  VeilgateError,
} from "@veilgate/protocol";
import { fingerprintOf, freezeQuery, queriesOn, routeOf } from "@veilgate/protocol/internal/policy";
import { type Caller, untrusted } from "../callers.js";
import { compileGiven } from "./compile-given.js";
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
  policies: Policies,
  request: Pick<SessionRequest, "policy" | "queries" | "identify">,
  asker: { caller: Caller; now: number },
): Promise<Asked> {
  if (request.identify) return { queries: [] };
  if (request.policy !== undefined) {
    const policy = findPolicy(policies.project, request.policy);
    return { policy, queries: policy.queries };
  }
  const queries = await compileGiven(policies, request.queries ?? [], asker);
  const matched = matchPolicy(policies.project, queries, asker.now);
  if (matched) return matched;
  if (asker.caller === "anyone") throw untrusted("These queries are no policy's, so they need");
  if (queries.some((query) => routeOf(query) !== "offChain")) {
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

/** A whole policy is tried before a part of one. */
function matchPolicy({ policies }: CompiledProject, given: CompiledQuery[], now: number): Asked | undefined {
  const withSessions = policies.filter((policy) => !isOnChainPolicy(policy));
  const parts = [
    ...withSessions.map((policy) => ({ policy, part: policy.queries })),
    ...withSessions.map((policy) => ({ policy, part: queriesOn("offChain", policy) })),
  ];
  const fit = findFit(parts, given, now);
  if (!fit) return undefined;
  const { policy, part, order } = fit;
  const idOf = (query: CompiledQuery): bigint | undefined =>
    given[order[part.indexOf(query)] ?? -1]?.id ?? query.id;
  return { policy, queries: policy.queries.map((query) => ({ ...query, id: idOf(query) })) };
}

export function matchWholePolicy(
  { policies }: CompiledProject,
  given: CompiledQuery[],
  now: number,
): PolicyMatch {
  const fit = findFit(
    policies.map((policy) => ({ policy, part: policy.queries })),
    given,
    now,
  );
  return {
    policy: fit?.policy.name ?? null,
    positions: fit ? given.map((_, index) => fit.order.indexOf(index)) : [],
  };
}

interface Part {
  policy: CompiledPolicy;
  part: CompiledQuery[];
}

/** Queries that match exactly are preferred to queries that match but for the nullifier. */
function findFit(
  parts: Part[],
  given: CompiledQuery[],
  now: number,
): (Part & { order: number[] }) | undefined {
  // A contract and the machine take the same circuits, so only a route that is named tells their policies apart.
  const isRouted = given.some(({ route }) => route !== undefined);
  const exact = (query: CompiledQuery): string =>
    `${fingerprintOf(freezeQuery(query, now))} ${isRouted ? routeOf(query) : ""}`;
  // Callers can't know the nullifier session that `onePerPerson` adds.
  const loose = (query: CompiledQuery): string => exact({ ...query, nullifierSessionId: undefined });
  for (const printOwn of [exact, loose]) {
    for (const each of parts) {
      const order = pairUp(each.part.map(printOwn), given.map(exact));
      if (order) return { ...each, order };
    }
  }
  return undefined;
}

/** Where each of `own` is in `given`, if the two hold the same texts in any order. */
function pairUp(own: string[], given: string[]): number[] | undefined {
  const order: number[] = [];
  for (const text of own)
    order.push(given.findIndex((each, index) => each === text && !order.includes(index)));
  return own.length === given.length && !order.includes(-1) ? order : undefined;
}
