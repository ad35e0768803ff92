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

/** Gives a time in Unix seconds. It needs the time now, which on the local stack is not this machine's. */
export type When = (now: number) => number;

/** Reads a duration from now, a date at midnight UTC, a time with its zone, or Unix seconds. */
export function readWhen(typed: string): When {
  const when: When = (now) => readTime(typed.trim(), now);
  if (Number.isNaN(when(0)))
    throw new InvalidArgumentError(
      "Give a duration such as 30d, a date such as 2030-01-31, or a time such as 2030-01-31T12:00Z.",
    );
  return when;
}

/** The same, for a time that must be to come. */
export function readExpiry(typed: string): When {
  const when = readWhen(typed);
  const realNow = Math.floor(Date.now() / 1000);
  if (when(realNow) <= realNow) throw new InvalidArgumentError("That time has passed.");
  return when;
}

/** Reads a date at midnight UTC, a time with its zone, or Unix seconds. A time that a command has printed is one too. */
export function readMoment(typed: string): number {
  const time = parseMoment(
    typed
      .trim()
      .replace(/ ?UTC$/i, "Z")
      .replace(" ", "T"),
  );
  if (!Number.isNaN(time)) return time;
  throw new InvalidArgumentError(
    "Give a date such as 2030-01-31, a time with its zone such as 2030-01-31T12:00Z or 2030-01-31T13:00+01:00, or Unix seconds.",
  );
}

/** Reads a duration, and gives its seconds. */
export function readGrace(typed: string): number {
  const [, amount, unit = ""] = /^(\d{1,9}) ?([smhdwy])$/.exec(typed.trim()) ?? [];
  if (amount) return Number(amount) * (UNIT_SECONDS[unit] ?? 0);
  throw new InvalidArgumentError("Give a duration such as 14d, 2w or 12h. The unit m is minutes.");
}

function readTime(text: string, now: number): number {
  const [, amount, unit = ""] = /^\+?(\d{1,9})([smhdwy])$/.exec(text) ?? [];
  return amount ? now + Number(amount) * (UNIT_SECONDS[unit] ?? 0) : parseMoment(text);
}

function parseMoment(text: string): number {
  if (/^\d{10}$/.test(text)) return Number(text);
  const day = DATE.exec(text)?.[1];
  // Date would take 30 February for a day in March.
  return day && new Date(day).toJSON()?.startsWith(day) ? Math.floor(Date.parse(text) / 1000) : Number.NaN;
}
