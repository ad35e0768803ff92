#!/usr/bin/env node
// The `veilgate` command of a checkout. It runs before anything is installed, so it is plain JavaScript.
import "../packages/cli/bin/follow-npm.js";
import { prepareCheckout } from "../scripts/prepare-checkout.js";

const [command = "", ...rest] = process.argv.slice(2);
const runsTheSample =
  ["setup", "up", "demo"].includes(command) && !rest.includes("--help") && !rest.includes("-h");

try {
  await prepareCheckout({ sample: runsTheSample });
} catch (error) {
  console.error(`Error: ${error instanceof Error ? error.message : error}`);
  process.exit(1);
}
await import("../packages/cli/bin/veilgate.js");
