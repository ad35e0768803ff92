import type { ProofQuery } from "@0xpolygonid/js-sdk";
import type { Holder } from "./holder.js";
import { findLack } from "./proving.js";

/**
 * A scope without the optional queries that the holder has no credential for. js-sdk skips the same ones, but prints
 * an error for each. It proves a group whole or not at all, so a group is left out only if all of it is optional.
 */
export async function withoutLacking<Request extends { query: ProofQuery; optional?: boolean | undefined }>(
  holder: Holder,
  scope: Request[],
): Promise<Request[]> {
  const lacks = await Promise.all(scope.map(({ query, optional }) => optional && findLack(holder, query)));
  return scope.filter((request) => {
    const { groupId } = request.query;
    const group = groupId ? scope.filter(({ query }) => query.groupId === groupId) : [request];
    return group.some(({ optional }) => !optional) || !group.some((each) => lacks[scope.indexOf(each)]);
  });
}
