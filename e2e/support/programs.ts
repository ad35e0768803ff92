import { existsSync } from "node:fs";
import path from "node:path";

/** The first of these programs that is on PATH. */
export function findProgram(...names: string[]) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}

/** Whether to run tests that need these. Without one they are skipped with a message, but in CI they fail. */
export function canTest(what: string, needs: Record<string, unknown>) {
  const missing = Object.keys(needs).filter((name) => !needs[name]);
  if (missing.length === 0) return true;
  const message = `The tests of ${what} need ${missing.join(" and ")}.`;
  if (process.env.CI) throw new Error(message);
  console.warn(`${message} They are skipped.`);
  return false;
}
