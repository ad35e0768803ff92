// The gate stores this text with each revision, at some 700 gas a byte. A change of its form needs a new version.
import { proofTypeCodes } from "../../iden3/circuit-ids.js";
import type { ProofType } from "../../iden3/circuits.js";
import { operatorCodes } from "../../iden3/operators.js";
import { optionOf } from "../options.js";
import type { CompiledPolicy, QueryValue } from "../policy.js";
import {
  datatypeOfKind,
  type Kind,
  sortedSet,
  toWrittenPolicy,
  type WrittenCondition,
  type WrittenPolicy,
  type WrittenQuery,
} from "./written-policy.js";

const OPTIONAL = 1;
const SKIPS_REVOCATION = 2;
/** The proof type's code is kept in the two bits above those. */
const PROOF_TYPE_SHIFT = 2;
const PROOF_TYPE_MASK = 3;
const FOLLOWED = 16;
const FOLLOWS_EXPIRY = 32;
/** Version 2, which only a policy that names a query has, keeps the number of a query's `anyOf` above those. */
const ANY_OF_SHIFT = 6;
const ANY_OF_MASK = 31;
/** Above that is the position of its name in `names`, from 1. */
const NAME_SHIFT = 11;

type StoredCondition = [
  field: string,
  location: string,
  kind: Kind,
  operator: WrittenCondition["operator"],
  operand?: QueryValue,
  allowNegative?: 1,
];
/** The type, the context and the issuers are positions in `names`. */
type StoredQuery = [
  type: number,
  context: number,
  schema: string,
  issuers: number[],
  flags: number,
  ...StoredCondition[],
];
type StoredPolicy = [version: number, onePerPerson: number, names: string[], ...StoredQuery[][]];

/**
 * What a policy asks, as it is written, in compact JSON. It holds no date, circuit, route, id, title or `validFor`,
 * and does not depend on order. So a roll, a recompilation and a new title all give the same text.
 */
export function encodeConditions(policy: CompiledPolicy): string {
  return encodePolicy(toWrittenPolicy(policy));
}

function encodePolicy({ onePerPerson, credentials }: WrittenPolicy): string {
  const names = sortedSet(
    credentials
      .flat()
      .flatMap(({ type, context, issuers, name = [] }) => [type, context, issuers, name].flat()),
  );
  const encodeQuery = (query: WrittenQuery): StoredQuery => [
    names.indexOf(query.type),
    names.indexOf(query.context),
    query.schema,
    query.issuers.map((issuer) => names.indexOf(issuer)),
    (query.optional ? OPTIONAL : 0) |
      (query.skipsRevocation ? SKIPS_REVOCATION : 0) |
      (query.following ? FOLLOWED : 0) |
      (query.following?.expiry ? FOLLOWS_EXPIRY : 0) |
      ((query.proofType ? proofTypeCodes[query.proofType] : 0) << PROOF_TYPE_SHIFT) |
      ((query.anyOf ?? 0) << ANY_OF_SHIFT) |
      ((query.name ? names.indexOf(query.name) + 1 : 0) << NAME_SHIFT),
    ...query.conditions.map(encodeCondition),
  ];
  const groups = credentials.map((queries) => queries.map(encodeQuery));
  const version = credentials.flat().some(({ name }) => name) ? 2 : 1;
  return JSON.stringify([version, Number(onePerPerson), names, ...groups] satisfies StoredPolicy);
}

function encodeCondition({
  field,
  location,
  kind,
  operator,
  operand,
  allowNegative,
}: WrittenCondition): StoredCondition {
  if (operand === undefined) return [field, location, kind, operator];
  return allowNegative
    ? [field, location, kind, operator, operand, 1]
    : [field, location, kind, operator, operand];
}

/** Nothing, unless the text is of a known version and whole. */
export function decodeConditions(text: string): WrittenPolicy | undefined {
  try {
    const [, onePerPerson, names, ...groups]: StoredPolicy = JSON.parse(text);
    const policy = {
      onePerPerson: onePerPerson === 1,
      credentials: groups.map((queries) => queries.map((query) => decodeQuery(query, names))),
    };
    // Whatever was dropped or coerced on the way in, the version included, makes the texts differ.
    const isWhole = groups.length > 0 && encodePolicy(policy) === text;
    return isWhole ? policy : undefined;
  } catch {
    return undefined;
  }
}

function decodeQuery(
  [type, context, schema, issuers, flags, ...conditions]: StoredQuery,
  names: string[],
): WrittenQuery {
  const proofTypes = Object.keys(proofTypeCodes) as ProofType[];
  const name = names[(flags >> NAME_SHIFT) - 1];
  return {
    type: String(names[type]),
    context: String(names[context]),
    schema: String(schema),
    issuers: issuers.map((issuer) => String(names[issuer])),
    optional: (flags & OPTIONAL) !== 0,
    skipsRevocation: (flags & SKIPS_REVOCATION) !== 0,
    proofType: proofTypes.find(
      (each) => proofTypeCodes[each] === ((flags >> PROOF_TYPE_SHIFT) & PROOF_TYPE_MASK),
    ),
    conditions: conditions.map(decodeCondition),
    following: flags & FOLLOWED ? { expiry: (flags & FOLLOWS_EXPIRY) !== 0 } : undefined,
    ...(name && optionOf({ name, anyOf: (flags >> ANY_OF_SHIFT) & ANY_OF_MASK })),
  };
}

function decodeCondition([
  field,
  location,
  kind,
  operator,
  operand,
  allowNegative,
]: StoredCondition): WrittenCondition {
  const isKnown = operator === "$minAge" || Object.hasOwn(operatorCodes, operator);
  if (!isKnown || !Object.hasOwn(datatypeOfKind, kind) || (operand === undefined) !== (operator === "$sd"))
    throw new TypeError("A condition is malformed.");
  return {
    field: String(field),
    location: String(location),
    kind,
    operator,
    ...(operand !== undefined && { operand }),
    ...(allowNegative && { allowNegative: true }),
  };
}
