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

/** `$noop` proves possession only, and `$sd` discloses the field. Neither is written in a query. */
export type Operator = keyof typeof operatorCodes;

/** A circuit has room for this many values in one condition. */
export const MAX_QUERY_VALUES = 64;
