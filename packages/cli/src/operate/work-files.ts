import { readFile } from "node:fs/promises";
import path from "node:path";
import { projectRoot } from "../folders.js";

/** Where a command keeps what a later one needs to go on. These files are not for version control. */
export function workPath(chainId: number, name: string): string {
  return path.join(projectRoot(), ".veilgate", `chain-${chainId}`, name);
}

/** Undefined if the file is missing or damaged. */
export function readWorkFile<Content>(file: string): Promise<Partial<Content> | undefined> {
  return readFile(file, "utf8")
    .then(JSON.parse)
    .catch(() => undefined);
}
