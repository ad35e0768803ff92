import type { LocalStack } from "@veilgate/devnet";
import { describeFailure } from "../terminal.js";
import type { SourceBackend } from "./source-backend.js";

/** Has the stack follow the backend's source. An edit that fails is shown, and the last good backend goes on. */
export function reloadOnChange(
  source: SourceBackend,
  stack: Pick<LocalStack, "reloadBackend">,
): Promise<void> {
  return source.watch(async (outcome) => {
    try {
      if (outcome instanceof Error) throw outcome;
      const { replayed, dropped } = await stack.reloadBackend(outcome.file);
      console.error(`Reloaded the backend, and replayed ${replayed} ${replayed === 1 ? "input" : "inputs"}.`);
      if (dropped.length > 0) {
        console.error(`Warning: its state is without the inputs that it now rejects: ${dropped.join(", ")}.`);
      }
    } catch (error) {
      console.error(`${describeFailure(error)}\nThe last good backend is still running.`);
    }
  });
}
