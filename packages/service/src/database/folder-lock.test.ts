import { spawnSync } from "node:child_process";
import { mkdtemp, readdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { lockFolder } from "./folder-lock.js";

const { pid: deadPid } = spawnSync("true");

async function folderWith(files: Record<string, number>) {
  const folder = await mkdtemp(path.join(tmpdir(), "veilgate-lock-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  for (const [name, pid] of Object.entries(files)) await writeFile(path.join(folder, name), String(pid));
  return folder;
}

test("of many who find a dead holder's lock, one takes it", async () => {
  for (let round = 0; round < 5; round++) {
    const folder = await folderWith({ lock: deadPid, [`lock.${deadPid}.killed`]: 0 });
    const attempts = [];
    // Each starts a step behind the last, so that one's check falls within another's takeover.
    while (attempts.length < 8) {
      attempts.push(lockFolder(folder).catch(({ code }) => code));
      await readdir(folder);
    }
    const outcomes = await Promise.all(attempts);
    expect(outcomes.filter((outcome) => outcome === "DATABASE_IN_USE")).toHaveLength(7);
    await outcomes.find((outcome) => outcome !== "DATABASE_IN_USE")();
    expect(await readdir(folder)).toEqual([]);
  }
});

test("a live holder keeps its lock", async () => {
  const folder = await folderWith({ lock: process.ppid });
  await expect(lockFolder(folder)).rejects.toMatchObject({ code: "DATABASE_IN_USE" });
  expect(await readdir(folder)).toEqual(["lock"]);
});
