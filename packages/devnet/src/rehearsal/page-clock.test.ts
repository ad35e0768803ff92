import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { listen } from "../system/listen.js";
import { createLocalApp } from "../system/local-app.js";
import { createStackClock } from "./clock.js";
import { servePageOnClock } from "./page-clock.js";

const HTML = '<head><script src="/app.js"></script></head>';

test("a page gets the clock's script first, once the clock has moved, and nothing outside its folder is served", async () => {
  const root = await mkdtemp(path.join(tmpdir(), "veilgate-page-"));
  onTestFinished(() => rm(root, { recursive: true }));
  await mkdir(path.join(root, "out"));
  for (const file of ["out/index.html", "out/console.html", "private.html"])
    await writeFile(path.join(root, file), HTML);
  const clock = createStackClock();
  const app = createLocalApp(...servePageOnClock(path.join(root, "out"), clock));
  const { url, stop } = await listen(app, { part: "the page" });
  onTestFinished(stop);
  const read = async (name: string) => (await fetch(url + name)).text();

  expect(await read("/")).toBe(HTML);
  clock.ahead = 60;
  for (const name of ["/", "/console", "/console.html"])
    expect(await read(name)).toBe(
      HTML.replace("<script", '<script src="/veilgate-clock.js"></script><script'),
    );
  for (const name of ["/..%2Fprivate.html", "/%zz"])
    expect(await read(name)).toMatch(/NOT_FOUND|REQUEST_INVALID/);
});
