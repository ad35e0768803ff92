import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cp, readdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { StackInfo } from "@veilgate/devnet";
import { createRollupClient, type RollupClient } from "@veilgate/protocol";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { openAdmin } from "../support/admin.js";
import { wasmIn } from "../support/bundled-wasm.js";
import { launchChromium } from "../support/chromium.js";
import { descendantsOf, start, survivorsOf } from "../support/command.js";
import { scratchFolder } from "../support/projects.js";
import { checkout } from "../support/stack.js";
import { shouldRun, visit } from "../support/visit.js";
import { newcomer, succeed } from "./shell.js";
import { starterPageSuite } from "./starter-page.suite.js";
import { tarballsSuite } from "./tarballs.suite.js";

let env: Record<string, string>;
let cwd: string;
let up: ReturnType<typeof start>;
let stack: StackInfo;
let rollup: RollupClient;

/** A repository of the working tree, so that what is not yet committed is tested too. */
async function commitCheckout() {
  const repository = await scratchFolder();
  const listed = execFileSync("git", ["ls-files", "-coz", "--exclude-standard"], {
    cwd: checkout,
    encoding: "utf8",
  });
  for (const file of listed.split("\0").filter((file) => file && existsSync(path.join(checkout, file))))
    await cp(path.join(checkout, file), path.join(repository, file));
  await succeed(
    repository,
    "git init -q && git add -A && git -c user.name=Test -c user.email=test@veilgate.example -c commit.gpgsign=false commit -qm Test",
  );
  return `git+${pathToFileURL(repository)}`;
}

async function edit(file: string, change: (text: string) => string) {
  const before = await readFile(path.join(cwd, file), "utf8");
  expect(change(before)).not.toBe(before);
  await writeFile(path.join(cwd, file), change(before));
  return () => writeFile(path.join(cwd, file), before);
}

/** Makes a change, and waits for `up` to answer it. */
async function expectUpToSay(words: RegExp, change: () => Promise<unknown>) {
  const seen = up.output.stderr.length;
  const result = await change();
  await vi.waitFor(() => expect(up.output.stderr.slice(seen)).toMatch(words), 60_000);
  return result;
}

/** Each added line goes after the line above it. */
function applyDiff(lines: string[], text: string) {
  return lines.reduce((result, line, index) => {
    const above = `${lines[index - 1]?.slice(1)}\n`;
    if (!line.startsWith("+")) return result;
    expect(result).toContain(above);
    return result.replace(above, () => `${above}${line.slice(1)}\n`);
  }, text);
}

async function follow(language: string, text: string) {
  const lines = text.trimEnd().split("\n");
  const file = /^ ?(?:\/\/|#) (\S+)$/.exec(lines[0])?.[1];
  if (language === "ts") return writeFile(path.join(cwd, file), text);
  if (language === "diff") {
    const change = () => edit(file, (before) => applyDiff(lines, before));
    return up ? expectUpToSay(/Reloaded the backend/, change) : change();
  }
  expect(language).toBe("sh");
  let output = "";
  for (const line of lines) {
    if (line.startsWith("cd ")) cwd = path.join(cwd, line.slice("cd ".length));
    else if (!line.startsWith("npx veilgate up")) output += await succeed(cwd, line, env);
    else {
      up = start("sh", ["-c", `exec ${line}`], cwd, newcomer);
      await up.ready();
    }
  }
  return output;
}

beforeAll(async () => {
  // The clone copies what this checkout has built from the same source.
  const VEILGATE_BUILD_CACHE = process.env.VEILGATE_BUILD_CACHE || (await scratchFolder());
  await succeed(checkout, "node bin/veilgate.js setup", { VEILGATE_BUILD_CACHE });
  env = { VEILGATE_BUILD_CACHE, VEILGATE_REPOSITORY: await commitCheckout() };
  cwd = await scratchFolder();
});

// Each test goes on from the one before.
describe("docs/tutorial.md, from a git URL", { timeout: 900_000 }, () => {
  test("its commands and code work as they are written", async () => {
    const page = await readFile(path.join(checkout, "docs/tutorial.md"), "utf8");
    let output = "";
    for (const [, language, text] of page.matchAll(/^```(\w*)\n([\s\S]*?)^```$/gm)) {
      const result = await follow(language, text);
      if (typeof result === "string") output += result;
    }
    expect(output).toMatch(
      /is admitted as adult[\s\S]*Tests +4 passed[\s\S]*to call open[\s\S]*All 11 steps held/,
    );
    for (const built of ["backend/dist/index.js", "frontend/dist/index.html"])
      expect(existsSync(path.join(cwd, built))).toBe(true);

    stack = JSON.parse(await readFile(path.join(cwd, ".veilgate/stack.json"), "utf8"));
    rollup = createRollupClient(stack);
    expect(await rollup.inspect("turnout")).toEqual({ voters: 0 });
  });

  test.runIf(shouldRun)("the page lets Ada post, and follows an edit", async () => {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const { page, button, errors, outside, violations } = await visit(browser, stack.frontend, {
      storageState: {
        cookies: [],
        origins: [
          { origin: stack.frontend, localStorage: [{ name: "veilgate.development-holder", value: "ada" }] },
        ],
      },
    });
    await button("Connect wallet").click();
    await page.getByLabel("Your message").fill("<b>Hello</b>");
    await button("Post").click();
    await page.getByRole("article").getByText("<b>Hello</b>").waitFor();
    expect(await violations()).toEqual([]);

    await edit("frontend/src/guestbook.tsx", (text) => text.replace(">Entries<", ">Greetings<"));
    await page.getByRole("heading", { name: "Greetings" }).waitFor();
    expect([...errors, ...outside()]).toEqual([]);
  });

  test.each([
    ["doesn't compile", "const = 1;", /does not compile[\s\S]*poll\.ts:1[\s\S]*still running/],
    ["crashes", 'throw new Error("oops");', /oops[\s\S]*poll\.ts:1[\s\S]*still running/],
  ])("an edit that %s is shown, and the last backend goes on", async (_, line, words) => {
    const undo = await expectUpToSay(words, () => edit("backend/src/poll.ts", (text) => `${line}\n${text}`));
    expect(await rollup.inspect("turnout")).toEqual({ voters: 0 });
    await expectUpToSay(/Reloaded/, undo);
  });

  test("an edit that mistypes a policy's name is warned of", async () => {
    const undo = await expectUpToSay(/Warning: .*"adlut", which admits nobody.*adult[\s\S]*Reloaded/, () =>
      edit("backend/src/index.ts", (text) =>
        text.replace("addGuestbook(app,", 'whitelist.guardDeposit("adlut", () => {});\n$&'),
      ),
    );
    await expectUpToSay(/Reloaded/, undo);
  });

  test.runIf(shouldRun)("an input that one edit rejects comes back with the next", async () => {
    const undo = await expectUpToSay(/replayed 2 inputs\.\n.*now rejects: 2\./, () =>
      edit("backend/src/guestbook.ts", (text) =>
        text.replace("await app.", 'if (message) return "reject";\n$&'),
      ),
    );
    expect(await rollup.inspect("entries")).toEqual({ entries: [] });
    await expectUpToSay(/replayed 3 inputs/, undo);
    expect((await rollup.inspect("entries")).entries).toHaveLength(1);
  });

  test.runIf(shouldRun)("an input that an edit refuses is named too", async () => {
    const undo = await expectUpToSay(/now refuses: 2 \(MESSAGE_INVALID\)\./, () =>
      edit("shared/messages.ts", (text) =>
        text.replace("MAX_MESSAGE_LENGTH = 280", "MAX_MESSAGE_LENGTH = 3"),
      ),
    );
    await expectUpToSay(/replayed 3 inputs/, undo);
  });

  test.runIf(shouldRun)(
    "the admin page comes with the packed command, and shows who is admitted",
    async () => {
      const admin = start("sh", ["-c", "exec npx veilgate admin"], cwd, newcomer);
      onTestFinished(() => void process.kill(-admin.pid, "SIGINT"));
      const [browser] = await Promise.all([launchChromium(), admin.ready()]);
      onTestFinished(() => browser.close());
      const tab = await openAdmin(browser, admin);
      await tab.page.getByText(/^[1-9] admissions? on/).waitFor();
      await tab.goTo("Admissions");
      await tab.rows.getByText("Proof").first().waitFor();
    },
  );

  starterPageSuite({
    stack: () => stack,
    edit,
    async stopUp() {
      process.kill(-up.pid, "SIGINT");
      await up.ended;
    },
    async startUp() {
      const line = `exec npx veilgate up --simulate --port ${new URL(stack.frontend).port}`;
      up = start("sh", ["-c", line], cwd, newcomer);
      await up.ready();
      return up.output.stdout;
    },
  });

  test("the page is built with no warning", async () => {
    expect(await succeed(cwd, "npx vite build frontend 2>&1 >/dev/null")).toBe("");
  });

  test("the bundle has the verifier only once the policy's route is the machine", async () => {
    const bundle = path.join(cwd, "backend/dist/index.js");
    expect(await wasmIn(bundle)).toEqual([]);
    await edit("veilgate.yaml", (text) =>
      text.replace("route: offChain", "route: machine").replace(/^ +followCredential: true\n/m, ""),
    );
    await succeed(cwd, "npx veilgate build");
    expect(await wasmIn(bundle)).toEqual(["aligned mcl"]);
    if (process.env.VEILGATE_ALL_CASES)
      expect(await succeed(cwd, "npx veilgate demo --simulate")).toContain("checked by the backend");
  });

  test("Ctrl-C ends up, with its bundler and Vite", async () => {
    const family = descendantsOf(up.pid);
    expect(family.map(({ command }) => command).join()).toContain("esbuild");
    const seen = up.output.stderr.length;
    process.kill(-up.pid, "SIGINT");
    expect((await up.ended).stderr.slice(seen)).toBe("");
    await vi.waitFor(() => expect(survivorsOf(family)).toEqual([]), 20_000);
    expect(existsSync(path.join(cwd, ".veilgate/stack.json"))).toBe(false);
  });
});

test.runIf(process.env.VEILGATE_ALL_CASES)(
  "installed from git, other commands use the project's packages, or else the cache's",
  { timeout: 900_000 },
  async () => {
    const [folder, VEILGATE_CACHE] = [await scratchFolder(), await scratchFolder()];
    await writeFile(path.join(folder, "package.json"), "{}");
    // npx has kept its install of the tutorial's first command. Another would build every package again.
    const found = await succeed(
      folder,
      `npx --yes --package "$VEILGATE_REPOSITORY" -c "command -v veilgate"`,
      env,
    );
    const launcher = { VEILGATE_CACHE, LAUNCHER: found.trim() };
    expect(await succeed(folder, '"$LAUNCHER" init . 2>&1; test $? = 1', launcher)).toContain("INIT_REFUSED");
    expect(await succeed(cwd, '"$LAUNCHER" check', launcher)).toContain("adult");
    expect(await readdir(VEILGATE_CACHE)).toEqual([]);
    expect(await succeed(folder, '"$LAUNCHER" --help', launcher)).toContain("Usage: veilgate");
    const installs = await readdir(VEILGATE_CACHE);
    expect(installs).toEqual([expect.stringMatching(/^command-\w+$/)]);

    // That is an operator's install.
    const policy = { ...launcher, POLICY: path.join(cwd, "veilgate.yaml") };
    expect(await succeed(folder, '"$LAUNCHER" check "$POLICY"', policy)).toContain("adult");
    const lockfile = await readFile(path.join(VEILGATE_CACHE, installs[0], "package-lock.json"), "utf8");
    const packages = Object.keys(JSON.parse(lockfile).packages);
    expect(packages).toContain("node_modules/@veilgate/cli");
    expect(
      packages.filter((name) => /anvil|js-sdk|snarkjs|@veilgate\/(?:backend|frontend)/.test(name)),
    ).toEqual([]);
  },
);

tarballsSuite(() => cwd);
