import { existsSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { descendantsOf, start, survivorsOf } from "../support/command.js";
import { runCommand } from "../support/in-process.js";
import { scratchFolder } from "../support/projects.js";
import { checkout } from "../support/stack.js";
import { type Rehearsal, VEILGATE } from "./world.js";

const ON_STAGING = "--network=local-staging";

/** The stack's clock must not have moved yet. */
export function testStaging(world: Rehearsal) {
  test("the deploy guide's staging run works as it is written", async () => {
    const guide = await readFile(path.join(checkout, "docs/deploy.md"), "utf8");
    const section = guide.split(/^## /m).find((text) => text.startsWith("A staging run"));
    const [terminals, deploy, gateway, ...rest] = [...section.matchAll(/^```sh\n([\s\S]*?)^```$/gm)].map(
      ([, text]) => text,
    );
    const bin = await scratchFolder();
    await writeFile(
      path.join(bin, "npx"),
      `#!/bin/sh\nshift\nexec "${process.execPath}" "${VEILGATE}" "$@"\n`,
      { mode: 0o755 },
    );
    const env = { PATH: `${bin}${path.delimiter}${process.env.PATH}` };
    const terminal = (script: string) => start("sh", ["-ec", script], world.folder, env);

    expect((await world.run("deploy", ON_STAGING)).stderr).toMatch(/not running[\s\S]*veilgate staging/);
    const [up, second] = terminals.trim().split("\n");
    // That one runs already.
    expect(up).toMatch(/^npx veilgate up --simulate +#/);
    const staging = terminal(`exec ${second}`);
    await staging.ready();
    expect((await world.run("staging")).stderr).toContain("running already");
    expect((await world.run("staging", "machine")).stderr).toContain("Set VEILGATE_GATE_ADDRESS");

    // The third terminal keeps its variables while the fourth starts.
    const variables = path.join(bin, "variables");
    const deployed = await terminal(`${deploy}\nexport -p > "${variables}"`).ended;
    expect(deployed.code, deployed.stdout + deployed.stderr).toBe(0);
    const served = terminal(gateway.replace(/^npx/m, "exec npx"));
    const file = path.join(world.folder, "deployments/local-staging.json");
    const { deployment } = JSON.parse(await readFile(file, "utf8"));
    const isReady = async () => (await fetch(`${deployment.gateway}/ready`)).status;
    await vi.waitFor(async () => expect(await isReady(), served.output.stdout).toBe(200), 60_000);

    const { code, stdout, stderr } = await terminal(`. "${variables}"\n${rest.join("\n")}`).ended;
    const [, address] = /(0x\w{40}) is admitted as adult/.exec(stdout) ?? [];
    expect(address, stdout + stderr).toBeDefined();
    expect(stdout, stderr).toMatch(new RegExp(`${address} +adult`));
    const failed = [...stdout.matchAll(/^FAIL +(\w+)/gm)].map(([, check]) => check);
    expect([code, [...new Set(failed)]], stdout + stderr).toEqual([1, ["policies", "urls", "keys"]]);
    expect(JSON.parse(await readFile(file, "utf8")).formerApplications).toHaveLength(1);
    expect(await world.admissions("adult")).toEqual({});

    const admit = (policy: string) =>
      runCommand(world.folder, ["wallet", "admit", policy, "--holder=ada", ON_STAGING]);
    expect(await admit("chain")).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("admitted as chain"),
    });
    expect((await admit("machine")).stderr).toContain("veilgate whitelist add");

    await served.stop();
    const family = descendantsOf(staging.pid);
    expect((await staging.stop()).code).toBe(0);
    await vi.waitFor(() => expect(survivorsOf(family)).toEqual([]), 20_000);
    expect([file, path.join(world.folder, ".veilgate/staging")].filter(existsSync)).toEqual([]);
  });
}
