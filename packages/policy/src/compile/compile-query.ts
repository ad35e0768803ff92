import { type CompiledCondition, type CompiledQuery, VeilgateError } from "@veilgate/protocol";
import { type Circuit, circuits, didToId } from "@veilgate/protocol/internal/iden3";
import { optionOf } from "@veilgate/protocol/internal/policy";
import type { ContextStore } from "../contexts/context-store.js";
import { type CredentialType, resolveType } from "../contexts/credential-type.js";
import { readLdContext } from "../contexts/ld-context.js";
import { findSchemas } from "../contexts/pinned-schemas.js";
import type { QueryEntry } from "../read/entry-shape.js";
import type { Place } from "../read/place.js";
import { attempt, type Report } from "../read/problems.js";
import { countConditions } from "./check-size.js";
import { compileConditions, type Source } from "./compile-condition.js";
import { compileField } from "./compile-field.js";
import { describeQuery } from "./describe-query.js";

const ADD_CONDITION = "Give credentialSubject a condition, such as birthday: { $minAge: 18 }.";

/** iden3's first contexts gave a field its slot in the claim, in place of a datatype. */
const SLOT_AS_DATATYPE = /[#:/](?:Index|Value)DataSlot[AB]$/;

export interface QuerySetting {
  contexts: ContextStore;
  source: Source;
  isLiteral?: boolean | undefined;
  report?: Report;
}

export async function compileQuery(
  entry: QueryEntry,
  { contexts, source, isLiteral, report }: QuerySetting,
  entryPlace: Place,
): Promise<CompiledQuery> {
  const { id, circuitId, query } = entry;
  const place = entryPlace.at("query");
  const subjectPlace = place.at("credentialSubject");
  const { family } = circuits[circuitId];
  await checkIssuers(query.allowedIssuers, source, report, place.at("allowedIssuers"));
  await attempt(report, () => checkProofType(entry, place.at("proofType")));
  await attempt(report, () => checkConditionCount(entry, source, subjectPlace));
  const options = await attempt(report, () => compileOptions(entry, entryPlace));

  const context = await place.at("context").blame(() => readLdContext(contexts, query.context));
  const type = await place.at("type").blame(() => resolveType(context, query.type));
  const { schema, merklized } = type.description;
  // Another's request for possession, and one that is already on a gate, name no field that could be misread.
  if (query.credentialSubject || (source === "policy" && !isLiteral))
    await place.at("context").blame(() => refuseRetiredForm(type.description));
  // A wallet proves possession on V2 by the path to credentialSubject, which only a merklized credential has.
  if (source === "policy" && family === "v2" && query.credentialSubject === undefined && !merklized) {
    throw subjectPlace.error(
      `${query.type} is not merklized, so possession alone can't be proved.`,
      ADD_CONDITION,
    );
  }

  const conditions: CompiledCondition[] = [];
  const setting = { circuitId, merklized, source, isLiteral, report };
  // A request has gone to the wallet as it is, so its operands keep their form.
  const schemas = source === "policy" && !isLiteral ? () => findSchemas(contexts, query) : undefined;
  for (const [name, test] of Object.entries(query.credentialSubject ?? {})) {
    const here = subjectPlace.at(name);
    await attempt(report, async () => {
      const field = await compileField(name, context, type, here);
      conditions.push(...(await compileConditions(field, test, { ...setting, findSchemas: schemas }, here)));
    });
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
    ...options,
    ...optionOf(entry),
  };
}

function refuseRetiredForm({ context, fields }: CredentialType): void {
  if (!fields.some(({ datatype }) => SLOT_AS_DATATYPE.test(datatype))) return;
  throw new VeilgateError(
    "CONTEXT_INVALID",
    `The context ${context} is of a retired form, which gives its fields slots in place of datatypes. No wallet can prove a query on it.`,
    {
      hint: "Use a later version of the context. For iden3's KYC types, that is kyc-v3.json-ld or kyc-v4.jsonld.",
    },
  );
}

/** A `groupId` or a nullifier session of 0 is none, as it is to the circuits. */
function compileOptions(
  { circuitId, optional, params, query }: QueryEntry,
  place: Place,
): Pick<CompiledQuery, "optional" | "groupId" | "proofType" | "nullifierSessionId"> {
  const { family } = circuits[circuitId];
  const { groupId, proofType } = query;
  const unsupported = (keys: string[], hint: string): VeilgateError =>
    place.at(...keys).error(`${keys.at(-1)} is not supported by ${circuitId}.`, hint);
  if (groupId && family === "v2") throw unsupported(["query", "groupId"], "Groups need a V3 circuit.");
  const [nullifierSessionId, ...more] = Object.values(params ?? {}).filter((id) => id !== undefined);
  if (more.length > 0)
    throw place.at("params").error("params has two nullifier sessions.", "Keep nullifierSessionId.");
  if (nullifierSessionId && family !== "v3") throw unsupported(["params"], "Nullifiers need a V3 circuit.");
  return {
    ...(optional && { optional }),
    ...(groupId ? { groupId: Number(groupId) } : {}),
    ...(proofType && family === "v3" && { proofType }),
    ...(nullifierSessionId ? { nullifierSessionId } : {}),
  };
}

async function checkIssuers(issuers: string[], source: Source, report: Report, place: Place): Promise<void> {
  if (issuers.every((issuer) => issuer === "*")) return;
  if (issuers.includes("*")) {
    if (source === "request") return;
    const error = place.error(
      'allowedIssuers has both "*" and DIDs.',
      'Remove "*", which lets anyone be the issuer.',
    );
    await attempt(report, () => Promise.reject(error));
  }
  for (const [index, issuer] of issuers.entries()) {
    if (issuer !== "*") await attempt(report, () => place.at(index).blame(() => didToId(issuer)));
  }
}

function checkProofType({ circuitId, query }: QueryEntry, place: Place): void {
  const { proofType } = circuits[circuitId];
  if (proofType !== undefined && query.proofType !== undefined && query.proofType !== proofType) {
    throw place.error(
      `${circuitId} proves a ${proofType}, not ${query.proofType}.`,
      "Leave proofType out, or choose the circuit that matches it.",
    );
  }
}

function checkConditionCount({ circuitId, query }: QueryEntry, source: Source, place: Place): void {
  const circuit: Circuit = circuits[circuitId];
  if (query.credentialSubject === undefined) {
    if (circuit.operators.includes("$noop")) return;
    throw place.error(`A query with no credentialSubject is not supported by ${circuitId}.`, ADD_CONDITION);
  }
  const count = countConditions(query.credentialSubject);
  if (count === 0 && source === "policy") throw place.error("credentialSubject is empty.", ADD_CONDITION);
  if (count > circuit.room) {
    throw place.error(
      `${circuitId} proves ${circuit.room === 1 ? "one condition" : `${circuit.room} conditions`}, and this query has ${count}.`,
      "Give each condition a query of its own. In a policy file, route in place of circuitId does that for you.",
    );
  }
}
