import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { VeilgateError } from "@veilgate/protocol";

/** The folder of the project's built page, or else the sample's. */
export function findStaticPage(root: string): string {
  const own = path.join(root, "frontend/out");
  return existsSync(own) ? own : sampleFile("frontend", "out");
}

/** The file that is named, or else the project's bundle. A project with no backend gets the sample's. */
export function findBackend(
  root: string,
  named: string | undefined,
  onNotice: (text: string) => void,
): string {
  if (named === undefined && !existsSync(path.join(root, "backend"))) {
    onNotice("This project has no backend/, so Veilgate's sample backend runs.");
    return sampleFile("backend", "dist/index.js");
  }
  const bundle = path.resolve(named ?? path.join(root, "backend/dist/index.js"));
  if (statSync(bundle, { throwIfNoEntry: false })?.isFile()) return bundle;
  throw new VeilgateError("SETTING_INVALID", `There is no backend bundle at ${bundle}.`, {
    hint: "Build it, or name it or its source with --backend, or as veilgate.backend in package.json.",
  });
}

function sampleFile(room: string, file: string): string {
  return path.join(createRequire(import.meta.url).resolve(`@veilgate/${room}/package.json`), "..", file);
}
