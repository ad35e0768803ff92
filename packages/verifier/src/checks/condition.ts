import type { CompiledField, RequestedQuery } from "@veilgate/protocol";
import { operatorCodes, XSD } from "@veilgate/protocol/internal/iden3";
import { refuse } from "../checklist.js";
import type { AtomicSignals } from "../wire/signals.js";
import { checkDisclosure, credentialIn, type Disclosed, subjectIn } from "./disclosure.js";
import type { Verification } from "./verification.js";

/** Where a merklized credential keeps `credentialSubject` itself. */
const SUBJECT_PATH_KEY = 4792130079462681165428511201253235850015648352883240577315026477780493110675n;

/** No policy can ask for this field, which is outside the subject. Veilgate's issuer does, to know a credential again. */
export const issuanceDateField: CompiledField = {
  name: "issuanceDate",
  datatype: `${XSD}dateTime`,
  pathKey: 8713837106709436881047310678745516714551061952618778897121563913918335939585n,
  slotIndex: 0,
};

const NOOP = BigInt(operatorCodes.$noop);
const EQUALS = BigInt(operatorCodes.$eq);

/** Holds a V2 or V3 proof to its query's one condition, and gives what it discloses. */
export function checkCondition(
  verification: Verification,
  query: RequestedQuery,
  signals: AtomicSignals,
  presentation: unknown,
): Disclosed | undefined {
  const { checklist } = verification;
  checklist.begin("It proves the field, operator and values asked for");
  checkMerklized(query, signals.merklized);
  // The V2 circuits then take the field's value from the prover.
  if (signals.family === "v2" && query.merklized && signals.pathNotExists !== 0n) {
    refuse("FIELD_MISMATCH", "The proof is about a field that the credential does not have.");
  }
  const [condition] = query.conditions;
  if (!condition) {
    checkPossession(signals);
    return undefined;
  }

  const { field, operator, values } = condition;
  checkField(query, field, signals);
  // V2 can't output a value, so a wallet discloses one by proving the field equal to it.
  const byEquality = operator === "$sd" && signals.family === "v2";
  if (signals.operator !== (byEquality ? EQUALS : BigInt(operatorCodes[operator]))) {
    const asked = operator === "$sd" ? "a disclosure" : operator;
    refuse("OPERATOR_MISMATCH", `The proof applies another operator to ${field.name} than ${asked}.`);
  }
  const [first = 0n] = signals.values;
  if (!hasValues(signals, byEquality ? [first] : values)) {
    refuse("VALUE_MISMATCH", `The proof compares ${field.name} with other values than the query's.`);
  }
  if (operator !== "$sd") return undefined;

  const output = signals.family === "v2" ? first : signals.operatorOutput;
  const parentIn = field.pathKey === issuanceDateField.pathKey ? credentialIn : subjectIn;
  return { [field.name]: checkDisclosure(verification, field, output, parentIn(presentation)) };
}

export function checkMerklized(query: RequestedQuery, merklized: bigint): void {
  if (merklized === BigInt(query.merklized)) return;
  const [ours, theirs] = query.merklized ? ["merklized", "is not"] : ["not merklized", "is"];
  refuse("FIELD_MISMATCH", `The context says that ${query.type} is ${ours}, and the credential ${theirs}.`);
}

/** A circuit reads the path of a merklized credential and the slot of any other. Wallets differ on the unread one. */
function checkField(query: RequestedQuery, field: CompiledField, signals: AtomicSignals): void {
  const same = query.merklized
    ? signals.pathKey === field.pathKey
    : signals.slotIndex === BigInt(field.slotIndex);
  if (!same) refuse("FIELD_MISMATCH", `The proof is about another field than ${field.name}.`);
}

/** On V2 some wallets prove possession by comparing the subject with itself. */
function checkPossession(signals: AtomicSignals): void {
  const bySubject =
    signals.family === "v2" && signals.operator === EQUALS && signals.pathKey === SUBJECT_PATH_KEY;
  if (!bySubject && signals.operator !== NOOP) {
    refuse("OPERATOR_MISMATCH", "The proof has a condition, and the query asks only for possession.");
  }
  if (!hasValues(signals, bySubject ? signals.values.slice(0, 1) : [])) {
    refuse("VALUE_MISMATCH", "The proof has values, and the query asks only for possession.");
  }
}

function hasValues(signals: AtomicSignals, values: readonly bigint[]): boolean {
  if (signals.family === "v3" && signals.valueCount !== BigInt(values.length)) return false;
  return signals.values.every((value, index) => value === (values[index] ?? 0n));
}
