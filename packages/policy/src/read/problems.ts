import { VeilgateError } from "@veilgate/protocol";

/** Takes a problem, so that compiling can go on to the next. Where there is none, the first is thrown. */
export type Report = ((problem: VeilgateError) => void) | undefined;

/** Gives what `work` does, or undefined if that was refused and the refusal reported. */
export async function attempt<Result>(
  report: Report,
  work: () => Result | Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!report || !(error instanceof VeilgateError)) throw error;
    report(error);
    return undefined;
  }
}
