export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Go writes null where JavaScript leaves a key out. */
export function isAbsent(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}
