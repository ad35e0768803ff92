import { VeilgateError } from "@veilgate/protocol/internal/errors";

/** Beyond this, a timer fires at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Checks a numeric setting. A NaN would switch off the bound that it sets. */
export function wholeNumber(field: string, value: number | undefined, least: number, most?: number): number {
  if (value !== undefined && Number.isSafeInteger(value) && value >= least && value <= (most ?? value)) {
    return value;
  }
  const range = most === undefined ? `${least} or more` : `from ${least} to ${most}`;
  throw new VeilgateError("SETTING_INVALID", `${field} must be a whole number, ${range}.`, { field });
}
