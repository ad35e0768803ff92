import { renameSync, writeFileSync } from "node:fs";

/** Writes JSON so that a kill leaves the old file or the new one. It is synchronous, so two writes can't cross. */
export function writeWhole(file: string, content: unknown): void {
  writeFileSync(`${file}.draft`, JSON.stringify(content), { mode: 0o600 });
  renameSync(`${file}.draft`, file);
}
