import { circuits } from "../iden3/circuits.js";
import { optionOf } from "./options.js";
import type { CompiledPolicy, CompiledProject, CompiledQuery, Following } from "./policy.js";
import { queriesOn } from "./queries.js";

type AskedQuery = CompiledQuery & { following?: Following };

const DAY = 86_400;

/** Says why a public network refuses a policy, if it lasts over a day and is silent on following its credentials. */
export function whyTooLong(policy: CompiledPolicy): { message: string; hint: string } | undefined {
  if (policy.validFor <= DAY || policy.followCredential !== undefined) return undefined;
  const follow =
    queriesOn("offChain", policy).length > 0
      ? "Give it followCredential: true, and access ends with the credential."
      : "Only an off-chain query can be followed: give it route: offChain and followCredential: true.";
  return {
    message: `The policy ${policy.name} has a validFor of over a day, and a revoked credential would keep its access for that long.`,
    hint: `${follow} Or write validFor: 1d. To accept the risk, write followCredential: false.`,
  };
}

/** The queries whose credentials a policy follows. */
export function followedQueries(
  policy: Pick<CompiledPolicy, "queries" | "followCredential">,
): CompiledQuery[] {
  return policy.followCredential ? queriesOn("offChain", policy) : [];
}

/** The credential types that a project follows, each once. `expiry` is set if any policy asks for that type's. */
export function followedTypes({
  policies,
}: Pick<CompiledProject, "policies">): (Pick<CompiledQuery, "context" | "type"> & Following)[] {
  const types = new Map<string, Pick<CompiledQuery, "context" | "type"> & Following>();
  for (const policy of policies) {
    const { expiry = false } = policy.followCredential || {};
    for (const { context, type } of followedQueries(policy)) {
      const key = `${context}#${type}`;
      types.set(key, { context, type, expiry: expiry || types.get(key)?.expiry === true });
    }
  }
  return [...types.values()];
}

/**
 * Puts each query in a group, and adds a linked query to each group that asks for its credential's nonce and expiry.
 * The added queries come last, so the policy's own keep their positions.
 */
export function withFollowing(queries: CompiledQuery[], following: Following): AskedQuery[] {
  const takenIds = new Set(queries.map(({ groupId }) => groupId));
  let freeId = 0;
  const grouped = queries.map((query) => {
    if (query.groupId !== undefined) return query;
    do freeId += 1;
    while (takenIds.has(freeId));
    return { ...query, groupId: freeId };
  });
  const anchors = grouped.filter(({ circuitId }) => circuits[circuitId].family === "v3");
  const added = anchors.flatMap((anchor): AskedQuery[] => {
    const group = anchors.filter(({ groupId }) => groupId === anchor.groupId);
    if (anchor !== group[0]) return [];
    const { circuitId, context, type, schema, merklized, groupId } = anchor;
    return [
      {
        subjectTitle: `${type}: its serial number${following.expiry ? " and expiry" : ""}`,
        // A wallet that knows one generation of the V3 circuit knows the linked circuit of that generation.
        circuitId: circuitId.endsWith("-beta.1") ? "linkedMultiQuery10-beta.1" : "linkedMultiQuery",
        allowedIssuers: [...new Set(group.flatMap(({ allowedIssuers }) => allowedIssuers))],
        context,
        type,
        schema,
        merklized,
        skipClaimRevocationCheck: false,
        conditions: [],
        ...(group.every(({ optional }) => optional) && { optional: true }),
        ...(group.every(({ name }) => name === anchor.name) && optionOf(anchor)),
        groupId,
        following,
      },
    ];
  });
  return [...grouped, ...added];
}
