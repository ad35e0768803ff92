/** The slowest tables of cases are sampled, so that the checks fit in 20 minutes. `npm run test:all` runs them whole. */
export function everyNth<Case>(cases: readonly Case[], step: number, first = 0): Case[] {
  return cases.filter((_, index) => process.env.VEILGATE_ALL_CASES || index % step === first % step);
}
