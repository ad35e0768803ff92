import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";

const MADE_BY_BUILDS = /^(?:node_modules|dist|out|next-env\.d\.ts|\..*)$|\.tsbuildinfo$/;
const NOT_BUILT = /\.(?:test|fixture)\.tsx?$|^README\.md$/;

/**
 * The source files at or under a path, in a fixed order.
 * @param {string} place
 * @returns {string[]}
 */
export function sourceFiles(place) {
  if (!existsSync(place)) return [];
  if (!statSync(place).isDirectory()) return [place];
  return readdirSync(place)
    .filter((name) => !MADE_BY_BUILDS.test(name) && !NOT_BUILT.test(name))
    .sort()
    .flatMap((name) => sourceFiles(path.join(place, name)));
}

/**
 * Changes when a source file does. It goes by content, since a checkout or a copy changes files' times.
 * @param {string} base
 * @param {string[]} places
 * @returns {string}
 */
export function fingerprint(base, places) {
  const hash = createHash("sha256");
  for (const file of places.flatMap((place) => sourceFiles(path.join(base, place)))) {
    hash.update(`${path.relative(base, file)}\0`).update(readFileSync(file));
  }
  return hash.digest("hex");
}
