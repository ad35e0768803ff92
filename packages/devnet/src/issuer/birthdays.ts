import { type CompiledProject, VeilgateError } from "@veilgate/protocol";
import { XSD } from "@veilgate/protocol/internal/iden3";
import type { IssuableType } from "./credential-types.js";

/** `$minAge` reads an integer as YYYYMMDD, so a child's 10122019 would pass for the year 1012. */
export function checkBirthdays(
  project: CompiledProject,
  { context, type }: IssuableType,
  texts: Record<string, string>,
): void {
  const conditions = project.policies
    .flatMap((policy) => policy.queries)
    .filter((query) => query.context === context && query.type === type)
    .flatMap((query) => query.conditions);
  for (const { field, operator } of conditions) {
    const text = texts[field.name];
    if (operator !== "$minAge" || field.datatype === `${XSD}dateTime` || text === undefined) continue;
    if (isDate(text)) continue;
    const message = `${field.name} must be a date, written YYYYMMDD as in 19960424.`;
    throw new VeilgateError("CREDENTIAL_INVALID", message, { field: field.name });
  }
}

function isDate(text: string): boolean {
  const iso = text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  return iso !== text && new Date(iso).toJSON()?.startsWith(iso) === true;
}
