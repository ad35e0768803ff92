// Each reader also takes its value in quotes, which is how a variable delivers it.

export function readInteger(value: unknown): bigint | undefined {
  if (typeof value === "bigint") return value;
  return typeof value === "string" && /^[+-]?\d+$/.test(value) ? BigInt(value) : undefined;
}

export function readDouble(value: unknown): number | undefined {
  if (typeof value === "object" || !/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(String(value))) {
    return undefined;
  }
  return Number.isFinite(Number(value)) ? Number(value) : undefined;
}

export function readBoolean(value: unknown): boolean | undefined {
  if (typeof value === "object") return undefined;
  if (/^(?:true|1)$/i.test(String(value))) return true;
  return /^(?:false|0)$/i.test(String(value)) ? false : undefined;
}

/** One of `names`, whatever its case, and with or without hyphens, underscores or spaces between its words. */
export function readName<Name extends string>(value: unknown, names: readonly Name[]): Name | undefined {
  const plain = (text: string): string => text.replace(/[-_ ]/g, "").toLowerCase();
  return typeof value === "string" ? names.find((name) => plain(name) === plain(value)) : undefined;
}

const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)))?$/i;

/** A date, or an RFC 3339 time with its offset. */
export function readDateTime(value: unknown): string | undefined {
  const [, date, time] = (typeof value === "string" && DATE_TIME.exec(value)) || [];
  // Date would take 30 February for a day in March.
  if (date === undefined || new Date(date).toJSON()?.slice(0, 10) !== date) return undefined;
  return time === undefined ? date : `${date}T${time.toUpperCase()}`;
}

const SECONDS_IN: Record<string, bigint> = { d: 86_400n, h: 3_600n, m: 60n, s: 1n };

/** A duration such as `90d`, in seconds. */
export function readDuration(value: unknown): bigint | undefined {
  const [, count, unit = ""] = (typeof value === "string" && /^(\d+) ?([dhms])$/.exec(value)) || [];
  const seconds = SECONDS_IN[unit];
  return count === undefined || seconds === undefined ? undefined : BigInt(count) * seconds;
}

/** A parsed value, as an error message quotes it. */
export function showValue(value: unknown): string {
  if (value === null) return "nothing";
  if (typeof value === "object") return Array.isArray(value) ? "a list" : "a mapping";
  if (typeof value === "number") return Number.isSafeInteger(value) ? value.toFixed(1) : String(value);
  const text = typeof value === "string" ? JSON.stringify(value) : String(value);
  return text.length > 100 ? `${text.slice(0, 100)}…` : text;
}
