import { dateInteger } from "./formats.js";

/** How a schema says that an integer birthday is written. */
export type BirthdayForm = "yyyymmdd" | "unstated";

/** The first time zone reaches a date this long before UTC does. */
const EARLIEST_ZONE_MS = 14 * 3_600_000;
/** Every time zone's midnight is a whole quarter of an hour in Unix seconds. */
const QUARTER_HOUR = 900n;
const EIGHT_DIGITS = 10n ** 8n;

/** Says what is wrong with a birthday, in words that follow the field's name. Returns nothing if it is valid. */
export function findBirthdayFault(form: BirthdayForm, text: string, now: Date): string | undefined {
  if (dateInteger.fits(text)) {
    const today = new Date(now.getTime() + EARLIEST_ZONE_MS).toJSON().slice(0, 10).replaceAll("-", "");
    return text <= today ? undefined : "can't be in the future";
  }
  if (form === "yyyymmdd") return dateInteger.rule;
  return couldBeUnixTime(text) ? undefined : `${dateInteger.rule}, unless its description says Unix seconds`;
}

/** Up to March 1973 a Unix time is as short as a mistyped date, so there only a whole quarter of an hour counts. */
function couldBeUnixTime(text: string): boolean {
  if (!/^-?\d+$/.test(text)) return false;
  const seconds = BigInt(text);
  return seconds < 0n || seconds >= EIGHT_DIGITS || (seconds > 0n && seconds % QUARTER_HOUR === 0n);
}
