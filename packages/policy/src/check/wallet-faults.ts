// What compiles, and yet some wallets or all can't answer.
import type { VeilgateError } from "@veilgate/protocol";
import { XSD } from "@veilgate/protocol/internal/iden3";
import type { PlacedQuery } from "../compile/placed-query.js";
import type { ContextStore } from "../contexts/context-store.js";
import { resolveType } from "../contexts/credential-type.js";
import { type FieldStep, followField } from "../contexts/field-steps.js";
import { readLdContext } from "../contexts/ld-context.js";
import { whyPhoneCantRead } from "../contexts/phone-rule.js";
import { findSchemas, type PinnedSchema } from "../contexts/pinned-schemas.js";
import { type Warning, warn } from "./warnings.js";

export async function findWalletWarnings(
  { query, place: entryPlace }: PlacedQuery,
  contexts: ContextStore,
): Promise<Warning[]> {
  const place = entryPlace.at("query");
  const context = await readLdContext(contexts, query.context);
  const type = await resolveType(context, query.type);
  const schemas = await findSchemas(contexts, query);
  const warnings: Warning[] = [];
  const provable: string[] = [];
  for (const name of new Set(query.conditions.map(({ field }) => field.name))) {
    const steps = await followField(context, type, name);
    const fault = steps.map((step) => whyUnprovable(name, step, schemas)).find(Boolean);
    if (fault) warnings.push(warn(place.at("credentialSubject", name), "FIELD_UNPROVABLE", ...fault));
    else provable.push(name);
  }
  const fault = whyPhoneCantRead(JSON.parse(context.written), query.type, provable);
  if (fault) {
    const message = `A phone wallet can't read the context ${query.context}: ${fault.reason}.`;
    const hint = `${fault.fix} Then run "veilgate schema pin", and host the new file.`;
    warnings.push(warn(place.at("context"), "CONTEXT_NOT_PHONE_READABLE", message, hint));
  }
  return warnings;
}

/** A wallet proves a field by one path. In each of these cases a credential keeps the value at another. */
function whyUnprovable(
  field: string,
  { name, asked, issued }: FieldStep,
  schemas: PinnedSchema[],
): [message: string, hint: string] | undefined {
  const never = (reason: string): string => `No wallet can prove ${field}: ${reason}.`;
  const containers = asked?.["@container"] ?? [];
  const container = containers.find((each) => each !== "@set");
  if (asked?.["@id"] === "@nest" || asked?.["@nest"] !== undefined) {
    return [
      never(
        `the context says @nest for ${name}, so a credential shows the field in one place and hashes it in another`,
      ),
      "Use a context in which the field is not nested, or in which its parent has an @id and an @context of its own.",
    ];
  }
  if (asked?.reverse)
    return [never(`${name} is an @reverse property`), "Ask of a field of the subject itself."];
  if (container)
    return [never(`${name} has the @container ${container}`), "Ask of a field that holds a single value."];
  if (asked?.["@id"] !== issued?.["@id"] || asked?.["@type"] !== issued?.["@type"]) {
    return [
      never(`${name} leans on terms of the type's context, which don't reach into a nested object`),
      "Define the field and its prefixes in its parent's own @context, or give the type's context \"@propagate\": true.",
    ];
  }
  if (containers.length > 0 || schemas.some(({ fields }) => fields.get(name)?.isList)) {
    return [
      `${name} is a list, and no wallet can prove ${field} of a credential that has more than one value there.`,
      "Have the issuer give a credential for each value, or a field for each, such as isTreasurer.",
    ];
  }
  return undefined;
}

/** The ranges of times that the compiler could not turn into `$gte` with `$lte`. */
export function findTimeRanges({ query, place }: PlacedQuery): VeilgateError[] {
  return query.conditions
    .filter(({ field, operator }) => field.datatype === `${XSD}dateTime` && operator.endsWith("between"))
    .map(({ field: { name }, operator }) =>
      place
        .at("query", "credentialSubject", name, operator)
        .error(
          `js-sdk wallets can't prove ${operator} on ${name}, which is a dateTime.`,
          operator === "$between"
            ? "It takes two conditions, $gte and $lte. Give route in place of circuitId, make the entry required, and give the field no other $gte or $lte."
            : "Write one policy with $lt and another with $gt, or use a credential that writes the date as the integer YYYYMMDD.",
        ),
    );
}
