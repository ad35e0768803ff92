import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { type ContextStore, openContexts } from "@veilgate/policy";
import { reasonOf } from "@veilgate/protocol";
import { progress } from "./terminal.js";
import { wrongCall } from "./verify/files.js";

/** The named folder alone; or the project's pins, and the network for the rest. It leaves no file behind. */
export async function withContexts<Result>(
  { named, root }: { named: string | undefined; root: string },
  use: (contexts: ContextStore) => Promise<Result>,
): Promise<Result> {
  if (named !== undefined) {
    if (!existsSync(path.join(named, "index.json")))
      throw wrongCall("--contexts", `${named} has no index.json.`);
    const contexts = await openContexts({ folder: named, offline: true }).catch((cause) => {
      throw wrongCall("--contexts", reasonOf(cause));
    });
    return use(contexts);
  }
  const folder = await mkdtemp(path.join(tmpdir(), "veilgate-contexts-"));
  try {
    const extraFolders = [path.join(root, "contexts")];
    return await use(
      await openContexts({ folder, extraFolders, onFetch: (url) => progress(`Fetching ${url}`) }),
    );
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
