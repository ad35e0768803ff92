// The root's `prepare` script. npm runs it on many occasions, and it has work on one: when npm has cloned the
// repository to install it. npm can't install a workspace from git, so the packages go along as tarballs.
import { existsSync } from "node:fs";
import path from "node:path";
import { root } from "./run.js";

const isNpmsClone = Boolean(process.env._PACOTE_NO_PREPARE_) || path.basename(root).startsWith("git-clone");
// npm runs this twice in its clone, and the pnpm that it starts runs it again.
const isHandled = existsSync(path.join(root, "dist-packages")) || process.env.VEILGATE_PREPARING === root;

if (isNpmsClone && !isHandled) {
  process.env.VEILGATE_PREPARING = root;
  // npm's own flags, which would have pnpm install globally, or for every platform.
  for (const flag of ["force", "global", "prefix", "global_prefix", "local_prefix", "location", "omit"]) {
    delete process.env[`npm_config_${flag}`];
  }
  await (await import("./pack-packages.js")).packPackages();
}
