#!/usr/bin/env node
// The `veilgate` command of a checkout, or of an install from git. It runs before anything is installed, so it is
// plain JavaScript.
import "../packages/cli/bin/follow-npm.js";
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";

const [command = "", ...rest] = process.argv.slice(2);
const isCheckout = existsSync(new URL("../pnpm-workspace.yaml", import.meta.url));
const project = command === "init" ? readInit() : undefined;

/**
 * Any other call of init is wrong or asks for help, which the full command answers.
 * @returns {{ folder: string, template: string | undefined } | undefined}
 */
function readInit() {
  try {
    const { positionals, values } = parseArgs({
      args: rest,
      allowPositionals: true,
      options: { template: { type: "string" } },
    });
    const [folder, ...more] = positionals;
    return folder === undefined || more.length > 0 ? undefined : { folder, template: values.template };
  } catch {
    return undefined;
  }
}

try {
  if (project) {
    if (isCheckout) await (await import("../scripts/pack-packages.js")).packPackages();
    process.exitCode = await (await import("./packed.js")).initFromTarballs(project);
  } else if (isCheckout) {
    const sample =
      ["setup", "up", "demo"].includes(command) && !rest.includes("--help") && !rest.includes("-h");
    await (await import("../scripts/prepare-checkout.js")).prepareCheckout({ sample });
    await import("../packages/cli/bin/veilgate.js");
  } else {
    await import((await import("./packed.js")).findCommand(process.argv.slice(2)));
  }
} catch (error) {
  console.error(`Error: ${error instanceof Error ? error.message : error}`);
  process.exit(1);
}
