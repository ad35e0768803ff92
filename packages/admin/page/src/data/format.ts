/** Unix seconds, or an ISO text. */
type Time = number | string;

function inUtc(time: Time, options: Intl.DateTimeFormatOptions): string {
  const date = new Date(typeof time === "number" ? time * 1000 : time);
  return date.toLocaleString("en-GB", { ...options, timeZone: "UTC" });
}

export const showNumber = (number: number): string => number.toLocaleString("en-US");
export const showDay = (time: Time): string => inUtc(time, { dateStyle: "medium" });
export const showClock = (time: Time): string => inUtc(time, { timeStyle: "short" });
export const showTime = (time: Time): string => `${showDay(time)}, ${showClock(time)}`;
export const shorten = (hex: string): string => `${hex.slice(0, 6)}…${hex.slice(-4)}`;

export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${showNumber(count)} ${count === 1 ? noun : plural}`;
}
