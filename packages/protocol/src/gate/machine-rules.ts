import { VeilgateError } from "../errors.js";
import { isOnChainCircuit, proofTypeCodes } from "../iden3/circuit-ids.js";
import { type CircuitId, circuits } from "../iden3/circuits.js";
import { operatorCodes } from "../iden3/operators.js";
import type { CompiledCondition, CompiledQuery } from "../policy/policy.js";
import { fromStoredQuery, type StoredRules, toStoredQuery } from "./stored-rules.js";

/** The most queries that a policy can have on this route, since each costs every node a pairing. */
export const MAX_MACHINE_QUERIES = 8;
/** The gate takes no longer rules. */
export const MAX_RULES_BYTES = 32_768;

/**
 * A query on the machine route, with its request id.
 *
 * @example
 * const requestIdsOf = (queries: MachineQuery[]) => queries.map(({ id }) => id);
 */
export interface MachineQuery extends CompiledQuery {
  id: bigint;
}

/**
 * What a policy on the machine route asks. The gate holds it as JSON, for wallets and for the backend.
 *
 * @example
 * const titlesOf = (rules: MachineRules) => rules.queries.map(({ subjectTitle }) => subjectTitle);
 */
export interface MachineRules {
  verifierDid: string;
  queries: MachineQuery[];
}

/** The gate's number for the order of a circuit's public signals. */
export function layoutOf(circuitId: CircuitId): number {
  const { family, proofType } = circuits[circuitId];
  if (family === "v3") return 2;
  return proofType === "BJJSignature2021" ? 0 : 1;
}

/** Equal rules give equal text. */
export function encodeRules({ queries, verifierDid }: MachineRules): string {
  const hasFineAge = queries.some(({ conditions }) =>
    conditions.some((each) => each.operator === "$minAge" && (each.months || each.days)),
  );
  return JSON.stringify({
    queries: queries.map(toStoredQuery),
    verifierDid,
    version: queries.some(({ name }) => name) ? 3 : hasFineAge ? 2 : 1,
  } satisfies StoredRules);
}

/**
 * Reads the rules of a policy on the machine route. Throws `POLICY_INVALID` unless the text holds rules in a format
 * that this version knows.
 *
 * @example
 * import { decodeRules } from "@veilgate/protocol";
 *
 * declare const rules: string; // From rulesOf, or from the gate.
 *
 * const { verifierDid, queries } = decodeRules(rules);
 */
export function decodeRules(text: string): MachineRules {
  try {
    const stored: StoredRules = JSON.parse(text);
    if (![1, 2, 3].includes(stored.version)) throw new TypeError("They are of another version.");
    const { verifierDid } = stored;
    const queries = stored.queries.map(fromStoredQuery);
    const isWhole =
      typeof verifierDid === "string" &&
      queries.length <= MAX_MACHINE_QUERIES &&
      queries.every(isQuery) &&
      queries.some(({ optional, anyOf }) => !optional || anyOf);
    if (!isWhole) throw new TypeError("A query is malformed, or none is required.");
    return { verifierDid, queries };
  } catch (cause) {
    throw new VeilgateError("POLICY_INVALID", "The policy's rules on the gate can't be read.", {
      hint: "Pin them with veilgate sync, of a version no later than the backend's and the page's.",
      cause,
    });
  }
}

/** The widget loads these checks, and even zod/mini would add 6.6 kB, gzipped, to a page that has no room for it. */
function isQuery(query: MachineQuery): boolean {
  const { circuitId, allowedIssuers, conditions, proofType } = query;
  return (
    isOnChainCircuit(circuitId) &&
    [
      query.subjectTitle,
      query.name ?? (query.anyOf || ""),
      query.context,
      query.type,
      ...allowedIssuers,
    ].every(isText) &&
    [query.merklized, query.skipClaimRevocationCheck].every((each) => typeof each === "boolean") &&
    (proofType === undefined || Object.hasOwn(proofTypeCodes, proofType)) &&
    Array.isArray(allowedIssuers) &&
    conditions.length <= 1 &&
    conditions.every(isCondition)
  );
}

function isCondition(condition: CompiledCondition): boolean {
  const { name, slotIndex } = condition.field;
  if (!isText(name) || !Number.isInteger(slotIndex)) return false;
  return condition.operator === "$minAge"
    ? [condition.years, condition.months ?? 0, condition.days ?? 0].every(Number.isInteger)
    : Object.hasOwn(operatorCodes, condition.operator);
}

function isText(value: unknown): boolean {
  return typeof value === "string";
}
