/** iden3's query operators, with the numbers that its circuits know them by. */
export const operatorCodes = {
  $noop: 0,
  $eq: 1,
  $lt: 2,
  $gt: 3,
  $in: 4,
  $nin: 5,
  $ne: 6,
  $lte: 7,
  $gte: 8,
  $between: 9,
  $nonbetween: 10,
  $exists: 11,
  $sd: 16,
} as const;

/**
 * One of iden3's query operators. The compiler adds two that you never write: `$noop` proves only that the
 * credential is held, and `$sd` discloses a field.
 *
 * @example
 * const discloses = (operator: Operator) => operator === "$sd";
 */
export type Operator = keyof typeof operatorCodes;

/** A circuit has room for this many values in one condition. */
export const MAX_QUERY_VALUES = 64;
