import path from "node:path";
import { ensureProvingKeys } from "@veilgate/devnet/internal/proving-keys";
import { untilStopped } from "./signals.js";
import { progress } from "./terminal.js";

export async function setup({ keys }: { keys?: string }): Promise<void> {
  await untilStopped(async (signal) => {
    const folder = await ensureProvingKeys({
      tarball: keys && path.resolve(keys),
      onFetch: progress,
      signal,
    });
    console.log(`Set up. The proving keys are in ${folder}.`);
  });
}
