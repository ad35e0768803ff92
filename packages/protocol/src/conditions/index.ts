export { type ConditionsComparison, compareConditions } from "./compare-conditions.js";
export { isRecompiled } from "./is-recompiled.js";
export { passesNegatives, UPPER_BOUNDS } from "./negative-values.js";
export { encodeConditions } from "./stored-text.js";
