import { existsSync, readdirSync } from "node:fs";
import path from "node:path";

/**
 * The folders of the workspace's packages, relative to `base`.
 * @param {string} base
 * @returns {string[]}
 */
export function findRooms(base) {
  const packages = readdirSync(path.join(base, "packages")).map((name) => `packages/${name}`);
  return [...packages, ...readdirSync(base)].filter((room) =>
    existsSync(path.join(base, room, "package.json")),
  );
}
