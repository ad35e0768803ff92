/** A circuit's rule that its inputs break. The message names the rule, and never a value. */
export class BrokenRule extends Error {
  override readonly name = "BrokenRule";
}

/** `rule` says what must be true, as in "the credential has not expired". */
export function demand(holds: boolean, rule: string): asserts holds {
  if (!holds) throw new BrokenRule(rule);
}
