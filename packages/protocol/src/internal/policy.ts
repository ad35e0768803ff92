export { type Age, ageCutoff, toDateInteger } from "../policy/age.js";
export { parseAge, writeAge } from "../policy/age-text.js";
export { asShown, INTEGER_CEILINGS, TIME_CEILING } from "../policy/as-written.js";
export { compareConditions } from "../policy/conditions/compare-conditions.js";
export { passesNegatives, UPPER_BOUNDS } from "../policy/conditions/negative-values.js";
export { decodeConditions, encodeConditions } from "../policy/conditions/stored-text.js";
export { followedQueries, followedTypes, whyTooLong, withFollowing } from "../policy/following.js";
export { freezeQuery, toWalletQuery } from "../policy/frozen-query.js";
export {
  alternativesOf,
  findUnmet,
  MAX_OPTIONS,
  narrowTo,
  optionBitsOf,
  optionNamesOf,
  optionOf,
  provedNames,
  requireAlternatives,
} from "../policy/options.js";
export {
  disclosureName,
  fingerprintOf,
  groupsOf,
  hasWildcardIssuer,
  isMachinePolicy,
  queriesOn,
  routeOf,
} from "../policy/queries.js";
