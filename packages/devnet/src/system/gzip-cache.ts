import { mkdir, readdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";

export const MOST_ENTRIES = 100;

/** Gives, gzipped, the text that `folder` keeps under `key`, or else makes it and keeps it. The oldest entries make room. */
export async function cachedGzip(folder: string, key: string, make: () => Promise<string>): Promise<Buffer> {
  const file = path.join(folder, `${key}.gz`);
  // gzip's checksum refuses a file that is damaged, or that another process is still writing.
  const kept = await readFile(file)
    .then((zipped) => (gunzipSync(zipped).length > 0 ? zipped : undefined))
    .catch(() => undefined);
  if (kept) return kept;

  const made = gzipSync(await make());
  // A cache that can't be written costs only time.
  await mkdir(folder, { recursive: true })
    .then(() => writeFile(file, made))
    .then(() => removeOldest(folder))
    .catch(() => undefined);
  return made;
}

async function removeOldest(folder: string): Promise<void> {
  const files = (await readdir(folder)).map((name) => path.join(folder, name));
  const dated = await Promise.all(files.map(async (file) => ({ file, time: (await stat(file)).mtimeMs })));
  for (const { file } of dated.sort((a, b) => b.time - a.time).slice(MOST_ENTRIES)) await rm(file);
}
