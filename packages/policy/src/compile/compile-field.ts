import { Path } from "@iden3/js-jsonld-merklization";
import type { CompiledField } from "@veilgate/protocol";
import { isDatatype, type ResolvedType } from "../contexts/credential-type.js";
import type { LdContext } from "../contexts/ld-context.js";
import { limits } from "../limits.js";
import type { Place } from "../read/place.js";
import { didYouMean, listSome } from "../read/suggest.js";

const CREDENTIAL_SUBJECT = "https://www.w3.org/2018/credentials#credentialSubject";

/** Finds where a credential keeps a field, by the same calls as a wallet makes. */
export async function compileField(
  name: string,
  context: LdContext,
  { description, slots }: ResolvedType,
  place: Place,
): Promise<CompiledField> {
  const { type, fields } = description;
  const { json, options } = context;
  if (name.split(".").length > limits.fieldDepth)
    throw place.error(
      `A field's name has at most ${limits.fieldDepth} steps.`,
      "Nest the field less deeply.",
    );
  // The library throws for a term that isn't defined, and yet finds one field "inside" another.
  const datatype = await Path.newTypeFromContext(json, `${type}.${name}`, options).catch(() => undefined);
  if (!isDatatype(datatype) || fields.some((field) => name.startsWith(`${field.name}.`))) {
    throw place.error(
      `${type} has no field ${name} that a query can test.${didYouMean(
        name,
        fields.map((field) => field.name),
      )}`,
      fields.length > 0
        ? `Its fields are ${listSome(fields.map((field) => field.name))}.`
        : "Its context gives no field a datatype.",
    );
  }
  if (slots === undefined) {
    const path = await Path.getContextPathKey(json, type, name, options);
    path.prepend([CREDENTIAL_SUBJECT]);
    return { name, datatype, pathKey: await path.mtEntry(), slotIndex: 0 };
  }
  const slotIndex = slots.get(name);
  if (slotIndex === undefined) {
    throw place.error(
      `${type} is not merklized, and keeps ${name} in none of its slots.`,
      `Its slots hold ${[...slots.keys()].join(", ")}.`,
    );
  }
  return { name, datatype, pathKey: 0n, slotIndex };
}
