import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { reachBackend } from "../operate/backend.js";
import { readNow, requireApplication, requireRollup, type Target, withTarget } from "../operate/target.js";
import { withProgress } from "../terminal.js";
import { formatList, formats } from "./format-list.js";
import { lookBack } from "./look-back.js";
import type { Inspector } from "./read-pages.js";

export interface ListFlags {
  network?: string;
  policy?: string;
  json?: boolean;
  csv?: boolean;
  /** Unix seconds. */
  at?: number;
  maxBytes?: number;
}

export function printList({ network, policy, json, csv, at, maxBytes }: ListFlags): Promise<void> {
  return withTarget(network, async (target) => {
    requireApplication(target);
    const rollup = at === undefined ? await requireBackend(target) : await lookBack(target, at, { maxBytes });
    // The backend's clock stands still between inputs.
    const filter = { at: String(at ?? (await readNow(target))), ...(policy !== undefined && { policy }) };
    await printWhole(formatList(rollup, formats[json ? "json" : csv ? "csv" : "text"], filter));
  });
}

async function requireBackend(target: Target): Promise<Inspector> {
  const { rollup, silence } = await reachBackend(requireRollup(target.rollup));
  if (!rollup) throw new VeilgateError("NODE_UNAVAILABLE", silence);
  return rollup;
}

/** Half a CSV file looks whole. So the text goes through a temporary file, and nothing is printed unless all came. */
async function printWhole(parts: AsyncIterable<string>): Promise<void> {
  const name = path.join(tmpdir(), `veilgate-list-${randomUUID()}`);
  const spool = await open(name, "wx+", 0o600).catch(explainSpoolFailure);
  try {
    // It stays open, and is gone however this process ends.
    await rm(name);
    await withProgress("Reading the whitelist", async () => {
      for await (const part of parts) await spool.appendFile(part).catch(explainSpoolFailure);
    });
    process.stdout.on("error", explainOutputFailure);
    for await (const chunk of spool.createReadStream({ start: 0, encoding: "utf8", autoClose: false })) {
      if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
    }
  } catch (error) {
    // A reader such as `head` has had enough.
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  } finally {
    await spool.close();
  }
}

function explainOutputFailure(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE")
    throw new VeilgateError("SETTING_INVALID", `The list was cut short: ${reasonOf(error)}`);
}

function explainSpoolFailure(cause: unknown): never {
  throw new VeilgateError("SETTING_INVALID", `The list can't be kept in ${tmpdir()}: ${reasonOf(cause)}`, {
    hint: "Set TMPDIR to a folder with room for it.",
  });
}
