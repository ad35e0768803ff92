// A backend in any language, behind veilgate-guard. Where a bundle's path goes, it is named by the path of a manifest,
// beside which lie the guard and the backend's files.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { cp, mkdir, mkdtemp, readFile, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";

export const MANIFEST = "guarded.json";
const [GUARD, FILES] = ["veilgate-guard.mjs", "files"];

export interface GuardedBackend {
  /** The guard's bundle, with its rules. */
  guard: Uint8Array;
  /** It runs among `files`. */
  command: string[];
  files: { name: string; mode: number; contents: Uint8Array }[];
}

/** How to run a backend once, under Node. */
export interface Run {
  args: string[];
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** Call it once the process has ended. */
  cleanUp?(): Promise<void>;
}

export function isGuarded(bundle: string): boolean {
  return path.basename(bundle) === MANIFEST;
}

/** Writes it below `parent`, and gives its manifest. Equal backends get the same path, and others another manifest. */
export async function saveGuardedBackend(
  parent: string,
  { guard, command, files }: GuardedBackend,
): Promise<string> {
  const listing = files.map(({ name, mode, contents }) => [name, mode, sha256(contents)]);
  const digest = sha256(JSON.stringify([sha256(guard), command, listing]));
  const at = (...names: string[]): string => path.join(parent, digest.slice(0, 16), ...names);
  if (existsSync(at(MANIFEST))) return at(MANIFEST);
  await mkdir(at(FILES), { recursive: true });
  for (const { name, mode, contents } of files) {
    await mkdir(path.dirname(at(FILES, name)), { recursive: true });
    await writeFile(at(FILES, name), contents, { mode });
  }
  await writeFile(at(GUARD), guard);
  await writeFile(at(MANIFEST), JSON.stringify({ command, digest }));
  return at(MANIFEST);
}

/** A machine undoes what a rejected input wrote to its drive, so each run of a guarded backend gets new files. */
export async function prepareRun(bundle: string): Promise<Run> {
  if (!isGuarded(bundle)) return { args: ["--enable-source-maps", bundle] };
  const saved = path.dirname(path.resolve(bundle));
  const { command }: Pick<GuardedBackend, "command"> = JSON.parse(await readFile(bundle, "utf8"));
  const drive = await realpath(await mkdtemp(path.join(tmpdir(), "veilgate-drive-")));
  const [cwd, TMPDIR] = [path.join(drive, "dapp"), path.join(drive, "tmp")];
  await Promise.all([cp(path.join(saved, FILES), cwd, { recursive: true }), mkdir(TMPDIR)]);
  return {
    args: [path.join(saved, GUARD), "--", ...command],
    cwd,
    env: { PATH: process.env.PATH, TMPDIR },
    cleanUp: () => rm(drive, { recursive: true, force: true, maxRetries: 3 }),
  };
}

function sha256(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}
