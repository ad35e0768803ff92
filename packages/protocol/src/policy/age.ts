/**
 * The first birthday that is too young: someone is `years` old at `now` (Unix seconds, judged in UTC)
 * exactly when they were born before it. Born on 29 February, they come of age on 1 March.
 */
export function ageCutoff(years: number, now: number): Date {
  const today = new Date(now * 1000);
  const year = today.getUTCFullYear() - years;
  const month = today.getUTCMonth();
  const daysInMonth = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  return new Date(Date.UTC(year, month, Math.min(today.getUTCDate(), daysInMonth) + 1));
}

/** A date as the integer YYYYMMDD, which is how KYC credentials write birthdays. */
export function toDateInteger(date: Date): number {
  return date.getUTCFullYear() * 10_000 + (date.getUTCMonth() + 1) * 100 + date.getUTCDate();
}
