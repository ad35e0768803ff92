import { isDeepStrictEqual } from "node:util";

/** Whether two values are the same once they are stored as JSON, which writes -0 as 0. */
export function isSameJson(first: unknown, second: unknown): boolean {
  return isDeepStrictEqual(
    ...([first, second].map((value) => JSON.parse(JSON.stringify(value ?? null))) as [unknown, unknown]),
  );
}

/** `JSON.parse` reads a number such as 1e999 as Infinity, which would be stored as null. */
export function hasInfinity(json: unknown): boolean {
  return json instanceof Object
    ? Object.values(json).some(hasInfinity)
    : json === Infinity || json === -Infinity;
}
