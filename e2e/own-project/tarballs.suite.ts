import { existsSync } from "node:fs";
import { readdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { findRooms } from "../../scripts/rooms.js";
import { scratchFolder } from "../support/projects.js";
import { hasPython } from "../support/python.js";
import { checkout } from "../support/stack.js";
import { succeed } from "./shell.js";

let manifests: { name: string; version: string; dependencies?: object; exports?: object; bin?: object }[];
const readJson = async (...names: string[]) => JSON.parse(await readFile(path.join(...names), "utf8"));
const tarballOf = ({ name, version }) => `./tarballs/${name.slice(1).replace("/", "-")}-${version}.tgz`;

/** A package's tarball, and those of the siblings that it needs. */
function withSiblings(wanted: string): string[] {
  const manifest = manifests.find(({ name }) => name === wanted);
  return manifest
    ? [tarballOf(manifest), ...Object.keys(manifest.dependencies ?? {}).flatMap(withSiblings)]
    : [];
}

/** `installedIn` gives a project that has all the packages. Installing them is slow, so the last tests take them over. */
export function tarballsSuite(installedIn: () => string) {
  describe("the packed packages, outside the checkout", { timeout: 900_000 }, () => {
    let latest: string | undefined;

    /** Has the latest project write another, which takes over its packages. */
    async function initNext(args: string) {
      const folder = latest ?? installedIn();
      await succeed(folder, `npx veilgate init ${args}`);
      // Away from this folder, so that it can borrow nothing. npm keeps only what the project lists of the
      // packages that go with it, which spares unpacking them again.
      latest = path.join(await scratchFolder(), "dapp");
      await succeed(
        folder,
        'mv dapp "$PROJECT" && rm -r node_modules/@veilgate && mv node_modules "$PROJECT"',
        { PROJECT: latest },
      );
      await succeed(latest, "npm install");
      return latest;
    }

    beforeAll(async () => {
      const all = await Promise.all(
        findRooms(checkout).map((room) => readJson(checkout, room, "package.json")),
      );
      manifests = all.filter((manifest) => !manifest.private);
    });

    test("the gateway and the whitelist run with no proving key, anvil or Hardhat", async () => {
      const folder = await scratchFolder();
      await succeed(checkout, 'npm run pack -- "$TARBALLS"', { TARBALLS: path.join(folder, "tarballs") });
      await writeFile(path.join(folder, "package.json"), '{ "private": true }');
      const tarballs = new Set(["@veilgate/server", "@veilgate/whitelist"].flatMap(withSiblings));
      await succeed(folder, `npm install --omit=dev ${[...tarballs].join(" ")}`);
      const files = await readdir(path.join(folder, "node_modules"), { recursive: true });
      expect(files).toContain("@veilgate/server/openapi.json");
      const unwanted =
        /\.zkey$|(?:^|node_modules\/)(?:hardhat|solc|snarkjs|@foundry-rs|@rarimo|@veilgate\/devnet)$/;
      expect(files.filter((file) => unwanted.test(file))).toEqual([]);

      const script = `import "@veilgate/server"; import "@veilgate/whitelist";
      await (await import("@veilgate/verifier/pool")).createVerifierPool({ chain: {}, size: 1 });`;
      await succeed(folder, 'node --input-type=module -e "$SCRIPT"', { SCRIPT: script });
    });

    test("each has its exports, types, README and licence, and no test", async () => {
      for (const { name, exports = {}, bin = {} } of manifests) {
        const installed = path.join(installedIn(), "node_modules", name);
        const targets = Object.values(exports).flatMap((target) =>
          typeof target === "string" ? [target] : [target.types, target.default],
        );
        const wanted = [...targets, ...Object.values(bin), "README.md", "LICENSE"];
        expect(
          wanted.filter((file) => !existsSync(path.join(installed, file))),
          name,
        ).toEqual([]);
        const files = await readdir(installed, { recursive: true });
        const own = files.filter((file) => !/^(?:node_modules|out\/starter)\//.test(file));
        expect(
          own.filter((file) => /\.(?:test|fixture|suite)\.|tsbuildinfo/.test(file)),
          name,
        ).toEqual([]);
      }
    });

    test("veilgate init writes a project that passes veilgate demo, with real proofs", async () => {
      const project = await initNext("dapp");
      const story = await succeed(project, "npx veilgate demo");
      expect(story).toContain("Alice tries to call post");
      expect(story.split("\n").filter((line) => line.includes("✓"))).toEqual(
        [
          /NOT_ADMITTED/,
          /Credential issued/,
          /Real proofs .* signed in off chain/,
          /Admitted by pass as adult/,
          /Accepted/,
          /validated on chain/,
          /can't prove/,
          /ADMISSION_EXPIRED/,
        ].map((step) => expect.stringMatching(step)),
      );
    });

    test.runIf(hasPython)("the Python template passes its tests and veilgate demo, and builds", async () => {
      const project = await initNext("dapp --template python");
      expect(await succeed(project, "npm test 2>&1")).toMatch(/Ran 4 tests[\s\S]*OK/);
      expect(await succeed(project, "npx veilgate demo --simulate")).toMatch(
        /NOT_ADMITTED[\s\S]*✓ Accepted[\s\S]*Output \d+ validated on chain[\s\S]*All 8 steps held/,
      );
      // The page is that of the other template, whose build the tutorial's test runs.
      await succeed(project, "npm run typecheck && npx veilgate build");
      expect(existsSync(path.join(project, "backend/dist/veilgate-guard.mjs"))).toBe(true);
    });
  });
}
