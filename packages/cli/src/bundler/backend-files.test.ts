import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { listBackendFiles } from "./backend-files.js";

async function folderWith(...names: string[]) {
  const folder = await mkdtemp(path.join(tmpdir(), "veilgate-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  for (const name of names) {
    await mkdir(path.dirname(path.join(folder, name)), { recursive: true });
    await writeFile(path.join(folder, name), Buffer.alloc(2 ** 19), { mode: 0o700 });
  }
  return folder;
}

test("a backend's files are listed with their modes, and without secrets, caches or broken links", async () => {
  const unwanted = [".env", "dapp.py~", "lib/__pycache__/a.pyc", "dist/veilgate-guard.mjs"];
  const folder = await folderWith("lib/a.py", "dapp.py", ...unwanted);
  await symlink("lib", path.join(folder, "linked"));
  await symlink("nothing", path.join(folder, "broken"));
  expect(await listBackendFiles(folder)).toMatchObject(
    ["dapp.py", "lib/a.py", "linked/a.py"].map((name) => ({ name, mode: 0o700 })),
  );
});

test("a folder is taken up to its limits, and refused past either", async () => {
  const folder = await folderWith("a", "b");
  expect(await listBackendFiles(folder, { entries: 2, mebibytes: 1 })).toHaveLength(2);
  await expect(listBackendFiles(folder, { entries: 1, mebibytes: 1 })).rejects.toThrow("too much");
  await expect(listBackendFiles(folder, { entries: 2, mebibytes: 0.99 })).rejects.toThrow("too much");
});
