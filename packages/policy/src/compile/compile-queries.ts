import type { CompiledQuery } from "@veilgate/protocol";
import { circuits } from "@veilgate/protocol/internal/iden3";
import type { QueryEntry } from "../read/entry-shape.js";
import type { Place } from "../read/place.js";
import { attempt } from "../read/problems.js";
import { boundComparisons, findUnbounded } from "./bound-comparisons.js";
import { checkSize } from "./check-size.js";
import { compileQuery, type QuerySetting } from "./compile-query.js";
import type { PlacedEntry, PlacedQuery } from "./placed-query.js";

/** Compiles the queries that are proved together, and checks how they hang together. */
export async function compileQueries(
  entries: QueryEntry[],
  setting: QuerySetting,
  place: Place,
): Promise<CompiledQuery[]> {
  checkSize(entries, place);
  const placed: PlacedEntry[] = [];
  for (const [index, written] of entries.entries()) {
    const here = place.at(index);
    // A request has gone to the wallet as it is, so its comparisons can't be changed.
    const entry =
      setting.source === "policy"
        ? await boundComparisons(written, entries, setting.contexts, here)
        : written;
    placed.push({ entry, place: here });
  }
  const compiled = await compileEach(placed, setting);
  await checkTogether(compiled, setting, place);
  return compiled.map(({ query }) => query);
}

/** It leaves out an entry that can't be compiled at all, once that is reported. */
export async function compileEach(entries: PlacedEntry[], setting: QuerySetting): Promise<PlacedQuery[]> {
  const compiled: PlacedQuery[] = [];
  for (const { entry, place } of entries) {
    const query = await attempt(setting.report, () => compileQuery(entry, setting, place));
    if (query) compiled.push({ entry, place, query });
  }
  return compiled;
}

/** It also gives each linked query what it takes from its group. */
export async function checkTogether(
  compiled: PlacedQuery[],
  { source, isLiteral, report }: QuerySetting,
  place: Place,
): Promise<void> {
  const queries = compiled.map(({ query }) => query);
  const isPolicy = source === "policy";
  for (const each of compiled) {
    const group = queries.filter(({ groupId }) => groupId !== undefined && groupId === each.query.groupId);
    await attempt(report, () => checkInGroup(each, group, isPolicy));
  }
  for (const error of isPolicy && !isLiteral ? findUnbounded(compiled) : [])
    await attempt(report, () => Promise.reject(error));
  if (isPolicy && queries.every(({ optional, anyOf }) => optional && !anyOf)) {
    throw place.error(
      "Every query is optional, so anyone would meet the policy.",
      "Require at least one, or put them in an anyOf.",
    );
  }
}

function checkInGroup(
  { entry, query, place: entryPlace }: PlacedQuery,
  group: CompiledQuery[],
  isPolicy: boolean,
): void {
  const place = entryPlace.at("query");
  const refuse = (key: string, message: string, hint: string): never => {
    throw place.at(key).error(message, hint);
  };
  if (group.some(({ schema }) => schema !== query.schema)) {
    refuse(
      "groupId",
      `The queries of group ${query.groupId} ask for different types.`,
      "A group is about one credential.",
    );
  }
  const v3Queries = group.filter(({ circuitId }) => circuits[circuitId].family === "v3");
  const routes = new Set(v3Queries.map(({ circuitId }) => circuits[circuitId].route));
  if (routes.size > 1) {
    refuse(
      "groupId",
      `Group ${query.groupId} is partly on chain and partly off.`,
      "A wallet links only the proofs of one request.",
    );
  }
  if (circuits[query.circuitId].family !== "linked") return;

  // The V3 queries that are proved whenever this one is.
  const anchors = v3Queries.filter(({ optional }) => query.optional || !optional);
  if (anchors.length === 0) {
    refuse(
      "groupId",
      "A linked query alone proves no issuer: it needs a V3 query in its group.",
      "Give it and a credentialAtomicQueryV3 query the same groupId. That one can be optional only if this one is.",
    );
  }
  const { proofType, skipClaimRevocationCheck } = entry.query;
  const isOnChain = routes.has("onChain");
  if (isOnChain) query.route = "onChain";
  // Only a V3 proof can check revocation, so a linked query that is silent follows it. The gate takes any one's word.
  if (anchors[isOnChain ? "some" : "every"]((anchor) => anchor.skipClaimRevocationCheck)) {
    query.skipClaimRevocationCheck = skipClaimRevocationCheck ?? true;
    if (isPolicy && !query.skipClaimRevocationCheck) {
      refuse(
        "skipClaimRevocationCheck",
        "Its group's V3 query skips the revocation check.",
        "Make the two agree.",
      );
    }
  }
  if (isPolicy && proofType && !anchors.some((anchor) => anchor.proofType === proofType)) {
    refuse("proofType", "A linked proof shows no proof type.", "Put proofType on its group's V3 query.");
  }
  const allowed = new Set(query.allowedIssuers);
  const allows = (issuer: string): boolean => allowed.has(issuer) || allowed.has("*");
  if (isOnChain && !anchors.every(({ allowedIssuers }) => allowedIssuers.every(allows))) {
    refuse(
      "allowedIssuers",
      "On chain only its group's V3 query checks the issuer, and that allows more.",
      "Make the two agree.",
    );
  }
}
