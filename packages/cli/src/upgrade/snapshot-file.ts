import { readFile } from "node:fs/promises";
import path from "node:path";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { readSnapshot, type SnapshotHeader } from "@veilgate/whitelist/snapshot";
import { type Hex, sha256 } from "viem";
import { projectRoot } from "../folders.js";
import { fileNameOf } from "../operate/deployment-files.js";

export interface SnapshotFile {
  hash: Hex;
  header: SnapshotHeader;
  state: Uint8Array | undefined;
}

/** From the project's root, which is how the machine's build takes it. */
export function snapshotName(network: string): string {
  return `snapshots/${fileNameOf(network)}.snapshot`;
}

export function snapshotPath(network: string): string {
  return path.join(projectRoot(), snapshotName(network));
}

export async function readSnapshotFile(network: string): Promise<SnapshotFile | undefined> {
  try {
    const bytes = await readFile(snapshotPath(network));
    const { header, state } = readSnapshot(bytes);
    return { hash: sha256(bytes), header, state };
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
