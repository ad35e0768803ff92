import fc from "fast-check";
import { expect, it } from "vitest";
import { ageCutoff, toDateInteger } from "./age.js";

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
  expect(toDateInteger(ageCutoff(years, Date.parse(now) / 1000))).toBe(cutoff);
});

it("parts birthdays exactly as counting birthdays does", () => {
  const DAY = 86_400_000;
  const times = fc.integer({ min: 0, max: 4_000_000_000 });
  const near = fc.integer({ min: -3, max: 3 });
  const property = fc.property(times, fc.integer({ min: 1, max: 150 }), near, (now, years, days) => {
    const cutoff = ageCutoff(years, now);
    const birthday = toDateInteger(new Date(cutoff.getTime() + days * DAY));
    const age = Math.floor((toDateInteger(new Date(now * 1000)) - birthday) / 10_000);
    expect(age >= years).toBe(birthday < toDateInteger(cutoff));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
