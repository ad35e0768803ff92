import type { CompiledQuery } from "@veilgate/protocol";
import { circuits } from "@veilgate/protocol/internal/iden3";
import { hexToBigInt, keccak256, slice, stringToHex } from "viem";
import type { Place } from "../read/place.js";

/** Makes one required V3 query ask for a nullifier: the one that names a session, or else the only candidate. */
export function askForNullifier(
  queries: CompiledQuery[],
  scope: [project: string, policy: string],
  policyPlace: Place,
): CompiledQuery[] {
  const place = policyPlace.at("onePerPerson");
  const named = queries.filter((query) => query.nullifierSessionId !== undefined && !query.anyOf);
  const required = queries.filter((query) => circuits[query.circuitId].family === "v3" && !query.optional);
  const [chosen, ...others] = named.length > 0 ? named : required;
  if (!chosen && queries.every(({ optional }) => optional)) {
    throw place.error(
      "onePerPerson needs a query outside anyOf: each alternative would give a person another nullifier.",
      "Require one credential of everyone, beside anyOf. Its nullifier then says who the person is.",
    );
  }
  if (!chosen || !required.includes(chosen)) {
    throw place.error(
      "onePerPerson needs a nullifier, from a V3 query that is not optional.",
      "Give a required query route in place of circuitId, or name a V3 circuit.",
    );
  }
  // Were it the first, then reordering the file would give everyone a new nullifier.
  const isAlike = ({ groupId, schema, allowedIssuers }: CompiledQuery): boolean =>
    (groupId !== undefined && groupId === chosen.groupId) ||
    (schema === chosen.schema &&
      allowedIssuers.toSorted().join() === chosen.allowedIssuers.toSorted().join());
  if (others.some((other) => named.length > 0 || !isAlike(other))) {
    throw place.error(
      "More than one query could say who the person is.",
      "Give params: { nullifierSessionId: NUMBER } to exactly one.",
    );
  }
  const nullifierSessionId = chosen.nullifierSessionId ?? deriveSessionId(scope);
  return queries.map((query) => (query === chosen ? { ...query, nullifierSessionId } : query));
}

/** Everyone's nullifier depends on this, so it never changes. */
function deriveSessionId(scope: string[]): bigint {
  // Names that look the same must give the same, however an editor saves their accents and spaces.
  const names = scope.map((name) => name.normalize("NFKC").replace(/\s+/g, " "));
  return hexToBigInt(slice(keccak256(stringToHex(JSON.stringify(["veilgate/nullifier", ...names]))), 0, 16));
}
