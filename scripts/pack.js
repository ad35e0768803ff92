// Writes each public package as a tarball, into the folder that is named or else dist-packages/.
import { readFileSync } from "node:fs";
import path from "node:path";
import { prepareCheckout } from "./prepare-checkout.js";
import { findRooms } from "./rooms.js";
import { pnpmCommand, root, run } from "./run.js";

const destination = path.resolve(process.argv[2] ?? path.join(root, "dist-packages"));
await prepareCheckout({ sample: true });

const filters = findRooms(root)
  .map((room) => JSON.parse(readFileSync(path.join(root, room, "package.json"), "utf8")))
  .filter((manifest) => !manifest.private)
  .map((manifest) => `--filter ${manifest.name}`);
// Through the environment, so that no shell reads the path.
process.env.npm_config_pack_destination = destination;
await run(`${pnpmCommand()} ${filters.join(" ")} pack`);
console.error(`Packed ${filters.length} packages into ${destination}`);
