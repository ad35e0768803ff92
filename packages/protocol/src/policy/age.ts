/** How old someone must be. `months` is under 12, and a part that is 0 is left out, except `years`. */
export interface Age {
  years: number;
  months?: number;
  days?: number;
}

/**
 * The first birthday that is too young: someone is of this age at `now` (Unix seconds, judged in UTC) exactly when
 * they were born before it. The days count from the end of the months. Where a month lacks the day of their birth,
 * they wait for the first of the next, so someone born on 29 February comes of age on 1 March.
 */
export function ageCutoff({ years, months = 0, days = 0 }: Age, now: number): Date {
  const today = new Date((now - days * 86_400) * 1000);
  const year = today.getUTCFullYear() - years;
  const month = today.getUTCMonth() - months;
  const daysInMonth = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  return new Date(Date.UTC(year, month, Math.min(today.getUTCDate(), daysInMonth) + 1));
}

/** A date as the integer YYYYMMDD, which is how KYC credentials write birthdays. */
export function toDateInteger(date: Date): number {
  return date.getUTCFullYear() * 10_000 + (date.getUTCMonth() + 1) * 100 + date.getUTCDate();
}
