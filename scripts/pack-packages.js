import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { assemblePythonStarter, assembleStarter } from "./assemble-starter.js";
import { prepareCheckout } from "./prepare-checkout.js";
import { findRooms } from "./rooms.js";
import { pnpmCommand, root, run } from "./run.js";

export const packagesFolder = path.join(root, "dist-packages");

/**
 * Builds the checkout, and writes each public package as a tarball. pnpm adds the root's LICENSE to each.
 * @param {string} [destination]
 * @returns {Promise<number>} How many there are.
 */
export async function packPackages(destination = packagesFolder) {
  await prepareCheckout({ sample: true });
  assembleStarter(root, path.join(root, "packages/cli/out/starter"));
  assemblePythonStarter(root, path.join(root, "packages/cli/out/starter-python"));
  // An earlier version's tarballs would be installed beside the new ones.
  if (destination === packagesFolder && existsSync(destination)) {
    for (const name of readdirSync(destination))
      if (name.endsWith(".tgz")) rmSync(path.join(destination, name));
  }
  const filters = findRooms(root)
    .map((room) => JSON.parse(readFileSync(path.join(root, room, "package.json"), "utf8")))
    .filter((manifest) => !manifest.private)
    .map((manifest) => `--filter ${manifest.name}`);
  // Through the environment, so that no shell reads the path.
  process.env.npm_config_pack_destination = destination;
  await run(`${pnpmCommand()} ${filters.join(" ")} pack`);
  return filters.length;
}
