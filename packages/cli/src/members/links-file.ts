import { randomUUID } from "node:crypto";
import { constants } from "node:fs";
import { access, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { LINK_COLUMNS } from "./report.js";

/** Throws unless the links can go there. They replace only an earlier file of links, and never the list itself. */
export async function checkLinksFile(file: string): Promise<void> {
  try {
    await access(path.dirname(file), constants.W_OK);
    const found = await stat(file).catch((error) =>
      error.code === "ENOENT" ? undefined : Promise.reject(error),
    );
    if (!found || (found.isFile() && (found.size === 0 || isLinks(await readFile(file, "utf8"))))) return;
  } catch (error) {
    throw unwritable(file, error);
  }
  throw new VeilgateError("SETTING_INVALID", `${file} exists, and is not a file of links.`, {
    hint: "Give --out another name. Nothing was changed.",
  });
}

/** Whoever reads an invitation can become that member, so only its owner can read the file, from its first byte on. */
export async function writeLinksFile(file: string, csv: string): Promise<void> {
  const draft = `${file}.${randomUUID()}`;
  try {
    await writeFile(draft, csv, { mode: 0o600, flag: "wx", flush: true });
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true });
    throw unwritable(file, error);
  }
}

/** A spreadsheet may have saved it again, in its own way. */
function isLinks(text: string): boolean {
  return text.slice(0, 100).replace(/\W/g, "").startsWith(LINK_COLUMNS.join(""));
}

function unwritable(file: string, error: unknown): VeilgateError {
  return new VeilgateError("SETTING_INVALID", `${file} can't be written: ${reasonOf(error)}`);
}
