// What the launcher does with dist-packages/. An install from git has those tarballs, and no dependency.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const packages = fileURLToPath(new URL("../dist-packages", import.meta.url));

/** The tarballs of @veilgate/cli and its dependencies, which are all that an operator's commands need. */
const OPERATOR_TARBALL =
  /^veilgate-(?:admin|cli|guard|on-chain-verification|policy|protocol|verifier|whitelist)-\d/;

/**
 * `veilgate init`, which needs nothing installed.
 * @param {{ folder: string, template: string | undefined }} request
 * @returns {Promise<number>} The exit code.
 */
export async function initFromTarballs({ folder, template }) {
  const tarballs = findTarballs();
  const { init } = await import("../packages/cli/dist/init/init.js");
  const { describeFailure } = await import("../packages/cli/dist/terminal.js");
  try {
    await init(folder, { template, writeTarballs: async (vendor) => copy(tarballs, vendor) });
    return 0;
  } catch (error) {
    console.error(describeFailure(error));
    return 1;
  }
}

/**
 * The URL of the full command: the project's own if it has one, so that versions agree, or else one in the user's cache.
 * @param {string[]} args The command line.
 * @returns {string}
 */
export function findCommand(args) {
  const entry = findCli(process.cwd()) ?? findCli(installInCache(tarballsFor(args, findTarballs())));
  if (!entry) throw new Error("@veilgate/cli is not among the packages that were installed.");
  return new URL("../bin/veilgate.js", pathToFileURL(entry)).href;
}

/**
 * The tarballs that a command line needs. Only the local stack, the services and a new project need them all.
 * @param {string[]} args
 * @param {string[]} tarballs
 * @returns {string[]}
 */
export function tarballsFor([command = "", subcommand = ""], tarballs) {
  const runsIssuer = command === "issuer" && !["rotate", "webhooks"].includes(subcommand);
  const needsAll = runsIssuer || ["init", "up", "demo", "staging", "setup", "gateway"].includes(command);
  return needsAll ? tarballs : tarballs.filter((name) => OPERATOR_TARBALL.test(name));
}

/** @type {(folder: string) => string | undefined} */
function findCli(folder) {
  try {
    return createRequire(path.join(folder, "package.json")).resolve("@veilgate/cli");
  } catch {
    return undefined;
  }
}

/** @type {(tarballs: string[]) => string} */
function installInCache(tarballs) {
  const hash = createHash("sha256");
  for (const name of tarballs) hash.update(fs.readFileSync(path.join(packages, name)));
  const { VEILGATE_CACHE, XDG_CACHE_HOME } = process.env;
  const cache = VEILGATE_CACHE || path.join(XDG_CACHE_HOME || path.join(homedir(), ".cache"), "veilgate");
  const folder = path.resolve(cache, `command-${hash.digest("hex").slice(0, 16)}`);
  if (fs.existsSync(folder)) return folder;

  console.error(`Installing the veilgate command's packages, once, in ${folder}…`);
  fs.mkdirSync(cache, { recursive: true });
  // Renamed into place, so that an install that was cut short is never used.
  const draft = fs.mkdtempSync(`${folder}.draft-`);
  try {
    copy(tarballs, draft);
    fs.writeFileSync(path.join(draft, "package.json"), '{ "private": true }');
    const names = tarballs.map((name) => `./${name}`).join(" ");
    const flags = "--prefix=. --ignore-scripts --no-audit --no-fund --loglevel=error";
    const { status } = spawnSync(`npm install ${flags} ${names}`, {
      cwd: draft,
      shell: true,
      stdio: ["ignore", 2, 2],
    });
    if (status !== 0) throw new Error("npm could not install the veilgate command's packages.");
    if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
    return folder;
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

/** @type {() => string[]} */
function findTarballs() {
  const names = fs.existsSync(packages)
    ? fs.readdirSync(packages).filter((name) => name.endsWith(".tgz"))
    : [];
  if (names.length > 0) return names.sort();
  throw new Error(
    "This copy of Veilgate was never built. Install it from git with npm, and without --ignore-scripts.",
  );
}

/** @type {(tarballs: string[], folder: string) => void} */
function copy(tarballs, folder) {
  for (const name of tarballs) fs.copyFileSync(path.join(packages, name), path.join(folder, name));
}
