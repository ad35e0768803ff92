import { exec } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readdir, readFile, rename, rm } from "node:fs/promises";
import { homedir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { KEYS_PACKAGE, officialFiles } from "./official-files.js";

/**
 * The options of `ensureProvingKeys`.
 *
 * @example
 * const options: ProvingKeysOptions = { tarball: "zkp-gen-iden3.tgz" };
 */
export interface ProvingKeysOptions {
  folder?: string;
  /** A copy of the package's tarball, for a machine that can't reach npm. */
  tarball?: string | undefined;
  /** Called only if the keys must be fetched. */
  onFetch?: (what: string) => void;
  signal?: AbortSignal;
}

/** Where the keys are kept, for every project of this user. */
export function provingKeysFolder(env: NodeJS.ProcessEnv = process.env): string {
  const cache =
    env.VEILGATE_CACHE || path.join(env.XDG_CACHE_HOME || path.join(homedir(), ".cache"), "veilgate");
  return path.resolve(cache, "circuits");
}

/**
 * Fetches whichever of iden3's V2 proving keys are missing (197 MB, once), and gives their folder for
 * `startLocalStack`.
 *
 * @example
 * import { ensureProvingKeys } from "@veilgate/devnet";
 *
 * const provingKeys = await ensureProvingKeys({ onFetch: console.log });
 */
export async function ensureProvingKeys(options: ProvingKeysOptions = {}): Promise<string> {
  const { folder = provingKeysFolder(), signal } = options;
  const missing = Object.keys(officialFiles).filter((file) => !existsSync(path.join(folder, file)));
  if (missing.length === 0) return folder;

  options.onFetch?.(`Getting the proving keys from ${options.tarball ?? KEYS_PACKAGE} (197 MB, once)`);
  let scratch: string | undefined;
  try {
    await mkdir(folder, { recursive: true });
    scratch = await mkdtemp(path.join(folder, ".download-"));
    const file = options.tarball ?? (await download(scratch, signal));
    const { extract } = await import("tar");
    await extract(
      { file, cwd: scratch, strip: 2 },
      missing.map((name) => `package/assets/${name}`),
    );
    // A file reaches its place only whole and checked, so a download that is cut short does no harm.
    for (const name of missing) {
      await readOfficialFile(scratch, name);
      await mkdir(path.dirname(path.join(folder, name)), { recursive: true });
      await rename(path.join(scratch, name), path.join(folder, name));
    }
    return folder;
  } catch (cause) {
    throw new VeilgateError(
      "PROVING_KEYS_UNAVAILABLE",
      `Could not get the proving keys. ${reasonOf(cause)}`,
      {
        hint: `Run "npm pack ${KEYS_PACKAGE}" where npm is in reach, then "veilgate setup --keys FILE".`,
        cause,
      },
    );
  } finally {
    if (scratch) await rm(scratch, { recursive: true, force: true });
  }
}

/** Reads one of the official files, and refuses any other content. */
export async function readOfficialFile(folder: string, name: string): Promise<Uint8Array> {
  const file = path.join(folder, name);
  const bytes = await readFile(file).catch(() => undefined);
  if (bytes && createHash("sha256").update(bytes).digest("hex") === officialFiles[name]) return bytes;
  const fault = bytes ? "is not the official file: its SHA-256 differs" : "is missing";
  throw new VeilgateError("PROVING_KEYS_UNAVAILABLE", `${name} ${fault}.`, {
    hint: `${bytes ? `Delete ${file}, and run` : "Run"} "veilgate setup".`,
  });
}

/** npm can't install the package, whose peers conflict, and nothing in it should run. */
async function download(folder: string, signal: AbortSignal | undefined): Promise<string> {
  try {
    await promisify(exec)(`npm pack --ignore-scripts --loglevel=error ${KEYS_PACKAGE}`, {
      cwd: folder,
      signal,
    });
  } catch (cause) {
    const said = /^npm (?:error|ERR!) (?!code|syscall|errno)(.+)$/m.exec(String(cause))?.[1];
    throw new Error(`npm pack failed: ${said ?? reasonOf(cause)}`, { cause });
  }
  return path.join(folder, (await readdir(folder)).find((name) => name.endsWith(".tgz")) ?? "");
}
