import { type CompiledQuery, circuits } from "@veilgate/protocol";
import { compileQuery, type QuerySetting } from "./compile-query.js";
import type { QueryEntry } from "./entry-shape.js";
import type { Place } from "./place.js";

/** Compiles the queries that are proved together, and checks how they hang together. */
export async function compileQueries(
  entries: QueryEntry[],
  setting: QuerySetting,
  place: Place,
): Promise<CompiledQuery[]> {
  const queries: CompiledQuery[] = [];
  for (const [index, entry] of entries.entries())
    queries.push(await compileQuery(entry, setting, place.at(index)));

  const isPolicy = setting.source === "policy";
  for (const [index, query] of queries.entries()) {
    const group = queries.filter(({ groupId }) => groupId !== undefined && groupId === query.groupId);
    const here = place.at(index, "query");
    if (group.some(({ schema }) => schema !== query.schema)) {
      throw here
        .at("groupId")
        .error(
          `The queries of group ${query.groupId} ask for different types.`,
          "A group is about one credential.",
        );
    }
    if (circuits[query.circuitId].family !== "linked") continue;
    const anchors = findAnchors(query, group, here);
    const { proofType, skipClaimRevocationCheck } = entries[index]?.query ?? {};
    // Only the V3 proof can check revocation, so a linked query that is silent follows it.
    if (anchors.every((anchor) => anchor.skipClaimRevocationCheck)) {
      query.skipClaimRevocationCheck = skipClaimRevocationCheck ?? true;
      if (isPolicy && !query.skipClaimRevocationCheck) {
        throw here
          .at("skipClaimRevocationCheck")
          .error("Its group's V3 query skips the revocation check.", "Make the two agree.");
      }
    }
    if (isPolicy && proofType && !anchors.some((anchor) => anchor.proofType === proofType)) {
      throw here
        .at("proofType")
        .error("A linked proof shows no proof type.", "Put proofType on its group's V3 query.");
    }
  }
  if (isPolicy && queries.every(({ optional }) => optional)) {
    throw place.error("Every query is optional, so anyone would meet the policy.", "Require at least one.");
  }
  return queries;
}

/** The V3 queries that are proved whenever a linked one is. */
function findAnchors(linked: CompiledQuery, group: CompiledQuery[], place: Place): CompiledQuery[] {
  const anchors = group.filter(
    ({ circuitId, optional }) => circuits[circuitId].family === "v3" && (linked.optional || !optional),
  );
  if (anchors.length > 0) return anchors;
  throw place
    .at("groupId")
    .error(
      "A linked query alone proves no issuer: it needs a V3 query in its group.",
      "Give it and a credentialAtomicQueryV3 query the same groupId. That one can be optional only if this one is.",
    );
}
