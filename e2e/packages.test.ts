import { readdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { expect, test } from "vitest";
import { start } from "./support/command.js";
import { createProject } from "./support/projects.js";
import { checkout } from "./support/stack.js";

async function succeed(cwd: string, command: string, ...args: string[]) {
  const { code, stdout, stderr } = await start(command, args, cwd).ended;
  expect(code, stderr).toBe(0);
  return stdout;
}

test("the packed packages install outside the checkout, and run there", { timeout: 600_000 }, async () => {
  const folder = await createProject();
  await succeed(checkout, "npm", "run", "pack", "--", path.join(folder, "tarballs"));
  // All of them, or npm would ask the registry for a tarball's siblings.
  const tarballs = (await readdir(path.join(folder, "tarballs"))).map((name) => `./tarballs/${name}`);
  await writeFile(path.join(folder, "package.json"), '{ "private": true, "type": "module" }');
  await succeed(
    folder,
    "npm",
    "install",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
    ...tarballs,
  );

  const command = path.join(folder, "node_modules/.bin/veilgate");
  expect(await succeed(folder, command, "--help")).toContain("Usage: veilgate");
  const imports = [
    "protocol",
    "policy",
    "whitelist",
    "react",
    "on-chain-verification",
    "server/middleware",
  ].map((name) => `import "@veilgate/${name}";`);
  await succeed(folder, process.execPath, "--input-type=module", "-e", imports.join(""));
  const startPool =
    'await (await import("@veilgate/verifier/pool")).createVerifierPool({ chain: {}, size: 1 })';
  await succeed(folder, process.execPath, "--input-type=module", "-e", startPool);

  const up = start(
    command,
    ["up", "--port=0", "--rpc-port=0", "--rollup-port=0", "--wallet-port=0", "--gateway-port=0"],
    folder,
  );
  await up.ready();
  const { frontend, wallet, gateway } = JSON.parse(
    await readFile(path.join(folder, ".veilgate/stack.json"), "utf8"),
  );
  for (const url of [frontend, wallet, `${wallet}/provider.js`, `${gateway}/ready`])
    expect((await fetch(url)).status).toBe(200);
  await succeed(
    folder,
    command,
    "wallet",
    "issue",
    "--holder=a",
    "--type=KYCAgeCredential",
    "--set=birthday=19960424",
  );
  expect((await up.stop()).code).toBe(0);
});
