import type { CompiledPolicy, Following, Route } from "@veilgate/protocol";
import { circuits } from "@veilgate/protocol/internal/iden3";
import { describeCredentialType } from "../contexts/credential-type.js";
import type { Place } from "../read/place.js";
import { attempt } from "../read/problems.js";
import { boundComparisons } from "./bound-comparisons.js";
import { findOptionFaults, findSplitAlternatives } from "./check-options.js";
import { checkSize } from "./check-size.js";
import { chooseCircuits } from "./choose-circuits.js";
import { checkTogether, compileEach } from "./compile-queries.js";
import type { QuerySetting } from "./compile-query.js";
import { findUnallowed } from "./consents.js";
import { findUnfollowable } from "./follow-credential.js";
import { type Item, listEntries } from "./list-entries.js";
import { askForNullifier } from "./one-per-person.js";
import type { PlacedEntry, PlacedQuery } from "./placed-query.js";
import { checkMachineSize, intoMachine, isInMachine, withDefaultRoute } from "./policy-route.js";

export interface PolicyDraft {
  validFor: bigint;
  route?: Route | undefined;
  onePerPerson?: boolean | undefined;
  followCredential?: Following | false | undefined;
  allowAnyIssuer?: boolean | undefined;
  queries: Item[];
}

export async function compilePolicy(
  names: [project: string, policy: string],
  draft: PolicyDraft,
  setting: QuerySetting,
  place: Place,
): Promise<{ policy: CompiledPolicy; placed: PlacedQuery[] }> {
  const { onePerPerson, followCredential, allowAnyIssuer } = draft;
  const { contexts, report } = setting;
  const listed = listEntries(draft.queries, place.at("queries"));
  const written = listed.map(({ entry }) => entry);
  checkSize(
    written,
    place.at("queries"),
    listed.map((each) => each.place),
  );
  for (const error of findOptionFaults(listed)) await attempt(report, () => Promise.reject(error));
  const namesNullifier = written.some((entry) => entry?.params && !entry.anyOf);
  const lastGroupId = written.reduce(
    (last, entry) => ((entry?.query.groupId ?? 0n) > last ? (entry?.query.groupId ?? 0n) : last),
    0n,
  );

  const inMachine = isInMachine(draft.route, written);
  const entries: PlacedEntry[] = [];
  let isWhole = true;
  for (const [index, { entry, place: here }] of listed.entries()) {
    // If the type can't be read, compiling it will say why.
    const isMerklized = (): Promise<boolean> =>
      describeCredentialType(contexts, entry?.query.context ?? "", entry?.query.type ?? "").then(
        ({ merklized }) => merklized,
        () => true,
      );
    const needs = {
      nullifier: onePerPerson === true && !namesNullifier && !entry?.optional,
      isFollowed: Boolean(followCredential),
      freeGroupId: lastGroupId + BigInt(index + 1),
      literal: setting.isLiteral ? { isMerklized } : undefined,
    };
    const routed = entry && withDefaultRoute(entry, draft.route);
    const chosen =
      routed &&
      (await attempt(report, async () => {
        const bounded = setting.isLiteral ? routed : await boundComparisons(routed, written, contexts, here);
        return chooseCircuits(inMachine ? intoMachine(bounded, here) : bounded, needs, here);
      }));
    entries.push(...(chosen ?? []));
    isWhole &&= chosen !== undefined;
  }
  const placed = await compileEach(entries, setting);
  if (inMachine) {
    for (const { query } of placed) query.route = "machine";
    await attempt(report, () => checkMachineSize(placed.length, place.at("queries")));
  }
  let queries = placed.map(({ query }) => query);
  const isComplete = isWhole && placed.length === entries.length && placed.length > 0;
  // With a query left out, these would blame the others for its absence.
  if (isComplete) {
    await attempt(report, () => checkTogether(placed, setting, place.at("queries")));
    if (onePerPerson)
      queries = (await attempt(report, () => askForNullifier(queries, names, place))) ?? queries;
  }
  // Only now is it known on which route a linked query is.
  for (const error of [
    ...findSplitAlternatives(placed),
    ...placed.flatMap((each) => findUnallowed(each, queries)),
  ])
    await attempt(report, () => Promise.reject(error));
  for (const error of followCredential ? findUnfollowable(placed, isComplete, place) : [])
    await attempt(report, () => Promise.reject(error));
  const asksSignature = placed.flatMap(({ entry }, index) =>
    circuits[entry.circuitId].family === "v2" && entry.query.proofType === "BJJSignature2021" ? index : [],
  );
  const flags = {
    ...(onePerPerson && { onePerPerson }),
    ...(followCredential !== undefined && { followCredential }),
    ...(allowAnyIssuer && { allowAnyIssuer }),
    ...(asksSignature.length > 0 && { asksSignature }),
  };
  return { policy: { name: names[1], validFor: Number(draft.validFor), queries, ...flags }, placed };
}
