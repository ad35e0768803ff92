import { currentOf, fieldsOf } from "./decide.js";
import type { Standing } from "./standing.js";

type Fields = Record<string, unknown>;

/**
 * Adds to a person's given fields those that they have already under these dotted names. A list that lacks a column
 * would otherwise take that field from everyone, and revoke their credentials.
 */
export function withKeptFields(
  given: Fields,
  names: string[],
  { held, invitation }: Standing,
  now: number,
): Fields {
  const current = currentOf(held, now);
  const earlier = current ? fieldsOf(current) : JSON.parse(invitation?.fields ?? "{}");
  return names.reduce((fields, name) => keep(fields, earlier, name.split(".")), given);
}

function keep(fields: Fields, earlier: unknown, [step = "", ...rest]: string[]): Fields {
  if (!(earlier instanceof Object) || !Object.hasOwn(earlier, step)) return fields;
  const value = (earlier as Fields)[step];
  if (rest.length === 0 || Array.isArray(value)) return { [step]: value, ...fields };
  const inner = keep(Object(fields[step]), value, rest);
  return Object.keys(inner).length > 0 ? { ...fields, [step]: inner } : fields;
}
