#!/usr/bin/env node
// The `veilgate` command of a checkout, or of an install from git. It runs before anything is installed, so it is
// plain JavaScript.
import "../packages/cli/bin/follow-npm.js";
import { existsSync } from "node:fs";

const [command = "", ...rest] = process.argv.slice(2);
const isCheckout = existsSync(new URL("../pnpm-workspace.yaml", import.meta.url));
const [folder] = rest;

try {
  // Any other call of init is wrong or asks for help, which the full command answers.
  if (command === "init" && rest.length === 1 && folder !== undefined && !folder.startsWith("-")) {
    if (isCheckout) await (await import("../scripts/pack-packages.js")).packPackages();
    process.exitCode = await (await import("./packed.js")).initFromTarballs(folder);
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
