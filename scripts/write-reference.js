// Writes the API reference to dist-reference/. Only this command installs typedoc.
import path from "node:path";
import { prepareCheckout } from "./prepare-checkout.js";
import { pnpmCommand, root, run } from "./run.js";

const TOOL = "tools/reference";

await prepareCheckout({ sample: false });
await run(`${pnpmCommand()} install --ignore-workspace --frozen-lockfile`, TOOL);
await run("node generate.js", TOOL);
console.log(`Open ${path.join(root, "dist-reference/index.html")}`);
