/** Samples a slow table of cases for `npm test`. `npm run test:full` runs it whole, so list a unit test that uses this in `tiers.ts`. */
export function everyNth<Case>(cases: readonly Case[], step: number, first = 0): Case[] {
  return cases.filter((_, index) => process.env.VEILGATE_ALL_CASES || index % step === first % step);
}
