import { InvalidArgumentError } from "commander";

const UNIT_SECONDS: Record<string, number> = {
  s: 1,
  m: 60,
  h: 3600,
  d: 86_400,
  w: 7 * 86_400,
  y: 365 * 86_400,
};
const DATE = /^(\d{4}-\d\d-\d\d)(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d))?$/i;

/** Reads a duration from now, a date at midnight UTC, a time with its zone, or Unix seconds. Gives Unix seconds. */
export function readExpiry(typed: string): number {
  const now = Math.floor(Date.now() / 1000);
  const time = readTime(typed.trim(), now);
  if (Number.isNaN(time))
    throw new InvalidArgumentError(
      "Give a duration such as 30d, a date such as 2030-01-31, or a time such as 2030-01-31T12:00Z.",
    );
  if (time <= now) throw new InvalidArgumentError("That time has passed.");
  return time;
}

function readTime(text: string, now: number): number {
  if (/^\d{10}$/.test(text)) return Number(text);
  const [, amount, unit = ""] = /^(\d{1,9})([smhdwy])$/.exec(text) ?? [];
  if (amount) return now + Number(amount) * (UNIT_SECONDS[unit] ?? 0);
  const day = DATE.exec(text)?.[1];
  // Date would take 30 February for a day in March.
  return day && new Date(day).toJSON()?.startsWith(day) ? Math.floor(Date.parse(text) / 1000) : Number.NaN;
}
