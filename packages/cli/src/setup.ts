import path from "node:path";
import { ensureProvingKeys } from "@veilgate/devnet/internal/proving-keys";
import { untilStopped } from "./signals.js";
import { progress } from "./terminal.js";

export async function setup({ keys }: { keys?: string }): Promise<void> {
  await untilStopped(async (signal) => {
    let isFetched = false;
    const folder = await ensureProvingKeys({
      tarball: keys && path.resolve(keys),
      onFetch(what) {
        isFetched = true;
        progress(what);
      },
      signal,
    });
    if (keys !== undefined && !isFetched)
      console.log(
        "Note: --keys does nothing: no key is missing. To replace the keys, delete their folder first.",
      );
    console.log(`Set up. The proving keys are in ${folder}.`);
  });
}
