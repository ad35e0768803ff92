import { VeilgateError } from "@veilgate/protocol";

/** Each attempt that is outrun costs its sender gas. */
const ATTEMPTS = 3;

/**
 * Someone who watches pending transactions can take a registration's ids first. So after a refusal for which
 * `isTaken` finds that cause, this calls `prepare` again, which must then choose other ids.
 */
export async function retryIfOutrun<Result>(
  prepare: () => Promise<{ send(): Promise<Result>; isTaken(): Promise<boolean> }>,
): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    const { send, isTaken } = await prepare();
    try {
      return await send();
    } catch (error) {
      const isRefused = error instanceof VeilgateError && error.code === "CONTRACT_REFUSED";
      if (!isRefused || attempt === ATTEMPTS || !(await isTaken())) throw error;
    }
  }
}
