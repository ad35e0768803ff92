// Builds the checkout, and writes what each service's image holds into a folder of its own. The Dockerfile runs it.
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { prepareCheckout } from "./prepare-checkout.js";
import { pnpmCommand, run } from "./run.js";

const services = { gateway: "@veilgate/server", issuer: "@veilgate/issuer" };
/** Types, their sources and source maps, which Node never loads. */
const NOT_RUN = /\.(?:[cm]?ts|map|tsbuildinfo)$/;
/** The compiler and its binary, which pnpm installs as viem's optional peer. */
const COMPILER = /^@?typescript(?:[@+]|$)/;

const destination = path.resolve(process.argv[2] ?? ".veilgate/images");
await prepareCheckout({ sample: true });
if (process.env.VEILGATE_WALLETCONNECT === "1") await run("npm run build:walletconnect", "frontend");

for (const [service, name] of Object.entries(services)) {
  const folder = path.join(destination, service);
  // Through the environment, so that no shell reads the path.
  process.env.IMAGE_FOLDER = folder;
  await run(
    `${pnpmCommand()} --filter ${name} deploy --prod --config.inject-workspace-packages=true "$IMAGE_FOLDER"`,
  );
  removeWhatIsNotRun(folder);
}
// An image copies it to get a folder that its user owns.
mkdirSync(path.join(destination, "empty"), { recursive: true });

/** @param {string} folder */
function removeWhatIsNotRun(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const place = path.join(folder, entry.name);
    if (COMPILER.test(entry.name)) rmSync(place, { recursive: true });
    else if (entry.isDirectory()) removeWhatIsNotRun(place);
    else if (entry.isFile() && NOT_RUN.test(entry.name)) rmSync(place);
  }
}
