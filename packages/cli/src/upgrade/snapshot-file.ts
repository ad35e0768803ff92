import { readFile } from "node:fs/promises";
import path from "node:path";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { readSnapshot, type SnapshotContents } from "@veilgate/whitelist/snapshot";
import { projectRoot } from "../folders.js";
import { fileNameOf } from "../operate/deployment-files.js";

/** From the project's root, which is how the machine's build takes it. */
export function snapshotName(network: string): string {
  return `snapshots/${fileNameOf(network)}.snapshot`;
}

export function snapshotPath(network: string): string {
  return path.join(projectRoot(), snapshotName(network));
}

export async function readSnapshotFile(network: string): Promise<SnapshotContents | undefined> {
  try {
    return readSnapshot(await readFile(snapshotPath(network)));
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new VeilgateError(
      "SNAPSHOT_INVALID",
      `${snapshotName(network)} can't be read: ${reasonOf(cause)}`,
      {
        hint: 'Restore it, or delete it and run "veilgate deploy --upgrade" for a new one.',
      },
    );
  }
}
