import { readdir, stat } from "node:fs/promises";
import path from "node:path";
import { VeilgateError } from "@veilgate/protocol";

export interface BackendFile {
  /** Its path in the backend's folder. */
  name: string;
  mode: number;
  /** It changes whenever the file is saved. */
  stamp: string;
}

/** Hidden files, editors' backups, caches, and what `veilgate build` writes. */
const LEFT_OUT = /^\.|~$|^(?:__pycache__|node_modules|veilgate-guard\.mjs)$/;
/** The folder is copied at each start of the backend, which follows every rejected input. */
export const FOLDER_LIMITS = { entries: 5000, mebibytes: 256 };

/** The files that a guarded backend runs among, in a fixed order. Links are followed. */
export async function listBackendFiles(folder: string, limits = FOLDER_LIMITS): Promise<BackendFile[]> {
  const files: BackendFile[] = [];
  let [entries, bytes] = [0, 0];

  async function visit(below: string): Promise<void> {
    for (const entry of (await readdir(path.join(folder, below))).sort()) {
      if (LEFT_OUT.test(entry)) continue;
      const name = path.join(below, entry);
      const stats = await stat(path.join(folder, name)).catch((error) => {
        // An editor's temporary file may be gone by now.
        if (error.code !== "ENOENT") throw error;
      });
      if (stats?.isFile()) {
        bytes += stats.size;
        files.push({ name, mode: stats.mode & 0o777, stamp: `${stats.size} ${stats.ctimeMs}` });
      }
      if (++entries > limits.entries || bytes > limits.mebibytes * 2 ** 20) {
        throw new VeilgateError(
          "SETTING_INVALID",
          `${folder} has over ${limits.entries} files or ${limits.mebibytes} MiB, which is too much for a backend.`,
          {
            hint: "Name a folder that has only what the machine needs, as veilgate.backend in package.json.",
          },
        );
      }
      if (stats?.isDirectory()) await visit(name);
    }
  }

  await visit("");
  return files;
}
