import type { CompiledCondition, CompiledPolicy, CompiledQuery, ErrorJson } from "@veilgate/protocol";
import { circuits, integerRanges, XSD } from "@veilgate/protocol/internal/iden3";
import { queriesOn, routeOf } from "@veilgate/protocol/internal/policy";
import { BIRTHDAY, shutsOutTheOld } from "../compile/consents.js";
import { writtenOperator } from "../compile/describe-query.js";
import type { PlacedQuery } from "../compile/placed-query.js";
import type { Place } from "../read/place.js";

/** What is seldom meant, or what some wallets can't answer. Codes are stable. */
export const warningCodes = [
  "WILDCARD_ISSUER",
  "FIXED_BIRTHDAY",
  "REVOCATION_SKIPPED",
  "NOT_FOLLOWED",
  "AGE_BEFORE_1970",
  "PUBLIC_DISCLOSURE",
  "LINKED_ON_CHAIN",
  "POSSESSION_UNPROVABLE",
  "CONTEXT_NOT_PHONE_READABLE",
  "RANGE_NOT_PHONE_READABLE",
  "FIELD_UNPROVABLE",
  "SCHEMA_MISMATCH",
  "OPTIONAL_UNNAMED",
] as const;

/**
 * Something that a policy file may ask for, but that its author seldom means. Its `code` is stable.
 *
 * @example
 * const describe = ({ line, code, message }: Warning) => `Line ${line}: ${message} (${code})`;
 */
export type Warning = ErrorJson<(typeof warningCodes)[number]>;

const CUT_OFFS = ["$lt", "$lte", "$between", "$nonbetween"];

export function warn(place: Place, code: Warning["code"], message: string, hint: string): Warning {
  return { code, message, hint, field: place.field, line: place.line };
}

export function findWarnings(policy: CompiledPolicy, placed: PlacedQuery): Warning[] {
  const { query, entry } = placed;
  const place = placed.place.at("query");
  const warnings = query.conditions.flatMap((condition) =>
    warnOfCondition(condition, placed, policy.queries),
  );
  if (policy.allowAnyIssuer && query.allowedIssuers.includes("*")) {
    const hint = "The policy says allowAnyIssuer, so production takes it.";
    warnings.push(
      warn(
        place.at("allowedIssuers"),
        "WILDCARD_ISSUER",
        'With the wildcard issuer "*", people can issue this credential to themselves.',
        hint,
      ),
    );
  }
  if (entry.query.skipClaimRevocationCheck) {
    const message = "The revocation check is skipped, so a revoked credential passes.";
    warnings.push(
      warn(
        place.at("skipClaimRevocationCheck"),
        "REVOCATION_SKIPPED",
        message,
        "Remove skipClaimRevocationCheck.",
      ),
    );
  }
  if (policy.followCredential && routeOf(query) !== "offChain" && queriesOn("offChain", policy).length > 0) {
    const message = `This ${query.type} is proved on chain, so it is not followed: access outlasts it.`;
    warnings.push(warn(placed.place, "NOT_FOLLOWED", message, "To follow it too, give it route: offChain."));
  }
  if (query.route === "onChain") {
    const message =
      "js-sdk wallets can't submit a linked proof on chain, and the legacy verifier takes none.";
    const hint =
      "Put the conditions in one entry with route: onChain, which gives each a V3 proof. Or prove it off chain.";
    warnings.push(warn(placed.place.at("circuitId"), "LINKED_ON_CHAIN", message, hint));
  }
  if (query.optional && !query.name && !query.conditions.some(({ operator }) => operator === "$sd")) {
    const message = "This optional query has no name, so an admission can't say whether it was proved.";
    const hint = "Write name beside optional. It then appears in proved, which is public in an admission.";
    warnings.push(warn(placed.place.at("optional"), "OPTIONAL_UNNAMED", message, hint));
  }
  if (entry.query.credentialSubject === undefined) warnings.push(...warnOfPossession(placed));
  return warnings;
}

function warnOfPossession({ query, place }: PlacedQuery): Warning[] {
  const cannot = (where: string, hint: string): Warning[] => [
    warn(place, "POSSESSION_UNPROVABLE", `js-sdk wallets can't prove possession alone ${where}.`, hint),
  ];
  if (!query.merklized)
    return cannot(`of ${query.type}, which is not merklized`, "Add a condition that every holder meets.");
  const { family, route } = circuits[query.circuitId];
  if (family !== "v2" || route !== "offChain") return [];
  return cannot(`on ${query.circuitId}`, "Write route: offChain in place of circuitId.");
}

function warnOfCondition(
  condition: CompiledCondition,
  { entry, query, place: entryPlace }: PlacedQuery,
  queries: CompiledQuery[],
): Warning[] {
  const operator = writtenOperator(condition);
  if (operator === undefined) return [];
  const { name, datatype } = condition.field;
  const place = entryPlace.at("query", "credentialSubject", name, ...(operator === "$sd" ? [] : [operator]));
  const isNumber = datatype === `${XSD}dateTime` || integerRanges.has(datatype);
  const warnings: Warning[] = [];
  if (BIRTHDAY.test(name) && CUT_OFFS.includes(operator)) {
    const message = `${name} has a fixed cut-off, so the age that it asks for grows each day.`;
    warnings.push(warn(place, "FIXED_BIRTHDAY", message, "For an age limit, write { $minAge: 18 }."));
  }
  if (operator.endsWith("between") && isTextRange(condition)) {
    const message = `A phone wallet may not answer ${operator} on ${name}: a bound is too large for a JSON number, and it sorts text by its characters.`;
    const hint = `If no credential holds a larger value, end the range at ${Number.MAX_SAFE_INTEGER}.`;
    warnings.push(warn(place, "RANGE_NOT_PHONE_READABLE", message, hint));
  }
  if (entry.allowNegative && shutsOutTheOld(condition, query, queries)) {
    const message = `${name} is a dateTime, so people born before 1970 can't prove ${operator}.`;
    const hint = "Use a credential that writes the birthday as the integer YYYYMMDD.";
    warnings.push(warn(place, "AGE_BEFORE_1970", message, hint));
  }
  if (entry.allowPublicDisclosure && operator === "$sd" && routeOf(query) !== "offChain") {
    const form = isNumber
      ? ""
      : " It reaches the backend only as its hash, and a short text can be guessed from that.";
    const message = `${name} is disclosed on chain, where it is public for good.${form}`;
    warnings.push(
      warn(
        place,
        "PUBLIC_DISCLOSURE",
        message,
        "With route: offChain, only the gateway and your app see it.",
      ),
    );
  }
  return warnings;
}

/** A phone wallet leaves a `positiveInteger` out of the filter that sorts a range. */
function isTextRange(condition: CompiledCondition): boolean {
  const { datatype } = condition.field;
  if (!integerRanges.has(datatype) || datatype === `${XSD}positiveInteger`) return false;
  return "operand" in condition && [condition.operand].flat().some((bound) => typeof bound === "string");
}
