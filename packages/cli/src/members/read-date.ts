export const dateOrders = ["dmy", "mdy"] as const;
export type DateOrder = (typeof dateOrders)[number];

/** A cell's value, or a sentence that says why it has none. */
export type Read<Value> = { value: Value } | { fault: string };

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const TIME = /^(.+?)(?:T|,? +)(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([ap]m)? ?(Z|UTC|[+-]\d\d:?\d\d)?$/i;

/** Reads a day as YYYY-MM-DD. Spreadsheets may write midnight after it. */
export function readDay(cell: string, order: DateOrder | undefined): Read<string> {
  const { day, clock = "00:00:00" } = splitTime(cell);
  return clock === "00:00:00"
    ? readBareDay(day, order)
    : { fault: `"${cell}" has a time. Give only the day.` };
}

/** Reads a day, which begins at midnight UTC, or a time with its zone. Gives Unix seconds. */
export function readMoment(cell: string, order: DateOrder | undefined): Read<number> {
  const { day, clock = "00:00:00", zone } = splitTime(cell);
  const read = readBareDay(day, order);
  if ("fault" in read) return read;
  if (!zone && clock !== "00:00:00")
    return { fault: `"${cell}" has no time zone. Write it as in 2030-01-31T12:00Z, or give only the day.` };
  const ms = Date.parse(`${read.value}T${clock}${zone ?? "Z"}`);
  return Number.isNaN(ms) ? { fault: `"${cell}" is not a real time.` } : { value: ms / 1000 };
}

function splitTime(cell: string): { day: string; clock?: string; zone?: string | undefined } {
  const [, day, hours, minutes, seconds = "00", half, zone] = TIME.exec(cell.replace(/\s+/g, " ")) ?? [];
  if (!day) return { day: cell };
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return { day, clock: `${twoDigits(hour)}:${minutes}:${seconds}`, zone: zone?.replace(/^(utc|z)$/i, "Z") };
}

function readBareDay(text: string, order: DateOrder | undefined): Read<string> {
  const parts = /^\d{8}$/.test(text)
    ? [text.slice(0, 4), text.slice(4, 6), text.slice(6)]
    : text
        .toLowerCase()
        .split(/[\s,./-]+/)
        .filter(Boolean);
  const notADate = { fault: `"${text}" is not a date. Write it as in 1996-04-24.` };
  if (/^\d{5}$/.test(text))
    return {
      fault: `"${text}" is a spreadsheet's count of days. Format the column as a date, and save again.`,
    };
  if (parts.length !== 3) return notADate;
  const named = parts.findIndex((part) => monthOf(part) > 0);
  const numbers = parts.map((part, at) =>
    at === named ? `${monthOf(part)}` : part.replace(/(st|nd|rd|th)$/, ""),
  );
  if (!numbers.every((part) => /^\d+$/.test(part))) return notADate;
  const [first = "", second = "", third = ""] = numbers;
  if (first.length !== 4 && third.length !== 4)
    return {
      fault: `"${text}" has no century. Format the column with years of four digits, and save again.`,
    };

  const readings = { dmy: dayOf(third, second, first), mdy: dayOf(third, first, second) };
  const settled = named === 0 ? "mdy" : named === 1 ? "dmy" : order;
  if (first.length === 4) return realOr(dayOf(first, second, third), notADate);
  if (settled) {
    const isOtherOrder = named < 0 && (readings.dmy ?? readings.mdy);
    const fault = isOtherOrder ? `"${text}" is not a date in the order of --dates ${order}.` : notADate.fault;
    return realOr(readings[settled], { fault });
  }
  if (!readings.dmy || !readings.mdy || readings.dmy === readings.mdy)
    return realOr(readings.dmy ?? readings.mdy, notADate);
  return {
    fault: `"${text}" is ambiguous. Add --dates dmy to read it as ${readings.dmy}, or --dates mdy for ${readings.mdy}.`,
  };
}

function realOr(day: string | undefined, otherwise: { fault: string }): Read<string> {
  return day ? { value: day } : otherwise;
}

/** From 1, or 0 if the word is no English month. */
function monthOf(word: string): number {
  return word.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(word)) + 1;
}

function dayOf(year: string, month: string, day: string): string | undefined {
  const iso = `${year}-${twoDigits(month)}-${twoDigits(day)}`;
  // Date would take 30 February for a day in March.
  return new Date(iso).toJSON()?.startsWith(iso) ? iso : undefined;
}

function twoDigits(number: string | number): string {
  return String(number).padStart(2, "0");
}
