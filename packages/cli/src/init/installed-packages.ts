import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { create } from "tar";
import { init, refusal } from "./init.js";

interface Manifest {
  name: string;
  version: string;
  dependencies?: Record<string, string>;
}

/** The project needs these too, though the command does not. */
const FOR_THE_PROJECT = { "@veilgate/devnet": "*", "@veilgate/react": "*" };

/** `veilgate init` for an installed @veilgate/cli. Its tarballs are long gone, so it packs the installed packages again. */
export function initFromInstalled(folder: string, template?: string): Promise<void> {
  return init(folder, {
    template,
    async writeTarballs(vendor): Promise<void> {
      for (const [cwd, { name, version }] of findPackages(
        fileURLToPath(new URL("../..", import.meta.url)),
        FOR_THE_PROJECT,
      )) {
        const file = path.join(vendor, `${name.slice(1).replace("/", "-")}-${version}.tgz`);
        const entries = readdirSync(cwd).filter((entry) => entry !== "node_modules");
        await create({ file, cwd, prefix: "package", gzip: true, portable: true, noMtime: true }, entries);
      }
    },
  });
}

/** A package, and all of Veilgate's that it depends on, by folder. */
function findPackages(
  place: string,
  more: Record<string, string>,
  found = new Map<string, Manifest>(),
): Map<string, Manifest> {
  const folder = realpathSync(place);
  if (found.has(folder)) return found;
  const file = path.join(folder, "package.json");
  const manifest: Manifest = JSON.parse(readFileSync(file, "utf8"));
  found.set(folder, manifest);
  for (const [name, range] of Object.entries({ ...manifest.dependencies, ...more })) {
    if (!name.startsWith("@veilgate/")) continue;
    if (range.startsWith("workspace:")) {
      throw refusal(
        "A checkout's packages must be packed first.",
        'Run "npx veilgate init" there, which does so.',
      );
    }
    // Not `resolve`, since not every package exports its package.json.
    const candidates = (createRequire(file).resolve.paths(name) ?? []).map((base) => path.join(base, name));
    const installed = candidates.find((candidate) => existsSync(candidate));
    if (!installed)
      throw refusal(`${name} is not installed.`, "Install all of Veilgate's tarballs together.");
    findPackages(installed, {}, found);
  }
  return found;
}
