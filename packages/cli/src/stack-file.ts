import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import type { ProjectInfo } from "@veilgate/devnet/internal/project-stack";
import { VeilgateError } from "@veilgate/protocol";
import { nearestFolderWith } from "./folders.js";

/** What the file holds. Only its type comes from devnet, so reading the file needs no development package. */
export type { ProjectInfo };

const STACK_FILE = ".veilgate/stack.json";

/** Tells other commands where the stack is. The function that it gives takes that back. */
export async function writeStackFile(root: string, info: ProjectInfo): Promise<() => Promise<void>> {
  const file = path.join(root, STACK_FILE);
  const text = `${JSON.stringify({ pid: process.pid, ...info }, null, 2)}\n`;
  await mkdir(path.dirname(file), { recursive: true });
  // Renamed into place, so that a script which waits for it never reads half.
  // write-file-atomic 7 doesn't promise that: it ignores a short write.
  await writeFile(`${file}.${process.pid}`, text);
  await rename(`${file}.${process.pid}`, file);
  return async () => {
    // A later stack may have written its own.
    if ((await readFile(file, "utf8").catch(() => "")) === text) await rm(file, { force: true });
  };
}

export async function readStackFile(): Promise<ProjectInfo> {
  const root = nearestFolderWith(STACK_FILE);
  if (!root) throw notRunning(`There is no ${STACK_FILE} in this folder or above it.`);
  const file = path.join(root, STACK_FILE);
  const info = await readFile(file, "utf8")
    .then(JSON.parse)
    .catch(() => undefined);
  if (typeof info?.wallet !== "string") throw notRunning(`${file} is not one that "veilgate up" wrote.`);
  try {
    process.kill(info.pid, 0);
  } catch (error) {
    // Its ports may be another stack's by now.
    if ((error as NodeJS.ErrnoException).code === "ESRCH") throw notRunning(`The one in ${file} has ended.`);
  }
  return info;
}

export function notRunning(why: string): VeilgateError {
  return new VeilgateError("STACK_NOT_RUNNING", `No local stack is running. ${why}`, {
    hint: 'Start one with "veilgate up", and leave it running.',
  });
}
