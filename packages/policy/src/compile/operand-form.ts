// Wallets look for a credential by strict equality, so "3" is not 3 to them, although both have one hash.
import type { CompiledField, QueryScalar } from "@veilgate/protocol";
import { integerRanges, XSD } from "@veilgate/protocol/internal/iden3";
import type { PinnedSchema } from "../contexts/pinned-schemas.js";

const EQUALITY = ["$eq", "$ne", "$in", "$nin"];

/** Gives a number the form in which credentials hold it. `written` is what the policy has. */
export type OperandForm = (scalar: QueryScalar, written: unknown) => QueryScalar;

const asNumber: OperandForm = (scalar) => scalar;
const asWritten: OperandForm = (scalar, written) => (typeof written === "string" ? written : scalar);
const asText: OperandForm = (scalar, written) => String(asWritten(scalar, written));

export async function findOperandForm(
  { name, datatype }: CompiledField,
  operator: string,
  findSchemas: (() => Promise<PinnedSchema[]>) | undefined,
): Promise<OperandForm> {
  const isNumber = integerRanges.has(datatype) || datatype === `${XSD}double`;
  if (!findSchemas || !isNumber || !EQUALITY.includes(operator)) return asNumber;
  const types = (await findSchemas()).flatMap(({ fields }) => fields.get(name)?.types ?? []);
  if (types.includes("string")) return types.every((type) => type === "string") ? asText : asWritten;
  // With no schema, the quotes decide for the datatypes that issuers often keep as text. Elsewhere quotes usually
  // mean no more than that the value comes from a variable.
  const isOftenText = datatype === `${XSD}positiveInteger` || datatype === `${XSD}nonNegativeInteger`;
  return types.length === 0 && isOftenText ? asWritten : asNumber;
}
