import {
  type Circuit,
  type CompiledCondition,
  type CompiledQuery,
  circuits,
  didToId,
} from "@veilgate/protocol";
import { compileCondition } from "./compile-condition.js";
import { compileField } from "./compile-field.js";
import type { ContextStore } from "./context-store.js";
import { resolveType } from "./credential-type.js";
import { describeQuery } from "./describe-query.js";
import { readLdContext } from "./ld-context.js";
import type { Place } from "./place.js";
import type { QueryEntry } from "./project-shape.js";

const ADD_CONDITION = "Give credentialSubject a condition, such as birthday: { $minAge: 18 }.";

export async function compileQuery(
  entry: QueryEntry,
  contexts: ContextStore,
  entryPlace: Place,
): Promise<CompiledQuery> {
  const { id, circuitId, query } = entry;
  const place = entryPlace.at("query");
  const subjectPlace = place.at("credentialSubject");
  await checkIssuers(query.allowedIssuers, place.at("allowedIssuers"));
  checkProofType(entry, place.at("proofType"));
  checkConditionCount(entry, subjectPlace);

  const context = await place.at("context").blame(() => readLdContext(contexts, query.context));
  const type = await place.at("type").blame(() => resolveType(context, query.type));
  const { schema, merklized } = type.description;
  // A V2 proof of possession shows the path to credentialSubject, which only a merklized credential has.
  if (query.credentialSubject === undefined && !merklized) {
    throw subjectPlace.error(
      `${query.type} is not merklized, so possession alone can't be proved.`,
      ADD_CONDITION,
    );
  }

  const conditions: CompiledCondition[] = [];
  for (const [name, test] of Object.entries(query.credentialSubject ?? {})) {
    const field = await compileField(name, context, type, subjectPlace.at(name));
    conditions.push(await compileCondition(field, test, circuitId, subjectPlace.at(name)));
  }
  return {
    ...(id === undefined ? {} : { id }),
    subjectTitle: entry.subjectTitle ?? describeQuery(query.type, conditions),
    circuitId,
    allowedIssuers: [...new Set(query.allowedIssuers)],
    context: query.context,
    type: query.type,
    schema,
    merklized,
    skipClaimRevocationCheck: query.skipClaimRevocationCheck ?? false,
    conditions,
  };
}

async function checkIssuers(issuers: string[], place: Place): Promise<void> {
  if (issuers.every((issuer) => issuer === "*")) return;
  if (issuers.includes("*")) {
    throw place.error(
      'allowedIssuers has both "*" and DIDs.',
      'Remove "*", which lets anyone be the issuer.',
    );
  }
  for (const [index, issuer] of issuers.entries()) await place.at(index).blame(() => didToId(issuer));
}

function checkProofType({ circuitId, query }: QueryEntry, place: Place): void {
  const { proofType } = circuits[circuitId];
  if (query.proofType !== undefined && query.proofType !== proofType) {
    throw place.error(
      `${circuitId} proves a ${proofType}, not ${query.proofType}.`,
      "Leave proofType out, or choose the circuit that matches it.",
    );
  }
}

function checkConditionCount({ circuitId, query }: QueryEntry, place: Place): void {
  const circuit: Circuit = circuits[circuitId];
  if (query.credentialSubject === undefined) {
    if (circuit.operators.includes("$noop")) return;
    throw place.error(`A query with no credentialSubject is not supported by ${circuitId}.`, ADD_CONDITION);
  }
  const tests = Object.values(query.credentialSubject);
  const count = tests.reduce((sum, test) => sum + Math.max(1, Object.keys(test).length), 0);
  if (count === 0) throw place.error("credentialSubject is empty.", ADD_CONDITION);
  if (count > 1) {
    throw place.error(
      `${circuitId} proves one condition, and this query has ${count}.`,
      "Give each condition a query of its own. A policy can have several.",
    );
  }
}
