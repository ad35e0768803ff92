import { readFileSync } from "node:fs";
import path from "node:path";
import { findRooms } from "../../scripts/rooms.js";

export const checkout = path.resolve(import.meta.dirname, "../..");

/** One of a manifest's `exports`. A plain file, such as a style sheet, has no `types`. */
export interface Entry {
  specifier: string;
  file: string;
  types?: string;
}

/** Read from the manifests, so that a new package or entry is pinned without being listed. */
export const publicPackages = findRooms(checkout).flatMap((room) => {
  const inRoom = (file: string) => path.join(checkout, room, file);
  const manifest = JSON.parse(readFileSync(inRoom("package.json"), "utf8"));
  if (manifest.private || !(manifest.exports || manifest.bin)) return [];
  const entries = Object.entries(manifest.exports ?? {}).map(([subpath, target]): Entry => {
    const specifier = path.posix.join(manifest.name, subpath);
    return typeof target === "string"
      ? { specifier, file: inRoom(target) }
      : { specifier, file: inRoom(target.default), types: inRoom(target.types) };
  });
  return {
    name: path.basename(room),
    folder: inRoom("."),
    entries,
    commands: Object.keys(manifest.bin ?? {}),
  };
});

export const modules = publicPackages.flatMap(({ entries }) => entries.filter(({ types }) => types));
