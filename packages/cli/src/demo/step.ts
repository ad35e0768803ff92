import { VeilgateError } from "@veilgate/protocol";

export interface Step {
  title: string;
  /** What to show while a slow step runs. */
  waiting?: string;
  /** Gives what happened, or throws if that isn't what the story says. */
  run(): Promise<string>;
}

export function check(holds: unknown, otherwise: string, hint?: string): asserts holds {
  if (!holds) throw new VeilgateError("DEMO_FAILED", otherwise, { hint });
}

/** With `isAtFault`, the refusal must also name a `field` that it accepts. */
export async function mustFail(
  attempt: Promise<unknown>,
  code: string,
  isAtFault?: (field: string) => boolean,
): Promise<void> {
  const error = await attempt.then(() => undefined).catch((thrown: unknown) => thrown);
  check(error, `Expected ${code}, but it succeeded.`);
  if (!(error instanceof VeilgateError && error.code === code)) throw error;
  if (isAtFault && !(error.field && isAtFault(error.field))) throw error;
}
