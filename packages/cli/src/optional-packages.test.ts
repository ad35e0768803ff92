import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { developmentIssuerDid } from "@veilgate/devnet/internal";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { tarballsFor } from "../../../bin/packed.js";
import { sourceFiles } from "../../../scripts/fingerprint.js";
import { DEVELOPMENT_ISSUER_DID } from "./check.js";
import { optionalPackages } from "./optional-packages.js";

const cli = path.resolve(import.meta.dirname, "..");
const checkout = path.resolve(cli, "../..");
const manifestIn = (folder: string) => JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));

function locate(name: string, from: string): string | undefined {
  const place = path.join(from, "node_modules", name);
  if (fs.existsSync(place)) return fs.realpathSync(place);
  return from === checkout ? undefined : locate(name, path.dirname(from));
}

/** The name of every package that npm installs with this one, by its folder. npm leaves out optional peers. */
function installedWith(folder: string, found = new Map<string, string>()): Map<string, string> {
  if (found.has(folder)) return found;
  const { name, dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } =
    manifestIn(folder);
  found.set(folder, name);
  const peers = Object.keys(peerDependencies ?? {}).filter((peer) => !peerDependenciesMeta?.[peer]?.optional);
  for (const needed of [...Object.keys({ ...dependencies, ...optionalDependencies }), ...peers]) {
    const place = locate(needed, folder);
    if (place) installedWith(place, found);
    // The binaries of other platforms are absent.
    else expect(optionalDependencies, name).toHaveProperty([needed]);
  }
  return found;
}

const namesWith = (name: string) => [...installedWith(locate(name, cli) ?? cli).values()].sort();
const oursAmong = (names: string[]) => names.flatMap((name) => /^@veilgate\/(.*)/.exec(name)?.[1] ?? []);
const listedIn = (text: string) => /veilgate-\{(.*?)\}-\*\.tgz/.exec(text)?.[1].split(",").sort();

describe("what an operator installs", () => {
  const installed = namesWith("@veilgate/cli");
  const forOperators = oursAmong(installed);

  test("has no anvil, js-sdk, snarkjs or sample, which devnet brings", () => {
    const unwanted = [
      "@0xpolygonid/js-sdk",
      "@foundry-rs/anvil",
      "@veilgate/backend",
      "@veilgate/frontend",
      "snarkjs",
    ];
    expect(installed.filter((name) => unwanted.includes(name))).toEqual([]);
    expect(namesWith("@veilgate/devnet")).toEqual(expect.arrayContaining(unwanted));
  });

  test("is what the manual lists, and each service's hint adds the rest of that service", () => {
    expect(listedIn(fs.readFileSync(path.join(checkout, "docs/deploy.md"), "utf8"))).toEqual(forOperators);
    for (const name of ["@veilgate/server", "@veilgate/issuer"] as const) {
      const lacking = oursAmong(namesWith(name)).filter((each) => !forOperators.includes(each));
      expect(listedIn(optionalPackages[name])).toEqual(lacking);
    }
  });

  test("is what the launcher of a git install chooses, but for development and the services", () => {
    const tarballOf = (name: string) => `veilgate-${name}-0.2.0.tgz`;
    const all = [...new Set([...forOperators, ...oursAmong(namesWith("@veilgate/devnet"))])].map(tarballOf);
    for (const line of ["--help", "check", "deploy --upgrade", "issuer rotate", "issuer webhooks list"])
      expect(tarballsFor(line.split(" "), all), line).toEqual(forOperators.map(tarballOf));
    for (const line of ["up", "demo", "staging", "setup", "gateway", "issuer", "issuer run", "init -- -dapp"])
      expect(tarballsFor(line.split(" "), all), line).toEqual(all);
  });
});

describe("the command, with only its dependencies beside it", () => {
  /** The modules of `up`, `demo`, `staging` and `setup`. */
  const development = [
    "bundler/guarded-source.js",
    "demo/demo.js",
    "rehearse/staging.js",
    "setup.js",
    "stack-options.js",
    "up.js",
  ];
  const modules = sourceFiles(path.join(cli, "src")).map((file) =>
    path.relative(path.join(cli, "src"), file).replace(/ts$/, "js"),
  );
  let folder: string;
  const run = (...args: string[]) =>
    spawnSync(process.execPath, args, {
      cwd: folder,
      encoding: "utf8",
      env: { ...process.env, VEILGATE_ISSUER_DID: undefined, NODE_PATH: undefined },
    });

  beforeAll(() => {
    folder = fs.mkdtempSync(path.join(tmpdir(), "veilgate-operator-"));
    for (const part of ["package.json", "bin", "dist"])
      fs.cpSync(path.join(cli, part), path.join(folder, part), { recursive: true });
    for (const name of Object.keys(manifestIn(cli).dependencies)) {
      const link = path.join(folder, "node_modules", name);
      fs.mkdirSync(path.dirname(link), { recursive: true });
      fs.symlinkSync(locate(name, cli), link);
    }
  });
  afterAll(() => fs.rmSync(folder, { recursive: true }));

  test("loads every module but those of up, demo, staging and setup, and none asks for an optional package later", () => {
    const others = modules.filter((file) => !development.includes(file));
    const script = `for (const file of ${JSON.stringify(others)}) await import("./dist/" + file);`;
    expect(run("--input-type=module", "-e", script)).toMatchObject({ status: 0, stderr: "" });
    const loadsOptional = (file: string) =>
      /(?:from |import\()"@veilgate\/(?:devnet|issuer|server)/.test(
        fs.readFileSync(path.join(cli, "dist", file), "utf8"),
      );
    expect(others.filter(loadsOptional)).toEqual(["index.js"]);
  });

  test("checks a policy file that names the development issuer", () => {
    expect(DEVELOPMENT_ISSUER_DID).toBe(developmentIssuerDid("default"));
    const { status, stdout, stderr } = run("bin/veilgate.js", "check", path.join(checkout, "veilgate.yaml"));
    expect(stderr).toContain("stands for the development issuer");
    expect(status, stdout).toBe(0);
  });

  test("says what to install for each other command", () => {
    const needs = { up: "devnet", demo: "devnet", setup: "devnet", gateway: "server", issuer: "issuer" };
    const script = `const { main } = await import("./dist/index.js");
      for (const command of ${JSON.stringify(Object.keys(needs))}) console.log(await main([command]));`;
    const { stdout, stderr } = run("--input-type=module", "-e", script);
    expect(stdout).toBe("1\n".repeat(5));
    const said = [...stderr.matchAll(/needs (\S+), which is not installed.\n.*npm install TARBALLS\/(\S+)/g)];
    expect(said.map(([, name, tarballs]) => [name, tarballs])).toEqual(
      Object.values(needs).map((name) => [`@veilgate/${name}`, optionalPackages[`@veilgate/${name}`]]),
    );
  });
});
