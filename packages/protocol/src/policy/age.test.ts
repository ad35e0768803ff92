import fc from "fast-check";
import { expect, it } from "vitest";
import { ageCutoff, toDateInteger } from "./age.js";
import { isAtLeast, parseAge, writeAge } from "./age-text.js";

it.each([
  ["2026-06-15T00:00:00Z", 18, 20080616],
  ["2026-06-15T23:59:59Z", 18, 20080616],
  ["2026-12-31T12:00:00Z", 18, 20090101],
  // Born on 29 February 2008: not yet of age on 28 February, and of age on 1 March.
  ["2026-02-28T12:00:00Z", 18, 20080229],
  ["2026-03-01T00:00:00Z", 18, 20080302],
  // On a leap day, someone born on 1 March must still wait.
  ["2028-02-29T12:00:00Z", 18, 20100301],
  ["2028-02-29T12:00:00Z", 20, 20080301],
  ["2026-06-15T12:00:00Z", 65, 19610616],
])("at %s, the first birthday too young for %i is %i", (now, years, cutoff) => {
  expect(toDateInteger(ageCutoff({ years }, Date.parse(now) / 1000))).toBe(cutoff);
});

it("parts birthdays exactly as counting birthdays does", () => {
  const DAY = 86_400_000;
  const times = fc.integer({ min: 0, max: 4_000_000_000 });
  const near = fc.integer({ min: -3, max: 3 });
  const property = fc.property(times, fc.integer({ min: 1, max: 150 }), near, (now, years, days) => {
    const cutoff = ageCutoff({ years }, now);
    const birthday = toDateInteger(new Date(cutoff.getTime() + days * DAY));
    const age = Math.floor((toDateInteger(new Date(now * 1000)) - birthday) / 10_000);
    expect(age >= years).toBe(birthday < toDateInteger(cutoff));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

/** The day on which someone reaches an age, counted forwards. */
function comesOfAge(born: Date, { years, months = 0, days = 0 }): number {
  const [year, month] = [born.getUTCFullYear() + years, born.getUTCMonth() + months];
  return Math.min(Date.UTC(year, month, born.getUTCDate()), Date.UTC(year, month + 1, 1)) + days * 86_400_000;
}
const birthdays = fc
  .tuple(fc.integer({ min: 1999, max: 2005 }), fc.nat(11), fc.constantFrom(1, 15, 28, 29, 30, 31))
  .map(([year, month, day]) => new Date(Date.UTC(year, month, day)));
const ages = fc.record({ years: fc.nat(1), months: fc.nat(11), days: fc.nat(70) });

it("with months and days, lets someone in from the first second of the day that they reach the age", () => {
  const property = fc.property(birthdays, ages, (born, age) => {
    const passesAt = (time: number) => toDateInteger(born) < toDateInteger(ageCutoff(age, time));
    const time = comesOfAge(born, age) / 1000;
    expect([passesAt(time - 1), passesAt(time)]).toEqual([false, true]);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

it("takes one age for at least another only if nobody reaches it sooner", () => {
  const property = fc.property(birthdays, ages, ages, (born, age, other) => {
    if (isAtLeast(age, other)) expect(comesOfAge(born, age)).toBeGreaterThanOrEqual(comesOfAge(born, other));
  });
  fc.assert(property, { seed: 1, numRuns: 10_000 });
  const holds = (age: string, other: string) => isAtLeast(parseAge(age), parseAge(other));
  expect([holds("1m", "28d"), holds("1m", "29d"), holds("31d", "1m"), holds("30d", "1m")]).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

it("writes an age as it reads it, and whole years as a number", () => {
  expect(["18", "216m", "17y 6m", "90 days"].map((text) => writeAge(parseAge(text)))).toEqual([
    18,
    18,
    "17y 6m",
    "90d",
  ]);
});
