import { existsSync } from "node:fs";
import path from "node:path";

/** The working folder, or the nearest above it, that holds one of these files. */
export function nearestFolderWith(...names: string[]): string | undefined {
  for (let folder = process.cwd(); ; folder = path.dirname(folder)) {
    if (names.some((name) => existsSync(path.join(folder, name)))) return folder;
    if (folder === path.dirname(folder)) return undefined;
  }
}

/** The folder of the project that the command is run in. */
export function projectRoot(): string {
  return nearestFolderWith("veilgate.yaml", "veilgate.yml", "veilgate.json") ?? process.cwd();
}
