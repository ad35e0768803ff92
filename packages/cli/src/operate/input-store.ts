import { appendFile, mkdir, open, rm } from "node:fs/promises";
import path from "node:path";
import { createInputLog, type InputLog, type InputStore } from "@veilgate/on-chain-verification/internal";
import type { Client } from "viem";
import { progress } from "../terminal.js";
import { workPath } from "./work-files.js";

const PROGRESS_MS = 3000;

/** The InputBox's logs, of which a project reads each block once: the final ones are kept in its folder. */
export function openInputLog(reader: Client, chainId: number): InputLog {
  let shownAt = Date.now();
  return createInputLog(reader, {
    store: storeInputs(chainId),
    onProgress({ block, toBlock, found, count }): void {
      if (Date.now() - shownAt < PROGRESS_MS) return;
      shownAt = Date.now();
      progress(`Reading the logs: block ${block} of ${toBlock}, input ${found} of ${count}`);
    },
  });
}

/** A line of JSON for each page. It only saves time, so a file that can't be read or written is no error. */
function storeInputs(chainId: number): InputStore {
  const fileOf = (key: string): string => workPath(chainId, `inputs-${key}.jsonl`);
  return {
    async *read(key) {
      const file = await open(fileOf(key)).catch(() => undefined);
      try {
        for await (const line of file?.readLines() ?? []) {
          // Ctrl-C may have cut a line short, and only a whole one ends so.
          if (line.endsWith("]}")) yield JSON.parse(line);
        }
      } catch {
        await this.clear(key);
      } finally {
        await file?.close();
      }
    },
    append: (key, page) =>
      mkdir(path.dirname(fileOf(key)), { recursive: true })
        .then(() => appendFile(fileOf(key), `\n${JSON.stringify(page)}`))
        .catch(() => undefined),
    clear: (key) => rm(fileOf(key), { force: true }).catch(() => undefined),
  };
}
