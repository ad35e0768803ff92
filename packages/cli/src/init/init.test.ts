import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { assemblePythonStarter, assembleStarter } from "../../../../scripts/assemble-starter.js";
import { init } from "./init.js";
import { initFromInstalled } from "./installed-packages.js";

const checkout = path.resolve(import.meta.dirname, "../../../..");
let base: string;
const at = (...names: string[]) => path.join(base, ...names);
const read = (...names: string[]) => readFile(at(...names), "utf8");
const run = (folder: string) =>
  init(folder, {
    starter: at("starter"),
    async writeTarballs(vendor) {
      for (const name of ["whitelist", "on-chain-verification"])
        await writeFile(path.join(vendor, `veilgate-${name}-0.1.0.tgz`), "");
    },
  });

beforeAll(async () => {
  base = await mkdtemp(path.join(tmpdir(), "veilgate-init-"));
  assembleStarter(checkout, at("starter"));
  vi.spyOn(console, "log").mockImplementation(() => {});
});
afterAll(() => rm(base, { recursive: true }));

test("a new repository's folder gets a project under a name that npm takes", async () => {
  await mkdir(at("Zoë's dApp", ".git"), { recursive: true });
  await run(at("Zoë's dApp"));
  expect(JSON.parse(await read("Zoë's dApp", "package.json"))).toMatchObject({
    name: "zoe-s-dapp",
    dependencies: { "@veilgate/whitelist": "file:vendor/veilgate-whitelist-0.1.0.tgz" },
    devDependencies: { "@veilgate/on-chain-verification": expect.stringMatching(/^file:vendor/) },
  });
  expect(await read("Zoë's dApp", ".gitignore")).toMatch(/^\.veilgate\/$.*^links\*\.csv$/ms);
  const contexts = (await readdir(at("Zoë's dApp", "contexts"))).filter((name) => name.endsWith(".jsonld"));
  expect(contexts).toHaveLength(4);
  expect(await read("Zoë's dApp", "contexts", "index.json")).toBe(
    await readFile(path.join(checkout, "contexts/index.json"), "utf8"),
  );
});

test("the project's Dockerfile gives the checkout's machine stage all that it copies", async () => {
  const dockerfile = await read("starter", "Dockerfile");
  expect(dockerfile.match(/(?<=^FROM .* AS )\w+$/gm)).toEqual(["build", "machine"]);
  expect(dockerfile.slice(dockerfile.indexOf("AS machine")).match(/^COPY \S+ \S+/gm)).toEqual([
    "COPY --from=build /src/backend/dist/index.js",
  ]);
  expect(await read("starter", "cartesi.toml")).not.toContain("compose.yaml");
});

test("the Python project's machine runs package.json's command behind the guard, on the port that backends know", async () => {
  assemblePythonStarter(checkout, at("python"));
  const dockerfile = await read("python", "Dockerfile");
  const words = (instruction: string) =>
    JSON.parse(new RegExp(`^${instruction} (.*)`, "m").exec(dockerfile)[1]);
  const { backend, command } = JSON.parse(await read("python", "package.json")).veilgate;
  expect(words("CMD")).toEqual(["node", "dist/veilgate-guard.mjs", "--port", "5004", "--", ...command]);
  expect(dockerfile).toContain(`ROLLUP_HTTP_SERVER_URL=http://${words("ENTRYPOINT").at(-1)}\n`);
  expect(dockerfile).toMatch(new RegExp(`^COPY --from=build .* /src/${backend} \\.$`, "m"));
  expect(dockerfile).toMatch(new RegExp(`^apt-get install .* ${command[0]} `, "m"));
  expect((await readdir(at("python", backend))).sort()).toEqual(["dapp.py", "guestbook.py"]);
});

test("an unknown template is refused before anything is written", async () => {
  await expect(initFromInstalled(at("cobol"), "cobol")).rejects.toMatchObject({
    code: "INIT_REFUSED",
    hint: expect.stringContaining("typescript and python"),
  });
  expect(existsSync(at("cobol"))).toBe(false);
});

test("a folder with anything in it, a file, or a place that can't be made is refused", async () => {
  await mkdir(at("full"));
  await writeFile(at("full", ".env"), "mine");
  for (const [folder, reason] of [
    [at("full"), "is not empty: it has .env"],
    [at("full", ".env"), "is a file"],
    [at("full", ".env", "below"), "Could not write"],
    ["", "name is empty"],
  ]) {
    await expect(run(folder)).rejects.toMatchObject({
      code: "INIT_REFUSED",
      message: expect.stringContaining(reason),
    });
  }
  expect(await readdir(at("full"))).toEqual([".env"]);
});

test("a failure half way leaves nothing behind", async () => {
  await mkdir(at("empty", ".git"), { recursive: true });
  for (const folder of [at("empty"), at("new", "deep")])
    await expect(initFromInstalled(folder)).rejects.toThrow("must be packed first");
  expect(await readdir(at("empty"))).toEqual([".git"]);
  expect(existsSync(at("new"))).toBe(false);
});
