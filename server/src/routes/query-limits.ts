/** Sixteen queries with 64 values each come to about 1,300. */
const MAX_VALUES = 2048;
const MAX_KEYS = 64;

/** Says how a caller's queries pass a limit, if they do. Compiling them costs far more than counting. */
export function findExcess(queries: unknown[]): string | undefined {
  const values = [...queries];
  for (const value of values) {
    const children = value instanceof Object ? Object.values(value) : [];
    if (!Array.isArray(value) && children.length > MAX_KEYS)
      return `an object may have at most ${MAX_KEYS} keys`;
    if (values.length + children.length > MAX_VALUES)
      return `the queries may hold at most ${MAX_VALUES} values in all`;
    values.push(...children);
  }
  return undefined;
}
