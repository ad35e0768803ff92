import { mkdir, mkdtemp, readdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { create } from "tar";
import { expect, onTestFinished, test } from "vitest";
import { createRealProver } from "../wallet/real-prover.js";
import { ensureProvingKeys, provingKeysFolder } from "./key-cache.js";
import { officialFiles } from "./official-files.js";

async function impostors() {
  const base = await mkdtemp(path.join(tmpdir(), "veilgate-"));
  onTestFinished(() => rm(base, { recursive: true }));
  const assets = path.join(base, "package/assets");
  for (const name of Object.keys(officialFiles)) {
    await mkdir(path.dirname(path.join(assets, name)), { recursive: true });
    await writeFile(path.join(assets, name), "not the official file");
  }
  return { base, assets };
}

test("a tarball with other files is refused, and leaves nothing in the cache", async () => {
  const { base } = await impostors();
  const [tarball, folder] = [path.join(base, "keys.tgz"), path.join(base, "cache")];
  await create({ file: tarball, cwd: base, gzip: true }, ["package"]);
  await expect(ensureProvingKeys({ folder, tarball })).rejects.toMatchObject({
    code: "PROVING_KEYS_UNAVAILABLE",
    message: expect.stringContaining("SHA-256 differs"),
  });
  expect(await readdir(folder)).toEqual([]);
});

test("the prover refuses a cached file that has changed", async () => {
  const { assets } = await impostors();
  const proving = createRealProver({ v2: assets, v3: assets }).generate(
    new TextEncoder().encode("{}"),
    "authV2",
  );
  await expect(proving).rejects.toMatchObject({
    code: "PROVING_KEYS_UNAVAILABLE",
    hint: expect.stringMatching(/^Delete /),
  });
});

test("the cache follows VEILGATE_CACHE, then XDG_CACHE_HOME", () => {
  expect(provingKeysFolder({ VEILGATE_CACHE: "/a", XDG_CACHE_HOME: "/b" })).toBe(path.resolve("/a/circuits"));
  expect(provingKeysFolder({ VEILGATE_CACHE: "", XDG_CACHE_HOME: "/b" })).toBe(
    path.resolve("/b/veilgate/circuits"),
  );
});
