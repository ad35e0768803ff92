import {
  type CompiledCondition,
  type CompiledPolicy,
  circuits,
  type ErrorJson,
  MAX_QUERY_VALUES,
  routeOf,
  XSD,
} from "@veilgate/protocol";
import { integerRanges } from "@veilgate/protocol/typed-value";
import type { PlacedQuery } from "./compile-queries.js";
import type { Place } from "./place.js";

/** What is allowed, and yet seldom meant. Codes are stable. */
export const warningCodes = [
  "WILDCARD_ISSUER",
  "FIXED_BIRTHDAY",
  "REVOCATION_SKIPPED",
  "V2_ZERO_PADDING",
  "AGE_BEFORE_1970",
  "PUBLIC_DISCLOSURE",
  "LINKED_ON_CHAIN",
] as const;

export type Warning = ErrorJson<(typeof warningCodes)[number]>;

const BIRTHDAY = /birth_?(?:day|date)|date_?of_?birth|(?:^|\.)(?:dob|born)$/i;
const UPPER_BOUNDS = ["$lt", "$lte", "$between", "$nonbetween"];

function warn(place: Place, code: Warning["code"], message: string, hint: string): Warning {
  return { code, message, hint, field: place.field, line: place.line };
}

export function findWarnings(policy: CompiledPolicy, placed: PlacedQuery): Warning[] {
  const { query, entry } = placed;
  const place = placed.place.at("query");
  const warnings = query.conditions.flatMap((condition) => warnOfCondition(condition, placed));
  if (query.allowedIssuers.includes("*")) {
    const hint = policy.allowAnyIssuer
      ? "The policy says allowAnyIssuer, so production takes it."
      : "List the issuers' DIDs. Production refuses this, unless the policy says allowAnyIssuer: true.";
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
  if (query.linkedOnChain) {
    const message =
      "js-sdk wallets can't submit a linked proof on chain, and the legacy verifier takes none.";
    const hint =
      "Put the conditions in one entry with route: onChain, which gives each a V3 proof. Or prove it off chain.";
    warnings.push(warn(placed.place.at("circuitId"), "LINKED_ON_CHAIN", message, hint));
  }
  return warnings;
}

function warnOfCondition(condition: CompiledCondition, { query, place: entryPlace }: PlacedQuery): Warning[] {
  const { operator } = condition;
  const { name, datatype } = condition.field;
  const place = entryPlace.at("query", "credentialSubject", name, ...(operator === "$sd" ? [] : [operator]));
  const isTime = datatype === `${XSD}dateTime`;
  const isNumber = isTime || integerRanges.has(datatype);
  const isOnBirthday = BIRTHDAY.test(name) && [...UPPER_BOUNDS, "$gt", "$gte"].includes(operator);
  const warnings: Warning[] = [];
  if (isOnBirthday && UPPER_BOUNDS.includes(operator)) {
    const message = `${name} has a fixed cut-off, so the age that it asks for grows each day.`;
    warnings.push(warn(place, "FIXED_BIRTHDAY", message, "For an age limit, write { $minAge: 18 }."));
  }
  if (isTime && (isOnBirthday || operator === "$minAge")) {
    const message = `${name} is a dateTime, so people born before 1970 count as younger than everyone else, and fail a minimum age.`;
    warnings.push(
      warn(
        place,
        "AGE_BEFORE_1970",
        message,
        "Use a credential that writes the birthday as the integer YYYYMMDD.",
      ),
    );
  }
  const isPadded =
    (operator === "$in" || operator === "$nin") &&
    condition.values.length < MAX_QUERY_VALUES &&
    !condition.values.includes(0n);
  if (isPadded && isNumber && circuits[query.circuitId].family === "v2") {
    const message = `V2 pads this list with zeros, so a ${name} of 0 ${operator === "$in" ? "passes" : "fails"} too.`;
    warnings.push(warn(place, "V2_ZERO_PADDING", message, "If the field can be 0, name a V3 circuit."));
  }
  if (operator === "$sd" && routeOf(query) !== "offChain") {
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
